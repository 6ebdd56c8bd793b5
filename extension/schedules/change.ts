// What a front can do to the schedules that there are.
import { messageOf, Refusal } from "../base/errors";
import { logError } from "../base/log";
import { requireMac } from "../base/system-path";
import { MINUTE } from "../base/time";
import { cancelAll, cancelTimer, describeCancel, gone, hasJustActed } from "../timer/change";
import { describeTimer } from "../timer/describe";
import { findPending } from "../timer/status";
import { Store } from "../timer/store";
import { isSameOccasion, type Occasion, type Timer } from "../timer/timer";
import { quote } from "../when/text";
import { startChecks, stopChecks } from "./agent";
import { checkNow } from "./check";
import { activeAt, isTimerOf, settle, shares } from "./occasions";
import { describeListed, describeSchedule, listed, readSchedules } from "./status";
import { changeSchedulesFile, type SchedulesFile, withSchedulesLocked } from "./store";
import { lastDateBy, type Schedule } from "./times";

export const CHANGES = { skip: "Skip Next", pause: "Pause", resume: "Resume", remove: "Remove" };
export type Change = keyof typeof CHANGES;

/** The changes that would do something to a schedule, the mildest first. */
export const changesFor = ({ paused }: Schedule): Change[] =>
  paused ? ["resume", "remove"] : ["skip", "pause", "remove"];

/** `id` can be "all". `shown` is the next time on the row that was chosen. It says what it did, a line for each. */
export async function changeSchedules(change: Change, id: string, assets: string, shown?: number): Promise<string> {
  requireMac();
  const lines = await changeSchedulesFile(async (file, save) => {
    const chosen = file.schedules.filter((schedule) => id === "all" || schedule.id === id);
    if (chosen.length === 0 && id !== "all") {
      throw new Refusal(`There is no schedule ${quote(id)}. “power-commands schedules” lists them.`);
    }
    if (change === "resume" && chosen.length > 0) await startChecks(assets);

    // The check sets its timers under the same lock, so none can follow this.
    const { timers } = await findPending();
    const theirs = timers.filter((timer) => chosen.some((schedule) => isTimerOf(schedule, timer)));
    const aboutTimers = await APPLY[change](file, chosen, theirs, shown);
    file.settled = file.settled.filter((occasion) => file.schedules.some((schedule) => shares(schedule, occasion)));
    if (chosen.length > 0) save();
    if (file.schedules.length === 0) await stopChecks();
    return [...chosen.map((schedule) => describeChange(change, file, schedule)), ...aboutTimers];
  });
  if (change === "resume") await checkNow(assets);
  return lines.join("\n") || "There are no schedules.";
}

/** Each changes the file in place, and says what became of the timers that the chosen schedules had. */
type Apply = (file: SchedulesFile, chosen: Schedule[], timers: Timer[], shown?: number) => Promise<string[]>;

const APPLY: Record<Change, Apply> = {
  async skip(file, chosen, timers, shown) {
    // Whoever skips a moment after its time means that time, and not the next.
    const fired = new Store().recent().find((past) => hasJustActed(past) && isOfAny(chosen, past.occasion));
    if (fired) throw new Error(`${gone(fired).message} Nothing was skipped.`);
    // All are looked up first, so that an occasion which two of them share is skipped once.
    const all = chosen.map((schedule) => ({ schedule, ...listed(file, schedule, timers) }));
    if (shown && all.some(({ next }) => next !== shown)) {
      throw new Refusal("That is no longer its next time, so nothing was skipped. Look at it again.");
    }
    const isSkipped = (timer: Timer): boolean =>
      all.some(({ occasion }) => occasion && isSameOccasion(occasion, timer.occasion));
    // This throws if a timer fires first.
    await Promise.all(timers.filter(isSkipped).map(({ id }) => cancelTimer(id)));
    for (const { schedule, occasion } of all) {
      if (!occasion) continue;
      schedule.skippedThrough = occasion.date;
      settle(file, occasion);
    }
    const describeLeft = (timer: Timer): string => `Still pending: ${describeTimer(timer)}. Cancel Timer stops that.`;
    return timers.map((timer) => (isSkipped(timer) ? TIMER_CANCELED : describeLeft(timer)));
  },
  pause(file, chosen, timers) {
    for (const schedule of chosen) schedule.paused = true;
    return cancelUnlessShared(file, timers);
  },
  async resume(_, chosen) {
    for (const schedule of chosen.filter(({ paused }) => paused)) {
      // The times of a pause were not missed.
      const last = lastDateBy(schedule, Date.now());
      if (last > schedule.settledThrough) schedule.settledThrough = last;
      delete schedule.paused;
    }
    return [];
  },
  remove(file, chosen, timers) {
    file.schedules = file.schedules.filter((schedule) => !chosen.includes(schedule));
    return cancelUnlessShared(file, timers);
  },
};

const TIMER_CANCELED = "The timer that it had set was canceled.";

const isOfAny = (schedules: Schedule[], occasion?: Occasion): boolean =>
  occasion !== undefined && schedules.some((schedule) => shares(schedule, occasion));

const cancel = ({ id }: Timer): Promise<string> => cancelTimer(id).then(() => TIMER_CANCELED, messageOf);

function cancelUnlessShared(file: SchedulesFile, timers: Timer[]): Promise<string[]> {
  const lines = timers.map((timer) => {
    const [other] = timer.occasion ? activeAt(file, timer.occasion) : [];
    return other ? `Still pending, for schedule ${other.id}: ${describeTimer(timer)}` : cancel(timer);
  });
  return Promise.all(lines);
}

function describeChange(change: Change, file: SchedulesFile, schedule: Schedule): string {
  if (change === "pause") return `Paused: ${describeSchedule(schedule)}`;
  if (change === "remove") return `Removed: ${describeSchedule(schedule)}`;
  const words = describeListed(listed(file, schedule));
  if (change === "resume") return `Resumed: ${words}`;
  return schedule.paused ? `Nothing to skip: ${words}` : `Skipped once: ${words}`;
}

/** A check sets its timer this long ahead at most. */
const SOON_MS = 10 * MINUTE;

/** Cancel Timer. It must not leave the user thinking that nothing will act, if a schedule is about to. */
export async function cancelPending(): Promise<string> {
  const canceled = await cancelAll();
  if (readSchedules().schedules.length > 0) {
    // A check that is setting a timer at this moment has the lock until it is done.
    const more = await withSchedulesLocked(cancelAll).catch(logError);
    canceled.timers.push(...(more?.timers ?? []));
  }
  const said = describeCancel(canceled);
  const [schedule] = readSchedules().schedules;
  const isWorthTelling = schedule?.next && (canceled.timers.length === 0 || schedule.next - Date.now() < SOON_MS);
  return isWorthTelling
    ? `${said}${canceled.timers.length > 0 ? "\n" : " "}A schedule is still on: ${describeListed(schedule)}. Skip or pause it to stop it.`
    : said;
}
