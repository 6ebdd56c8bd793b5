import { messageOf } from "../power/errors";
import { endTimer } from "./end";
import { isAlive } from "./line";
import { NewerRecord } from "./record";
import { Store } from "./store";
import { LATEST_MS, MISSED, type PastTimer, STOPPED, type Timer } from "./timer";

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
  if (Date.now() - (timer.trigger.at ?? Infinity) > LATEST_MS) return endTimer(store, id, MISSED);
  if (store.isPending(id)) return { pending: timer };
}
