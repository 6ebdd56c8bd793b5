// The schedules as every front shows them.
import { messageOf, orNothing } from "../base/errors";
import { MINUTE, SECOND } from "../base/time";
import { actionOf, getAction } from "../power/actions";
import { foreseeSkip, foreseeSkipOf, type OwnTimer } from "../timer/give-way";
import { Store } from "../timer/store";
import { expectedAt, LATEST_MS, type Occasion, ownIn, type Timer } from "../timer/timer";
import { formatMoment, formatRepeat, formatTimeLeft } from "../when/format";
import { followMove, nudgeChecks, WHY_CHECKS_STOP } from "./agent";
import { type LastCheck, readLastCheck } from "./last-check";
import { findRival, isTimerOf, nextOccasions } from "./occasions";
import { readSchedulesFile, type SchedulesFile } from "./store";
import type { Schedule } from "./times";

const STOPPED_MS = 5 * MINUTE;

/** A paused one has no next time. */
export interface Listed extends Schedule {
  next?: number;
  occasion?: Occasion;
  /** Why that time may come to nothing: "will be skipped for your Sleep timer". */
  skip?: string;
}

export interface Schedules {
  /** The soonest first. */
  schedules: Listed[];
  /** Why they can't be read, or may not act. */
  problem?: string;
}

/** An occasion has its timer some minutes before, and stays the next one until that timer has had its turn. */
export function listed(
  file: SchedulesFile,
  schedule: Schedule,
  timers: Timer[] = new Store().pendingTimers(),
  own: OwnTimer | undefined = ownIn("power", timers),
): Listed {
  if (schedule.paused) return schedule;
  const timer = timers.find((each) => isTimerOf(schedule, each) && (each.occasion?.at ?? 0) > Date.now() - LATEST_MS);
  if (timer?.occasion) {
    const next = expectedAt(timer, timer.occasion.at - 1);
    return { ...schedule, next, occasion: timer.occasion, skip: foreseeSkipOf(timer, own) };
  }

  const [occasion] = nextOccasions(file, schedule, 1);
  if (!occasion) return schedule;
  const rival = findRival(file, occasion);
  const skip = rival
    ? `will be skipped for schedule ${rival.id}`
    : foreseeSkip(schedule.action, occasion.at - schedule.warning * SECOND, own);
  return { ...schedule, next: occasion.at, occasion, skip };
}

/** The schedules as they are. It never throws, and changes nothing. */
export function readSchedules(): Schedules {
  try {
    const file = readSchedulesFile();
    const timers = file.schedules.length > 0 ? new Store().pendingTimers() : [];
    const schedules = file.schedules.map((schedule) => listed(file, schedule, timers));
    schedules.sort((a, b) => (a.next ?? Number.MAX_SAFE_INTEGER) - (b.next ?? Number.MAX_SAFE_INTEGER));
    return { schedules, problem: schedules.some(({ next }) => next) ? troubleWithChecks() : undefined };
  } catch (error) {
    return { schedules: [], problem: messageOf(error) };
  }
}

/**
 * The schedules, for a front that is about to show them. It takes the checks over after a move, and starts one that is
 * overdue.
 */
export function readAndTendSchedules(assets: string): Schedules {
  const found = readSchedules();
  if (found.schedules.length > 0) followMove(assets);
  if (found.schedules.some(({ next }) => next) && ageOf(readLastCheck()) >= STOPPED_MS) nudgeChecks();
  return found;
}

const ageOf = (check?: LastCheck): number => Math.abs(Date.now() - (check?.at ?? Infinity));

function troubleWithChecks(): string | undefined {
  const last = readLastCheck();
  const age = ageOf(last);
  if (age < STOPPED_MS) return last?.problem && `The last check of the schedules failed. ${last.problem}`;
  // There is no telling how long the Mac has been awake.
  return (
    `Schedules have not been checked${last ? ` for ${formatTimeLeft(age)}` : ""}. ` +
    `Unless your Mac has just woken, checks have stopped and nothing will act. ${WHY_CHECKS_STOP}`
  );
}

/** What would give way to one of the user's timers, whether or not that is set yet, in a sentence each. */
export function describeSkips(own: OwnTimer): string[] {
  const timers = new Store().pendingTimers("scheduled");
  const file = orNothing(readSchedulesFile);
  const coming = file?.schedules.map((schedule) => listed(file, schedule, timers, own)) ?? [];
  const all = [...timers.map((timer) => ({ ...timer, skip: foreseeSkipOf(timer, own) })), ...coming];
  const lines = all.map(({ action, occasion, hour12, skip }) => {
    if (!file || !occasion || !skip || findRival(file, occasion)) return "";
    return `The ${actionOf({ action }).title} that is scheduled ${formatMoment(occasion.at, Date.now(), hour12)} ${skip}.`;
  });
  return [...new Set(lines)].filter(Boolean);
}

/** "Shut down every weekday at 11:00 PM". */
export function describeSchedule(schedule: Schedule): string {
  return `${getAction(schedule.action).verb} ${formatRepeat(schedule, schedule.hour12)}`;
}

/** "next tomorrow at 11:00 PM", or "paused". */
export function describeNext({ next, hour12 }: Listed): string {
  return next ? `next ${formatMoment(next, Date.now(), hour12)}` : "paused";
}

/** "Shut down every weekday at 11:00 PM, next tomorrow at 11:00 PM". */
export function describeListed(schedule: Listed): string {
  const words = `${describeSchedule(schedule)}, ${describeNext(schedule)}`;
  return schedule.skip ? `${words}, which ${schedule.skip}` : words;
}
