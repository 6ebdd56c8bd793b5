// What a front can do to the schedules.
import { requireMac } from "../macos/system-path";
import { hour12OrDefault } from "../macos/user-settings";
import { messageOf } from "../power/errors";
import { cancelTimer } from "../timer/change";
import type { Request } from "../timer/request";
import { NO_TIMER, readStatus } from "../timer/status";
import { sentences } from "../when/format";
import { quote, Refusal } from "../when/text";
import type { Repeat } from "../when/when";
import { startChecks, stopChecks } from "./agent";
import { checkSchedules } from "./check";
import { describeListed, describeSchedule, type Listed, listed, readSchedules } from "./status";
import { requireRoom } from "./room";
import { changeBook } from "./store";
import { lastDateBy, nextTimes, type Schedule } from "./times";

export const CHANGES = { skip: "Skip Next", pause: "Pause", resume: "Resume", remove: "Remove" };
export type Change = keyof typeof CHANGES;

/** The changes that would do something to a schedule, the mildest first. */
export const changesFor = ({ paused }: Schedule): Change[] =>
  paused ? ["resume", "remove"] : ["skip", "pause", "remove"];

/** It resolves once the schedule is stored and launchd has the agent. */
export async function addSchedule(request: Request, repeat: Repeat): Promise<Listed> {
  requireMac();
  const {
    action,
    guards: { countdown },
    settings: { warning, keepAwake, assets },
  } = request;
  const { days, time, untilDone, idleMs } = repeat;
  const hour12 = await hour12OrDefault();
  const added = await changeBook(async (book, save) => {
    requireRoom(request, repeat, book.schedules);
    const settledThrough = lastDateBy(repeat, Date.now());
    const schedule = {
      id: String(++book.lastId),
      action,
      days,
      time,
      untilDone,
      idleMs,
      countdown,
      warning,
      keepAwake,
      hour12,
      settledThrough,
    };
    const isFirst = book.schedules.length === 0;
    try {
      await startChecks(assets);
      book.schedules.push(schedule);
      save();
    } catch (error) {
      if (isFirst) await stopChecks();
      throw error;
    }
    return listed(schedule);
  });
  await checkNow(assets);
  return added;
}

/** Its time may come before launchd's next check does. If this one fails, that one still reports why. */
const checkNow = (assets: string): Promise<void> => checkSchedules(assets).catch(() => undefined);

/** `id` can be "all". It says what it did, a line for each. */
export async function changeSchedules(change: Change, id: string, assets: string): Promise<string> {
  requireMac();
  const said = await changeBook(async (book, save) => {
    const chosen = book.schedules.filter((schedule) => id === "all" || schedule.id === id);
    if (chosen.length === 0 && id !== "all")
      throw new Refusal(`There is no schedule ${quote(id)}. “power-commands schedules” lists them.`);
    if (change === "resume" && chosen.length > 0) await startChecks(assets);

    // The check sets its timers under the same lock, so none can follow this.
    const { pending } = await readStatus();
    const timer =
      change !== "resume" && chosen.some((schedule) => schedule.id === pending?.schedule?.id) ? pending : undefined;
    const tooLate = timer && (await cancelTimer(timer.id).then(() => undefined, messageOf));
    const lines = chosen.map((schedule) => APPLY[change](schedule, schedule.id === timer?.schedule?.id && !tooLate));
    if (change === "remove") book.schedules = book.schedules.filter((schedule) => !chosen.includes(schedule));
    if (chosen.length > 0) save();
    if (book.schedules.length === 0) await stopChecks();
    return (
      [...lines, ...(timer ? [tooLate ?? "The timer that it had set was canceled."] : [])].join("\n") ||
      "There are no schedules."
    );
  });
  if (change === "resume") await checkNow(assets);
  return said;
}

/** Each changes a schedule in place, and says so. */
const APPLY: Record<Change, (schedule: Schedule, hadTimer: boolean) => string> = {
  skip(schedule, hadTimer) {
    if (schedule.paused) return `Nothing to skip: ${describeListed(listed(schedule))}`;
    // The time that already had its timer is the next one.
    if (!hadTimer) schedule.skippedThrough = nextTimes(schedule, Date.now(), 1)[0]?.date;
    return `Skipped once: ${describeListed(listed(schedule))}`;
  },
  pause(schedule) {
    schedule.paused = true;
    return `Paused: ${describeSchedule(schedule)}`;
  },
  resume(schedule) {
    // The times of a pause were not missed.
    const last = lastDateBy(schedule, Date.now());
    if (schedule.paused && last > schedule.settledThrough) schedule.settledThrough = last;
    Object.assign(schedule, { paused: undefined, skippedThrough: undefined });
    return `Resumed: ${describeListed(listed(schedule))}`;
  },
  remove: (schedule) => `Removed: ${describeSchedule(schedule)}`,
};

/** Cancel Timer. With none pending, it must not leave the user thinking that nothing will act. */
export async function cancelPending(): Promise<string> {
  const said = await cancelTimer();
  const [next] = said.startsWith(NO_TIMER) ? readSchedules().schedules : [];
  const hint = next?.next ? `A schedule is still on: ${describeListed(next)}. Skip or pause it to stop it.` : undefined;
  return sentences(said, hint) ?? said;
}
