import { Action, ActionPanel, Detail, Icon } from "@raycast/api";
import type { ReactElement } from "react";
import type { Action as PowerAction } from "../power/actions";
import { describeEffect } from "../power/settings";
import { describeTimer, describeWarning } from "../timer/describe";
import { readInterruptions } from "../timer/interruptions";
import { type TimerRequest, triggerOf, type Wait } from "../timer/request";
import { formatDelay, formatTime } from "../when/format";
import { CommandActions } from "./command-actions";
import { escapeMarkdown } from "./escape-markdown";
import { listInterruptions } from "./list-interruptions";
import { paragraphs } from "./paragraphs";
import { titleCase } from "./title-case";
import { useEach } from "./use-each";
import type { Dispatch } from "./use-flow";
import { useHour12 } from "./use-hour12";
import { useStatus } from "./use-status";

interface Props {
  action: PowerAction;
  request: TimerRequest;
  when: string;
  dispatch: Dispatch;
}

export function TimerConfirmation({ action, request, when, dispatch }: Props): ReactElement {
  const hour12 = useHour12();
  const pending = useStatus({ live: true }).status?.pending;
  const interruptions = useEach(() => readInterruptions(action));
  const now = Date.now();
  const trigger = triggerOf(request, now);
  return (
    <Detail
      markdown={paragraphs(
        `# ${escapeMarkdown(describeTimer({ action: action.id, trigger, hour12 }, now))}?`,
        describeEffect(action, request.settings),
        `This timer keeps running when the window closes. ${describeWarning(request, trigger, now)}`,
        pending && `**Replaces:** ${escapeMarkdown(describeTimer(pending, now))}`,
        "Press **↵** to set the timer, or **Esc** to leave.",
        listInterruptions("Going on right now", interruptions),
      )}
      actions={
        <ActionPanel>
          <Action title="Set Timer" icon={Icon.Clock} onAction={() => dispatch("confirm")} />
          <CommandActions
            command={action.id}
            name={`${action.title} ${titleCase(wordsFor(request.wait, hour12))}`}
            when={when}
          />
        </ActionPanel>
      }
    />
  );
}

/** Words that stay true on any day, as a quicklink's name has to. */
function wordsFor(wait: Wait, hour12: boolean): string {
  if (wait.kind === "condition") return wait.words;
  return wait.kind === "delay" ? `in ${formatDelay(wait.ms)}` : `at ${formatTime(wait.at, hour12)}`;
}
