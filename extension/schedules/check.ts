// The check that launchd runs once a minute. It sends nothing: it sets a timer, or records why it did not.
// Nearly every check finds nothing due, and ends with no lock taken and no process started.
import { messageOf, Refusal } from "../base/errors";
import { logError } from "../base/log";
import { isDarkWake } from "../macos/pmset";
import { getAction } from "../power/actions";
import { ZONE_CHANGED } from "../timer/endings";
import { wake } from "../timer/orders";
import type { Request } from "../timer/request";
import { setTimer } from "../timer/set";
import { endTimer, tellIfWrong } from "../timer/status";
import { Store } from "../timer/store";
import { type Ending, hasMoved, isSameOccasion, type Occasion } from "../timer/timer";
import { formatDate, formatRepeat, formatTime } from "../when/format";
import { dayAt, instantAt } from "../when/local-time";
import type { Condition } from "../when/when";
import { type FullDisk, wasFullAt } from "./last-check";
import { activeAt, findRival, forgetOldOccasions, isSettled, reopen, settle } from "./occasions";
import { changeSchedulesFile, readSchedulesFile, type SchedulesFile } from "./store";
import { LONGEST_WAIT_FOR_WORK, nextTimes, type Schedule, whatIsDue } from "./times";

function isDue(schedule: Schedule): boolean {
  const { passed, near } = whatIsDue(schedule, Date.now());
  return passed.length > 0 || near !== undefined;
}

/** `fullDisk` is when earlier checks could write nothing. */
export async function checkSchedules(assets: string, fullDisk?: FullDisk): Promise<void> {
  const { schedules, settled } = readSchedulesFile();
  if (!schedules.some(isDue) && !settled.some(hasMoved)) return;
  await settleOccasions(assets, fullDisk);
}

/** For a front whose change may be due before launchd's next check. If this one fails, that one still reports why. */
export const checkNow = (assets: string): Promise<void> => checkSchedules(assets).catch(logError);

const NOT_CHECKED = "Your Mac was asleep, off or logged out, its clock was changed, or the checks were switched off.";

async function settleOccasions(assets: string, fullDisk?: FullDisk): Promise<void> {
  if (await isDarkWake()) return;

  await changeSchedulesFile(async (file, save) => {
    for (const occasion of file.settled.filter(hasMoved)) await followZone(file, occasion);
    const steps = file.schedules.flatMap((schedule) => settleWhatIsDue(file, schedule, assets, fullDisk));
    forgetOldOccasions(file);
    // It is saved first, so that nothing that happens next can set the same occasion off again.
    save();
    for (const step of steps) await step();
  });
}

/** After a change of zone, an occasion is at another instant. One that came to nothing comes again, if that is ahead. */
async function followZone(file: SchedulesFile, occasion: Occasion): Promise<void> {
  const store = new Store();
  for (const { id } of store.pendingTimers().filter((timer) => isSameOccasion(occasion, timer.occasion))) {
    await endTimer(store, id, ZONE_CHANGED);
    await wake(id);
  }
  const outcomes = store.recent().filter((past) => isSameOccasion(occasion, past.occasion));
  const cameToNothing = outcomes.length > 0 && outcomes.every(({ outcome }) => ["missed", "stopped"].includes(outcome));
  occasion.at = instantAt(occasion);
  if (cameToNothing && occasion.at > Date.now()) reopen(file, occasion);
}

/** Marks a schedule's due occasions in the file, and gives what is to be done about them once that is saved. */
function settleWhatIsDue(
  file: SchedulesFile,
  schedule: Schedule,
  assets: string,
  fullDisk?: FullDisk,
): (() => Promise<void>)[] {
  const { passed, near } = whatIsDue(schedule, Date.now());
  const due = [...passed, ...(near ? [near] : [])].map((time) => ({ ...time, action: schedule.action }));
  const open = due.filter((occasion) => !isSettled(file, occasion));
  for (const occasion of due) settle(file, occasion);
  schedule.settledThrough = due.at(-1)?.date ?? schedule.settledThrough;

  const missed = open.filter(({ date }) => date !== near?.date);
  const coming = open.find(({ date }) => date === near?.date);
  return [
    () => recordMissed(schedule, missed, fullDisk),
    async () => coming && (await setTimerFor(file, coming, schedule, assets)),
  ];
}

/** Several in a row are one entry in the history. */
async function recordMissed(schedule: Schedule, missed: Occasion[], fullDisk?: FullDisk): Promise<void> {
  const last = missed.at(-1);
  if (!last) return;
  const earlier = missed.length > 1 ? ` The ${missed.length - 1} before it did not act either.` : "";
  if (wasFullAt(last.at, fullDisk)) await record(schedule, last, "failed", `The disk was full.${earlier}`);
  else await record(schedule, last, "missed", NOT_CHECKED + earlier);
}

async function setTimerFor(file: SchedulesFile, occasion: Occasion, schedule: Schedule, assets: string): Promise<void> {
  const rival = findRival(file, occasion);
  try {
    if (rival) throw new Refusal(`Schedule ${rival.id}, ${getAction(rival.action).title}, had the same time.`);
    await setTimer(requestFor(occasion, schedule, activeAt(file, occasion), assets));
  } catch (error) {
    await record(schedule, occasion, error instanceof Refusal ? "skipped" : "failed", messageOf(error));
  }
}

/** Where the schedules that share an occasion differ, it takes the most careful of their choices. */
function requestFor(occasion: Occasion, first: Schedule, sharing: Schedule[], assets: string): Request {
  const most = (key: "countdown" | "warning" | "idleMs"): number => Math.max(...sharing.map((each) => each[key] ?? 0));
  const conditions: Condition[] = [];
  if (sharing.some(({ untilDone }) => untilDone)) conditions.push({ name: "done" });
  if (most("idleMs") > 0) conditions.push({ name: "idle", idleMs: most("idleMs") });
  const time = { kind: "time", at: occasion.at } as const;
  return {
    action: first.action,
    when: conditions.length > 0 ? { kind: "condition", terms: [time, ...conditions] } : time,
    guards: { confirm: true, countdown: most("countdown") },
    // Following the macOS setting for windows would ask for Automation, with nobody there to answer.
    settings: {
      assets,
      warning: most("warning"),
      keepAwake: sharing.some((each) => each.keepAwake),
      windows: "reopen",
    },
    origin: "schedule",
    schedule: { id: first.id, words: formatRepeat(first, first.hour12) },
    occasion,
    snoozeLimit: Math.min(
      ...sharing.flatMap(({ days, time }) => nextTimes({ days, time }, occasion.at, 1)).map(({ at }) => at),
    ),
    expiresAt: occasion.at + LONGEST_WAIT_FOR_WORK,
  };
}

async function record(
  { hour12 }: Schedule,
  occasion: Occasion,
  outcome: Ending["outcome"],
  why: string,
): Promise<void> {
  const { action, date, at } = occasion;
  const when = `${formatDate(dayAt(date))} at ${formatTime(at, hour12)}`;
  const ending = { outcome, reason: `It was scheduled for ${when}. ${why} Nothing was sent.` };
  const timer = {
    action,
    occasion,
    trigger: { kind: "time", at },
    setAt: Date.now(),
    hour12,
    pid: process.pid,
  } as const;
  const store = new Store();
  await tellIfWrong(store, store.addOutcome(timer, ending), ending);
}
