import { Action, ActionPanel, Icon, List } from "@raycast/api";
import { getProgressIcon } from "@raycast/utils";
import type { ReactElement } from "react";
import { describeBriefly } from "../../timer/describe";
import type { Status } from "../../timer/status";
import { fractionLeft } from "../../timer/timer";
import { formatTimeLeft } from "../../when/format";
import { PendingTimer } from "../pending-timer";
import { TimerActions } from "../timer-actions";

interface Props {
  status: Status;
  onChange: () => Promise<unknown>;
}

export function TimerRow({ status: { pending, problem }, onChange }: Props): ReactElement | null {
  if (!pending) return problem ? <List.Item icon={Icon.Warning} title={problem} /> : null;
  const now = Date.now();
  const { at } = pending.trigger;
  return (
    <List.Section title="Timer">
      <List.Item
        icon={at ? getProgressIcon(fractionLeft(pending, now)) : Icon.Hourglass}
        title={describeBriefly(pending, now)}
        accessories={[{ text: at ? `in ${formatTimeLeft(at - now)}` : "waiting" }]}
        actions={
          <ActionPanel>
            <Action.Push title="Show Timer" icon={Icon.Clock} target={<PendingTimer timer={pending} />} />
            <TimerActions id={pending.id} onChange={onChange} />
          </ActionPanel>
        }
      />
    </List.Section>
  );
}
