// The Power Menu's own rows, for someone who types their name: "cancel", "cancel sleep", "snooze 10m", "schedules".
import { Action, ActionPanel, Icon, List } from "@raycast/api";
import { type ReactElement, useRef } from "react";
import { orError } from "../../base/errors";
import { listOf } from "../../base/sentences";
import { actionsCalled, whatToCancel } from "../../guards/action-names";
import { actionOf } from "../../power/actions";
import { cancelTimer, snoozeTimer } from "../../timer/change";
import { describeSome } from "../../timer/describe";
import { NO_TIMER, timerToSnooze } from "../../timer/status";
import type { Timer } from "../../timer/timer";
import { parseSnooze } from "../../when";
import { formatDelay } from "../../when/format";
import { quoteBriefly } from "../../when/text";
import { ShowActivity } from "../activity";
import type { Overview } from "../hooks";
import type { OnPick } from "../screen";
import { changeWithToast } from "../timer";
import { titleCase } from "../title-case";
import { ScheduleRows } from "./schedule-rows";
import { RecentRows, TimerRows } from "./timer-rows";

const NAMES = {
  cancel: ["cancel timers", "cancel all timers", "abort", "stop timers"],
  snooze: ["snooze timer", "postpone", "extend"],
  timer: ["timers", "status", "pending"],
  schedules: ["schedules"],
  activity: ["activity", "jobs"],
  recent: ["recent", "history"],
};
/** Fewer letters could as well be the start of an action. */
const FEWEST_LETTERS = 3;

interface Found {
  name: keyof typeof NAMES;
  /** How long to snooze for, or which action to cancel. */
  rest: string;
}

export function findOwnRows(typed: string): Found | undefined {
  const text = typed.trim().toLowerCase().replace(/\s+/g, " ");
  const names = Object.keys(NAMES) as Found["name"][];
  const name = names.find((each) => NAMES[each].some((word) => word.startsWith(text)));
  if (name && text.length >= FEWEST_LETTERS) return { name, rest: "" };
  const toCancel = whatToCancel(text);
  if (toCancel) return { name: "cancel", rest: toCancel === "all" ? "" : toCancel };
  const rest = /^(?:snooze|extend) (.*)/.exec(text)?.[1];
  return rest ? { name: "snooze", rest } : undefined;
}

interface Props extends Found {
  status: Overview;
  hour12: boolean;
  onPick: OnPick;
  isCurrent: () => boolean;
  onChange: () => Promise<unknown>;
}

export function OwnRows(props: Props): ReactElement {
  const { name, status, hour12, onPick, onChange } = props;
  if (name === "schedules") {
    return <ScheduleRows onChange={onChange} status={status} ifNone={<None title="There are no schedules." />} />;
  }
  if (name === "recent") {
    return status.recent.length > 0 ? (
      <RecentRows status={status} hour12={hour12} />
    ) : (
      <None title="No timer has ended yet." />
    );
  }
  if (name === "activity") {
    const actions = (
      <ActionPanel>
        <ShowActivity onPick={onPick} />
      </ActionPanel>
    );
    return <List.Item id="activity" icon="activity.png" title="Activity" actions={actions} />;
  }
  if (!status.pending) return <None title={status.problem ?? NO_TIMER} />;
  if (name === "timer") return <TimerRows {...{ status, onChange, onPick }} />;
  return name === "cancel" ? <CancelRow {...props} /> : <SnoozeRow {...props} />;
}

function None({ title }: { title: string }): ReactElement {
  return <List.Item id="none" icon={Icon.Info} title={title} />;
}

function CancelRow(props: Props): ReactElement {
  const { rest, status } = props;
  const { exactly, inPart } = actionsCalled(rest);
  const actions = exactly.length > 0 ? exactly : inPart;
  if (rest && actions.length === 0) return <None title={`${quoteBriefly(rest)} is not an action.`} />;
  const timers = status.timers.filter(({ action }) => !rest || actions.some(({ id }) => id === action));
  const [timer] = timers;
  if (!timer) {
    return (
      <None
        title={`No ${listOf(
          actions.map(({ title }) => title),
          "or",
        )} timer is pending.`}
      />
    );
  }
  return (
    <ChangeRow
      {...props}
      title={rest && timers.length === 1 ? actionOf(timer).words.cancel : "Cancel Timer"}
      icon={Icon.XMarkCircle}
      timers={timers}
      change={() => cancelTimer(...timers.map(({ id }) => id))}
    />
  );
}

function SnoozeRow(props: Props): ReactElement {
  const timer = timerToSnooze(props.status);
  const ms = orError(() => parseSnooze(props.rest));
  if (ms instanceof Error) return <None title={ms.message} />;
  if (!timer) return <None title={NO_TIMER} />;
  const title = `${actionOf(timer).words.snooze} ${titleCase(formatDelay(ms))}`;
  return (
    <ChangeRow {...props} title={title} icon={Icon.Alarm} timers={[timer]} change={() => snoozeTimer(timer.id, ms)} />
  );
}

interface ChangeProps extends Props {
  title: string;
  icon: Icon;
  timers: Timer[];
  change: () => Promise<string>;
}

function ChangeRow({ name, title, icon, timers, change, isCurrent, onChange }: ChangeProps): ReactElement {
  const isChanging = useRef(false);

  async function changeOnce(): Promise<void> {
    if (isChanging.current || !isCurrent()) return;
    isChanging.current = true;
    await changeWithToast(change(), "Nothing was changed", onChange);
    isChanging.current = false;
  }

  return (
    <List.Item
      id={`${name} ${timers.map(({ id }) => id)}`}
      icon={icon}
      title={title}
      subtitle={describeSome(timers)}
      actions={
        <ActionPanel>
          <Action title={title} icon={icon} onAction={changeOnce} />
        </ActionPanel>
      }
    />
  );
}
