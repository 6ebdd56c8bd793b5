// Rows that stand for a `when`. Picking one types it.
import { Action, ActionPanel, Icon, List } from "@raycast/api";
import { type ReactElement, type ReactNode, useMemo } from "react";
import { otherReadingOf } from "../../guards/remarks";
import { completionsOf } from "../../when/complete";
import { EXAMPLES } from "../../when/examples";
import { capitalize, titleCase } from "../../when/format";
import type { Reading } from "../../when/when";

const PRESETS = ["in 15 minutes", "in 30 minutes", "in 1 hour", "in 2 hours", "at midnight"];

interface Props {
  onPick: (when: string) => void;
}

interface ListProps extends Props {
  /** Each `when` that waits for something that is going on. */
  available: string[];
  showExamples: ReactNode;
}

/** Ready-made `when`s, and whatever can be waited for right now. */
export function Presets({ available, showExamples, onPick }: ListProps): ReactElement {
  const all = new Set([...available.filter((when) => when === "when done"), ...PRESETS, ...available]);
  return (
    <List.Section title="When">
      {[...all].map((when) => (
        <WhenRow key={when} when={when} icon={PRESETS.includes(when) ? Icon.Clock : Icon.Hourglass} onPick={onPick}>
          {showExamples}
        </WhenRow>
      ))}
    </List.Section>
  );
}

/** What text that can't be set yet could go on to be. */
export function Completions(props: ListProps & { typed: string; refusal: string }): ReactElement {
  const { typed, available, refusal, showExamples, onPick } = props;
  const completions = useMemo(() => completionsOf(typed, [...available, ...PRESETS]), [typed, available]);
  return (
    <List.Section title="When" subtitle={refusal}>
      {completions.map((when) => (
        <WhenRow key={when} when={when} icon={Icon.TextCursor} onPick={onPick}>
          {showExamples}
        </WhenRow>
      ))}
    </List.Section>
  );
}

export function OtherReading({ reading, hour12, onPick }: Props & { reading: Reading; hour12: boolean }): ReactElement {
  const other = otherReadingOf(reading, hour12);
  return (
    <List.Section title="Or Did You Mean">
      {other && <WhenRow when={other.typed} words={other.words} icon={Icon.Switch} onPick={onPick} />}
    </List.Section>
  );
}

export function Examples({ onPick }: Props): ReactElement {
  return (
    <>
      {EXAMPLES.map(({ title, examples }) => (
        <List.Section key={title} title={title}>
          {examples.map(([when, means]) => (
            <WhenRow key={when} when={when} means={capitalize(means)} icon={Icon.TextCursor} onPick={onPick} />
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

function WhenRow({ when, words = when, means, icon, onPick, children }: RowProps): ReactElement {
  return (
    <List.Item
      id={`when ${when}`}
      icon={icon}
      title={capitalize(titleCase(words))}
      subtitle={means}
      actions={
        <ActionPanel>
          <Action title="Choose an Action" icon={Icon.ArrowRight} onAction={() => onPick(when)} />
          {children}
        </ActionPanel>
      }
    />
  );
}
