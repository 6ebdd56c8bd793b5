import { Action, ActionPanel, environment, Icon, List } from "@raycast/api";
import type { ReactElement } from "react";
import { readSuggestions } from "../../activity/survey";
import { otherReadingOf } from "../../guards/question";
import { viewerFrom } from "../../timer/jobs";
import { titleCase } from "../../when/format";
import { useEach } from "../hooks";

const PRESETS = ["in 15 minutes", "in 30 minutes", "in 1 hour", "in 2 hours", "at midnight"];

interface Props {
  typed: string;
  /** Why what was typed is not yet a `when`. */
  refusal?: string;
  hour12: boolean;
  onPick: (when: string) => void;
}

/** Ready-made `when`s, and whatever can be waited for right now. Picking one types it. */
export function Presets({ typed, refusal, hour12, onPick }: Props): ReactElement | null {
  const available = useEach(() => readSuggestions(viewerFrom(environment.assetsPath)));
  const other = refusal ? undefined : otherReadingOf({ typed }, hour12);
  if (other) {
    return (
      <List.Section title="Or Did You Mean">
        <Preset when={other.typed} words={other.words} icon={Icon.Switch} onPick={onPick} />
      </List.Section>
    );
  }
  if (typed && !refusal) return null;
  // Downloads is not read before macOS has been asked, so that one is always there.
  const all = new Set([
    ...available.filter((when) => when === "when done"),
    ...PRESETS,
    "after downloads",
    ...available,
  ]);
  const fitting = [...all].filter((when) => when.toLowerCase().includes(typed.toLowerCase()));
  return (
    <List.Section title="When" subtitle={refusal}>
      {fitting.map((when) => (
        <Preset
          key={when}
          when={when}
          words={when}
          icon={PRESETS.includes(when) ? Icon.Clock : Icon.Hourglass}
          onPick={onPick}
        />
      ))}
    </List.Section>
  );
}

function Preset({
  when,
  words,
  icon,
  onPick,
}: { when: string; words: string; icon: Icon } & Pick<Props, "onPick">): ReactElement {
  return (
    <List.Item
      id={`when ${when}`}
      icon={icon}
      title={titleCase(words).replace(/./, (first) => first.toUpperCase())}
      actions={
        <ActionPanel>
          <Action title="Choose an Action" icon={Icon.ArrowRight} onAction={() => onPick(when)} />
        </ActionPanel>
      }
    />
  );
}
