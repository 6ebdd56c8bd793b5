// Rows that stand for a `when`. Picking one types it.
import { Action, ActionPanel, Icon, List } from "@raycast/api";
import { type ReactElement, type ReactNode, useMemo } from "react";
import type { Suggestion } from "../../activity/survey";
import { capitalize } from "../../base/sentences";
import { otherReadingOf } from "../../guards/typed";
import type { Action as PowerAction } from "../../power/actions";
import type { Request } from "../../timer/request";
import { completeFor } from "../../when";
import { EXAMPLES, HOW_LONG } from "../../when/examples";
import { formatConditions } from "../../when/format";
import type { Takes } from "../../when/when";
import { titleCase } from "../title-case";

const PRESETS: Record<Takes, string[]> = {
  when: ["in 15 minutes", "in 30 minutes", "in 1 hour", "in 2 hours", "at midnight"],
  "how long": ["for 30 minutes", "for 1 hour", "for 2 hours", "until midnight", "until I stop it"],
};

interface Props {
  onType: (when: string) => void;
}

interface ListProps extends Props {
  available: Suggestion[];
  takes: Takes;
  showExamples: ReactNode;
}

/** The jobs that are running, and then ready-made `when`s. An app that is only open is left to the completions. */
export function Presets({ available, takes, showExamples, onType }: ListProps): ReactElement {
  const presets = PRESETS[takes];
  const whensAbout = (what: Suggestion["about"]): string[] =>
    available.filter(({ about }) => about === what).map(({ condition }) => formatConditions([condition], takes));
  const all = new Set([...whensAbout("job"), ...presets, ...whensAbout("state")]);
  return (
    <List.Section title={takes === "when" ? "When" : "How Long"}>
      {[...all].map((when) => (
        <WhenRow key={when} when={when} icon={presets.includes(when) ? Icon.Clock : Icon.Hourglass} onType={onType}>
          {showExamples}
        </WhenRow>
      ))}
    </List.Section>
  );
}

/** What text that can't be set yet could go on to be. */
export function Completions(
  props: Omit<ListProps, "takes"> & { actions: PowerAction[]; typed: string; refusal?: string },
): ReactElement {
  const { actions, typed, available, refusal, showExamples, onType } = props;
  const kinds = [...new Set(actions.map(({ takes }) => takes))];
  const completions = useMemo(
    () =>
      kinds
        .map((takes) =>
          completeFor(takes, typed, {
            conditions: available.map(({ condition }) => condition),
            presets: PRESETS[takes],
          }),
        )
        .find((some) => some.length > 0) ?? [],
    [kinds.join(), typed, available],
  );
  return (
    <List.Section title="When" subtitle={refusal}>
      {completions.map((when) => (
        <WhenRow key={when} when={when} icon={Icon.TextCursor} onType={onType}>
          {showExamples}
        </WhenRow>
      ))}
    </List.Section>
  );
}

export function OtherReading(props: Props & { request: Request; hour12: boolean }): ReactElement {
  const { request, hour12, onType } = props;
  const other = otherReadingOf(request, hour12);
  return (
    <List.Section title="Or Did You Mean">
      {other && <WhenRow when={other.typed} words={other.words} icon={Icon.Switch} onType={onType} />}
    </List.Section>
  );
}

export function Examples({ takes, onType }: Props & { takes: Takes }): ReactElement {
  const groups = takes === "how long" ? [{ title: "How Long", examples: HOW_LONG }] : EXAMPLES;
  return (
    <>
      {groups.map(({ title, examples }) => (
        <List.Section key={title} title={title}>
          {examples.map(([when, means]) => (
            <WhenRow key={when} when={when} means={capitalize(means)} icon={Icon.TextCursor} onType={onType} />
          ))}
        </List.Section>
      ))}
    </>
  );
}

interface RowProps extends Props {
  when: string;
  /** For the title, if they are not the `when` itself. */
  words?: string;
  means?: string;
  icon: Icon;
  /** Further actions. */
  children?: ReactNode;
}

function WhenRow({ when, words = when, means, icon, onType, children }: RowProps): ReactElement {
  return (
    <List.Item
      id={`when ${when}`}
      icon={icon}
      title={capitalize(titleCase(words))}
      subtitle={means}
      actions={
        <ActionPanel>
          <Action title="Choose an Action" icon={Icon.ArrowRight} onAction={() => onType(when)} />
          {children}
        </ActionPanel>
      }
    />
  );
}
