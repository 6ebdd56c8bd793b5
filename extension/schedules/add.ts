// Adding a schedule, on its own or in the place of another.
import { requireMac } from "../macos/system-path";
import { hour12OrDefault } from "../macos/user-settings";
import { cancelTimer } from "../timer/change";
import type { Request } from "../timer/request";
import { readStatus } from "../timer/status";
import type { Repeat } from "../when/when";
import { startChecks, stopChecks } from "./agent";
import { checkNow } from "./check";
import { activeAt, isTimerOf, reopen } from "./occasions";
import { requireRoom } from "./preview";
import { type Listed, listed } from "./status";
import { changeSchedulesFile, type SchedulesFile } from "./store";
import { lastDateBy, type Schedule } from "./times";

/** It resolves once the agent itself has run a check, and the schedule is stored. */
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
