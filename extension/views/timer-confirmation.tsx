import { Action, ActionPanel, Detail, Icon } from "@raycast/api";
import type { ReactElement } from "react";
import type { Action as PowerAction } from "../power/actions";
import { describeEffect } from "../power/settings";
import { describeTimer, describeWarning } from "../timer/describe";
import { type TimerRequest, triggerOf } from "../timer/request";
import { CommandActions } from "./command-actions";
import { escapeMarkdown } from "./escape-markdown";
import { titleOfWait } from "./title-of-wait";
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
  const now = Date.now();
  const trigger = triggerOf(request, now);
  return (
    <Detail
      markdown={[
        `# ${escapeMarkdown(describeTimer({ action: action.id, trigger, hour12 }, now))}?`,
        describeEffect(action, request.settings),
        `This timer keeps running when the window closes. ${describeWarning(request, trigger, now)}`,
        pending && `**Replaces:** ${escapeMarkdown(describeTimer(pending, now))}`,
        "Press **↵** to set the timer, or **Esc** to leave.",
      ]
        .filter(Boolean)
        .join("\n\n")}
      actions={
        <ActionPanel>
          <Action title="Set Timer" icon={Icon.Clock} onAction={() => dispatch("confirm")} />
          <CommandActions
            command={action.id}
            name={`${action.title} ${titleOfWait(request.wait, hour12)}`}
            when={when}
          />
        </ActionPanel>
      }
    />
  );
}
