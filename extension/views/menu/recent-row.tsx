import { Action, ActionPanel, Icon, List } from "@raycast/api";
import type { ReactElement } from "react";
import { describeOutcome } from "../../timer/describe";
import { type PastTimer, wentWrong } from "../../timer/timer";
import { formatMoment } from "../../when/format";
import { Ended } from "../ended";

export function RecentRow({ past, hour12 }: { past: PastTimer; hour12: boolean }): ReactElement {
  return (
    <List.Item
      icon={wentWrong(past) ? Icon.Warning : past.outcome === "sent" ? Icon.CheckCircle : Icon.XMarkCircle}
      title={describeOutcome(past)}
      subtitle={past.reason}
      accessories={[{ text: formatMoment(past.at, Date.now(), hour12) }]}
      actions={
        <ActionPanel>
          <Action.Push title="Show Outcome" icon={Icon.Info} target={<Ended past={past} />} />
        </ActionPanel>
      }
    />
  );
}
