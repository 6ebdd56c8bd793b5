import { messageOf } from "../base/errors";
import { logError } from "../base/log";
import { ForbiddenRecord, NewerRecord } from "../base/record";
import { sentences } from "../base/sentences";
import { notify } from "../macos/osascript";
import { actionOf } from "../power/actions";
import { describeEnding } from "./describe";
import { lateEnding, stopped } from "./endings";
import { foreseeSkipOf } from "./give-way";
import { answers, isRunning } from "./orders";
import { findFollowers } from "./own-processes";
import { Store } from "./store";
import {
  type Ending,
  expectedAt,
  hasNoEnd,
  LATEST_MS,
  type Outcome,
  ownIn,
  type PastTimer,
  type Timer,
  wentWrong,
} from "./timer";
import { forgetUnrecorded, readUnrecorded } from "./unrecorded";

export const NO_TIMER = "No timer is pending.";

export interface Status {
  /** All that are pending, the soonest first. */
  timers: Timer[];
  /** The user's power timer, or else their screen timer, or else the soonest. */
  pending?: Timer;
  /** Why there is no telling whether a timer is pending, or why one that was has just been ended. */
  problem?: string;
  recent: PastTimer[];
}

const SILENT = "It does not answer, and may not act. You can still cancel it.";

/** Looks at the timers. One that can no longer fire is ended here, so "pending" is always true. It never rejects. */
export async function readStatus(store: Store = new Store()): Promise<Status> {
  try {
    const [found] = await Promise.all([findPending(store), findFollowers()]);
    const timers = await Promise.all(found.timers.map((timer) => noteSilence(timer, store)));
    const pending = timers.filter(({ id }) => store.isPending(id));
    return { ...statusOf(pending), problem: found.problem, recent: store.recent() };
  } catch (error) {
    return { timers: [], problem: messageOf(error), recent: [] };
  }
}

/** The pending timers, the newest first. Unlike `readStatus`, it waits for none to answer, so no change is delayed. */
export async function findPending(store: Store = new Store()): Promise<Pick<Status, "timers" | "problem">> {
  const all = await Promise.all(store.pendingIds().map((id) => lookAt(store, id)));
  const timers = all.map((each) => each?.timer).filter((timer) => timer !== undefined);
  return { timers, problem: all.find((each) => each?.problem)?.problem };
}

async function noteSilence(timer: Timer, store: Store): Promise<Timer> {
  return (await answers(timer.id, store)) ? timer : { ...timer, caveat: sentences(SILENT, timer.caveat) };
}

/** Arranges some pending timers, given the newest first, and marks each that will have to give way. */
export function statusOf(pending: Timer[]): Status {
  const power = ownIn("power", pending);
  const timers = pending.map((timer) => {
    const skip = foreseeSkipOf(timer, power);
    return skip ? { ...timer, givesWay: true, caveat: sentences(`It ${skip}.`, timer.caveat) } : timer;
  });
  // Two that are both infinitely far have no difference to go by.
  timers.sort((a, b) => expectedAt(a) - expectedAt(b) || 0);
  return { timers, pending: power ?? ownIn("screen", pending) ?? timers[0], recent: [] };
}

/** The timer that a snooze with no timer named is for: the soonest that will act, and a notice only for want of any other. */
export function timerToSnooze({ timers }: Pick<Status, "timers">): Timer | undefined {
  const rank = (timer: Timer): number => {
    if (hasNoEnd(timer)) return 3;
    if (actionOf(timer).alerts) return 2;
    return timer.givesWay ? 1 : 0;
  };
  return timers.toSorted((a, b) => rank(a) - rank(b))[0];
}

/** Looks at one pending timer, and ends it if it can no longer fire. */
export async function lookAt(store: Store, id: string): Promise<{ timer?: Timer; problem?: string } | void> {
  // With its process gone it can't fire, even where that can't be recorded.
  if (!(await isRunning(id, store))) return endOrphan(store, id).catch(logError);
  let timer: Timer;
  try {
    timer = store.read(id);
  } catch (error) {
    const problem = messageOf(error);
    const isDamaged = !(error instanceof NewerRecord || error instanceof ForbiddenRecord);
    if (isDamaged) await endTimer(store, id, { outcome: "failed", reason: problem });
    return { problem };
  }
  const { trigger } = timer;
  const deadline = trigger.kind === "condition" && trigger.outlastsSleep ? undefined : trigger.at;
  const late = Date.now() - (deadline ?? Infinity) > LATEST_MS ? lateEnding(timer) : undefined;
  if (late) return endTimer(store, id, late);
  if (store.isPending(id)) return { timer };
}

/** Ends a timer whose process has gone: as that says it ended, or else as stopped. */
async function endOrphan(store: Store, id: string): Promise<void> {
  const unrecorded = readUnrecorded(id);
  if (!unrecorded) return endTimer(store, id, stopped(store.tryRead(id) ?? { action: "unknown" }));
  store.end(id, unrecorded);
  forgetUnrecorded(id);
}

/** Ends a timer, unless someone else has, and tells the user if it did not do its job. */
export async function endTimer(store: Store, id: string, ending: Ending, from?: Outcome): Promise<void> {
  if (store.end(id, ending, from)) await tellIfWrong(store, id, ending);
}

export async function tellIfWrong(store: Store, id: string, ending: Ending): Promise<void> {
  if (!wentWrong(ending)) return;
  const action = store.tryRead(id)?.action ?? "unknown";
  await notify(describeEnding({ action, ...ending }));
}
