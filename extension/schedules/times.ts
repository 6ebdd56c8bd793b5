// When a schedule is due, as pure functions of the schedule, the time and the local zone.
import { QUIET_MS } from "../activity/thresholds";
import { HOUR, MINUTE, SECOND } from "../base/time";
import type { ActionId } from "../power/actions";
import { dateOf, dayAt, dayOf, instantAt, weekdayOf } from "../when/local-time";
import type { Repeat } from "../when/when";

export const CHECK_MS = MINUTE;
export const LONGEST_WAIT_FOR_WORK = 6 * HOUR;

export interface Schedule extends Omit<Repeat, "kind"> {
  /** Never used again, so a stale row can't reach another schedule. */
  id: string;
  action: ActionId;
  /** The preferences that it was added under, in seconds. */
  countdown: number;
  warning: number;
  keepAwake: boolean;
  hour12: boolean;
  paused?: boolean;
  /** The last date that needs nothing more: its timer was set, or it was missed. */
  settledThrough: string;
  /** The last date that the user has skipped. */
  skippedThrough?: string;
}

export type Recurrence = Pick<Schedule, "days" | "time"> & Partial<Pick<Schedule, "settledThrough" | "skippedThrough">>;

export interface Time {
  date: string;
  time: string;
  at: number;
}

function timeOn({ time }: Recurrence, day: number): Time {
  const date = dateOf(day);
  return { date, time, at: instantAt({ date, time }) };
}

export const comesAt = ({ days, time }: Recurrence, other: Time): boolean =>
  time === other.time && days.includes(weekdayOf(dayAt(other.date)));

/** The last date whose time has come, whether or not it is one of the schedule's days. */
export function lastDateBy(rule: Recurrence, now: number): string {
  const today = dayOf(now);
  return dateOf(timeOn(rule, today).at <= now ? today : today - 1);
}

/** Every time that the schedule itself has neither settled nor skipped, in order and without end. */
function* openTimes(rule: Recurrence, now: number): Generator<Time, never> {
  const { settledThrough = "", skippedThrough = "" } = rule;
  // A date far ahead is from a clock that was wrong, and must not hold the schedule up until then.
  const isSound = settledThrough !== "" && settledThrough <= dateOf(dayOf(now) + 2);
  const settled = isSound ? settledThrough : lastDateBy(rule, now);
  for (let day = dayAt(settled > skippedThrough ? settled : skippedThrough) + 1; ; day++) {
    if (rule.days.includes(weekdayOf(day))) yield timeOn(rule, day);
  }
}

export function nextTimes(rule: Recurrence, now: number, count: number, isOpen?: (time: Time) => boolean): Time[] {
  const times: Time[] = [];
  for (const time of openTimes(rule, now)) {
    if (time.at > now && isOpen?.(time) !== false) times.push(time);
    if (times.length === count) break;
  }
  return times;
}

/** What a check has to do: record the times that have passed, and set a timer for one that is near. */
export function whatIsDue(schedule: Schedule, now: number): { passed: Time[]; near?: Time } {
  if (schedule.paused) return { passed: [] };
  const { warning, countdown, untilDone } = schedule;
  // One check can be late or lost, and the next still leaves the full warning.
  const lead = Math.max(warning, countdown) * SECOND + 2.5 * CHECK_MS + (untilDone ? QUIET_MS.work : 0);
  const passed: Time[] = [];
  const open = openTimes(schedule, now);
  let time = open.next().value;
  while (time.at <= now) {
    passed.push(time);
    time = open.next().value;
  }
  return { passed, near: time.at - now <= lead ? time : undefined };
}
