import { Action, ActionPanel, Color, Icon, List } from "@raycast/api";
import { getProgressIcon } from "@raycast/utils";
import type { ReactElement } from "react";
import { summarizeLeftOut } from "../../activity/describe";
import { sentences } from "../../base/sentences";
import { actionOf } from "../../power/actions";
import { describeBriefly, nameOf, progressOf } from "../../timer/describe";
import type { Status } from "../../timer/status";
import { fractionLeft, jobsOf, type PastTimer, type Timer, wentWrong } from "../../timer/timer";
import { formatMoment, formatTimeLeft } from "../../when/format";
import { ShowActivity } from "../activity";
import { useTicking } from "../hooks";
import { type OnPick, Pushed } from "../screen";
import { Ended, PendingTimer, TimerActions } from "../timer";

interface Props {
  status: Status;
  onChange: () => Promise<unknown>;
  onPick: OnPick;
}

/** Every pending timer, the soonest first. */
export function TimerRows({ status: { timers, problem }, ...props }: Props): ReactElement {
  return (
    <>
      {problem && <List.Item id="problem" icon={{ source: Icon.Warning, tintColor: Color.Red }} title={problem} />}
      <List.Section title={timers.length > 1 ? "Timers" : "Timer"}>
        {timers.map((timer) => (
          <TimerRow key={timer.id} timer={timer} {...props} />
        ))}
      </List.Section>
    </>
  );
}

function TimerRow({ timer, onChange, onPick }: Omit<Props, "status"> & { timer: Timer }): ReactElement {
  const now = Date.now();
  const { at } = timer.trigger;
  useTicking((later) => at && formatTimeLeft(at - later));
  const untimed = actionOf(timer).holdsAwake ? "on" : "waiting";
  const showActivity = <ShowActivity onPick={onPick} timerId={timer.id} />;
  const screen = (
    <Pushed title="Timer">
      <PendingTimer timer={timer} showActivity={showActivity} />
    </Pushed>
  );
  return (
    <List.Item
      id={`timer ${timer.id}`}
      icon={at ? getProgressIcon(fractionLeft(timer, now)) : { source: Icon.Hourglass, tintColor: Color.Blue }}
      title={describeBriefly(timer, now)}
      subtitle={sentences(progressOf(timer), summarizeLeftOut(jobsOf(timer)), timer.caveat)}
      accessories={[{ text: at ? `in ${formatTimeLeft(at - now)}` : untimed }]}
      actions={
        <ActionPanel>
          <Action.Push title="Show Timer" icon={Icon.Clock} target={screen} />
          <ActionPanel.Section title="Timer">
            <TimerActions timer={timer} onChange={onChange} />
            {timer.trigger.kind === "condition" && showActivity}
          </ActionPanel.Section>
        </ActionPanel>
      }
    />
  );
}

function iconOf(past: PastTimer): [Icon, Color] {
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
  const [source, tintColor] = iconOf(past);
  return (
    <List.Item
      id={`past ${past.id}`}
      icon={{ source, tintColor }}
      title={actionOf(past).title}
      subtitle={past.reason}
      accessories={[
        { tag: { value: nameOf(past), color: tintColor } },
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
