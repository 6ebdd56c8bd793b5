import { type JobList, listsOf } from "../activity/describe";
import { notify } from "../macos/dialog";
import { hour12OrDefault } from "../macos/user-settings";
import { messageOf } from "../power/errors";
import { formatMoment } from "../when/format";
import { describeEnding, describeOutcome, describeTimer, progressOf } from "./describe";
import { NewerRecord } from "../macos/record";
import { isAlive } from "./store/socket";
import { Store } from "./store/store";
import {
  type Ending,
  jobsOf,
  LATEST_MS,
  MISSED,
  type Outcome,
  type PastTimer,
  STOPPED,
  type Timer,
  wentWrong,
} from "./timer";

export const NO_TIMER = "No timer is pending.";

export interface Status {
  pending?: Timer;
  /** Why there is no telling whether a timer is pending, or why the one that was has just been ended. */
  problem?: string;
  recent: PastTimer[];
}

/** Looks at the timers. One that can no longer fire is ended here, so "pending" is always true. It never rejects. */
export async function readStatus(store: Store = new Store()): Promise<Status> {
  try {
    const looks = await Promise.all(store.pendingIds().map((id) => lookAt(store, id)));
    return { ...looks.find(Boolean), recent: store.recent() };
  } catch (error) {
    return { problem: messageOf(error), recent: [] };
  }
}

async function lookAt(store: Store, id: string): Promise<Omit<Status, "recent"> | void> {
  if (!(await isAlive(store.path(id, "sock")))) return endTimer(store, id, STOPPED);
  let timer: Timer;
  try {
    timer = store.read(id);
  } catch (error) {
    const problem = messageOf(error);
    if (!(error instanceof NewerRecord)) await endTimer(store, id, { outcome: "failed", reason: problem });
    return { problem };
  }
  const { trigger } = timer;
  const deadline = trigger.kind === "condition" && trigger.outlastsSleep ? undefined : trigger.at;
  if (Date.now() - (deadline ?? Infinity) > LATEST_MS) return endTimer(store, id, MISSED);
  if (store.isPending(id)) return { pending: timer };
}

/** Ends a timer, unless someone else has, and tells the user if it did not do its job. */
export async function endTimer(store: Store, id: string, ending: Ending, from?: Outcome): Promise<void> {
  if (store.end(id, ending, from)) await tellIfWrong(store, id, ending);
}

export async function tellIfWrong(store: Store, id: string, ending: Ending): Promise<void> {
  if (!wentWrong(ending)) return;
  const action = store.recent().find((past) => past.id === id)?.action ?? "unknown";
  await notify(describeEnding({ action, ...ending }));
}

export interface Summary {
  /** The pending timer, or why there is none. */
  headline: string;
  /** What it is waiting for now. */
  progress?: string;
  /** Each of several jobs that it waits for, and those that it leaves out. */
  lists: JobList[];
  caveat?: string;
  /** Newest first: "Restart: missed", then "today at 9:00 PM." and the reason. */
  recent: { title: string; detail: string }[];
}

/** A status in words. */
export async function summarize({ pending, problem, recent }: Status): Promise<Summary> {
  const hour12 = pending?.hour12 ?? (recent.length === 0 || (await hour12OrDefault()));
  return {
    headline: pending ? describeTimer(pending) : (problem ?? NO_TIMER),
    progress: pending && progressOf(pending),
    lists: listsOf(pending && jobsOf(pending)),
    caveat: pending?.caveat,
    recent: recent.map((past) => ({
      title: describeOutcome(past),
      detail: `${formatMoment(past.at, Date.now(), hour12)}. ${past.reason ?? ""}`.trim(),
    })),
  };
}
