import { Action, ActionPanel, Color, Icon, List } from "@raycast/api";
import { getProgressIcon } from "@raycast/utils";
import type { ReactElement } from "react";
import { summarizeLeftOut } from "../../activity/describe";
import { describeBriefly, describeOutcome, nameOf, progressOf } from "../../timer/describe";
import type { Status } from "../../timer/status";
import { fractionLeft, jobsOf, type PastTimer, wentWrong } from "../../timer/timer";
import { formatMoment, formatTimeLeft, sentences } from "../../when/format";
import { ShowActivity } from "../activity/activity-list";
import { Pushed, type ScreenFor } from "../screen";
import { Ended, PendingTimer } from "../timer/pending-timer";
import { TimerActions } from "../timer/timer-actions";

interface Props {
  status: Status;
  onChange: () => Promise<unknown>;
  screenFor: ScreenFor;
}

export function TimerRow({ status: { pending, problem }, onChange, screenFor }: Props): ReactElement | null {
  if (!pending)
    return problem ? (
      <List.Item id="problem" icon={{ source: Icon.Warning, tintColor: Color.Red }} title={problem} />
    ) : null;
  const now = Date.now();
  const { at } = pending.trigger;
  return (
    <List.Section title="Timer">
      <List.Item
        id={`timer ${pending.id}`}
        icon={at ? getProgressIcon(fractionLeft(pending, now)) : { source: Icon.Hourglass, tintColor: Color.Blue }}
        title={describeBriefly(pending, now)}
        subtitle={sentences(progressOf(pending), summarizeLeftOut(jobsOf(pending)), pending.caveat)}
        accessories={[{ text: at ? `in ${formatTimeLeft(at - now)}` : "waiting" }]}
        actions={
          <ActionPanel>
            <Action.Push
              title="Show Timer"
              icon={Icon.Clock}
              target={
                <Pushed title="Timer">
                  <PendingTimer timer={pending} screenFor={screenFor} />
                </Pushed>
              }
            />
            <ActionPanel.Section title="Timer">
              <TimerActions id={pending.id} onChange={onChange} />
              {pending.trigger.kind === "condition" && <ShowActivity screenFor={screenFor} />}
            </ActionPanel.Section>
          </ActionPanel>
        }
      />
    </List.Section>
  );
}

function lookOf(past: PastTimer): [Icon, Color] {
  if (past.outcome === "sent") return [Icon.CheckCircle, Color.Green];
  if (!wentWrong(past)) return [Icon.XMarkCircle, Color.SecondaryText];
  return [Icon.Warning, past.outcome === "failed" ? Color.Red : Color.Orange];
}

export function RecentRows({ status, hour12 }: { status: Status; hour12: boolean }): ReactElement {
  return (
    <List.Section title="Recent">
      {status.recent.map((past) => (
        <RecentRow key={past.id} past={past} hour12={hour12} />
      ))}
    </List.Section>
  );
}

function RecentRow({ past, hour12 }: { past: PastTimer; hour12: boolean }): ReactElement {
  const [source, tintColor] = lookOf(past);
  return (
    <List.Item
      id={`past ${past.id}`}
      icon={{ source, tintColor }}
      title={describeOutcome(past)}
      subtitle={past.reason}
      accessories={[
        { tag: { value: nameOf(past.outcome), color: tintColor } },
        { text: formatMoment(past.at, Date.now(), hour12) },
      ]}
      actions={
        <ActionPanel>
          <Action.Push
            title="Show Outcome"
            icon={Icon.Info}
            target={
              <Pushed title="Outcome">
                <Ended past={past} />
              </Pushed>
            }
          />
        </ActionPanel>
      }
    />
  );
}
