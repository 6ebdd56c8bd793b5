// Adding a schedule, on its own or in the place of another, and whether it can stand beside the rest.
import { Refusal } from "../base/errors";
import { requireMac } from "../base/system-path";
import { hour12OrDefault } from "../macos/user-settings";
import { getAction } from "../power/actions";
import { cancelTimer } from "../timer/change";
import { foreseeSkip } from "../timer/give-way";
import { type Request, warningOf } from "../timer/request";
import { readStatus } from "../timer/status";
import { Store } from "../timer/store";
import { ownIn } from "../timer/timer";
import type { Repeat } from "../when/when";
import { startChecks, stopChecks } from "./agent";
import { checkNow } from "./check";
import { activeAt, isTimerOf, nextOccasions, reopen } from "./occasions";
import { describeSchedule, listed, type Listed } from "./status";
import { changeSchedulesFile, readSchedulesFile, type SchedulesFile } from "./store";
import { lastDateBy, type Schedule } from "./times";

/** Adds a schedule, and resolves once the agent itself has run a check, and the schedule is stored. */
export async function addSchedule(request: Request, repeat: Repeat): Promise<Listed> {
  requireMac();
  const { assets } = request.settings;
  const hour12 = await hour12OrDefault();
  const added = await changeSchedulesFile(async (file, save) => {
    requireRoom(request, repeat, file.schedules);
    const isFirst = file.schedules.length === 0;
    try {
      await startChecks(assets);
      const old = file.schedules.find(({ id }) => id === request.replaces);
      const id = old?.id ?? String(++file.lastId);
      const schedule = { ...scheduleFor(request, repeat), id, hour12, paused: old?.paused };
      if (old) await replace(file, old, schedule);
      else file.schedules.push(schedule);
      save();
      // Unlike the store, the status leaves out a timer whose process has gone, which is none to give way to.
      return listed(file, schedule, (await readStatus()).timers);
    } catch (error) {
      if (isFirst) await stopChecks();
      throw error;
    }
  });
  await checkNow(assets);
  return added;
}

function scheduleFor({ action, guards, settings }: Request, repeat: Repeat): Omit<Schedule, "id" | "hour12"> {
  const { days, time, untilDone, idleMs } = repeat;
  const { warning, keepAwake } = settings;
  const settledThrough = lastDateBy(repeat, Date.now());
  return { action, days, time, untilDone, idleMs, countdown: guards.countdown, warning, keepAwake, settledThrough };
}

/** A timer for the old words must not act. If its occasion is still ahead, the check sets one for the new words. */
async function replace(file: SchedulesFile, old: Schedule, schedule: Schedule): Promise<void> {
  const timers = (await readStatus()).timers.filter((timer) => isTimerOf(old, timer));
  for (const { id, occasion } of timers) {
    const isAhead = occasion && occasion.at > Date.now();
    const isShared = occasion && activeAt(file, occasion).some((each) => each !== old);
    if (isShared && !isAhead) continue;
    await cancelTimer(id);
    if (isAhead) reopen(file, occasion);
  }
  file.schedules = file.schedules.map((each) => (each === old ? schedule : each));
}

const MOST = 10;

/** Throws a refusal if a schedule can't be added beside the others. */
export function requireRoom(
  { action, replaces }: Request,
  { days, time }: Repeat,
  all: Schedule[] = readSchedulesFile().schedules,
): void {
  const others = all.filter(({ id }) => id !== replaces);
  if (replaces && others.length === all.length) throw new Refusal("That schedule has been removed since.");
  for (const other of others.filter((each) => each.time === time)) {
    const sharedDays = days.filter((day) => other.days.includes(day));
    const advice = `${describeSchedule(other)}. Edit or remove schedule ${other.id} first.`;
    if (other.action === action && sharedDays.length === days.length) {
      throw new Refusal(`There is already a schedule for that: ${advice}`);
    }
    const bothStopWork = getAction(action).stopsWork && getAction(other.action).stopsWork;
    if (other.action !== action && bothStopWork && sharedDays.length > 0) {
      throw new Refusal(`Only one of them could act, as there is already a schedule for that time: ${advice}`);
    }
  }
  if (others.length >= MOST) {
    throw new Refusal(`There are already ${MOST} schedules, which is the most. Remove one first.`);
  }
}

/**
 * A new schedule's first three times, whether the first would give way, and what it replaces. It throws any refusal.
 */
export function previewSchedule(
  request: Request,
  repeat: Repeat,
): { times: number[]; skips: string[]; oldSchedule?: string } {
  const file = readSchedulesFile();
  requireRoom(request, repeat, file.schedules);
  const times = nextOccasions(file, { ...repeat, action: request.action }, 3).map(({ at }) => at);
  const own = ownIn("power", new Store().pendingTimers());
  const skip = foreseeSkip(request.action, (times[0] ?? Infinity) - warningOf(request), own);
  const old = file.schedules.find(({ id }) => id === request.replaces);
  return { times, skips: skip ? [`The first of them ${skip}.`] : [], oldSchedule: old && describeSchedule(old) };
}
