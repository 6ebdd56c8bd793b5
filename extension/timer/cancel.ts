import { MINUTE } from "../when/limits";
import { describeEnding, describeTimer } from "./describe";
import { gone, NO_TIMER } from "./gone";
import { isAlive } from "./line";
import { readStatus } from "./status";
import { Store } from "./store";

/**
 * Cancels the pending timer, or only the one with this id, and says what it did. Once it says "cancelled" the timer
 * can't fire. It throws if the timer fired first.
 */
export async function cancelTimer(only?: string): Promise<string> {
  const store = new Store();
  const ids = only ? [only] : store.pendingIds();
  const { pending } = await readStatus(store);
  const cancelled = ids.filter((id) => store.end(id, { outcome: "cancelled" }));
  // The call makes the process look now, and so closes its warning.
  await Promise.all(cancelled.map((id) => isAlive(store.path(id, "sock"))));
  if (cancelled.length > 0) return pending ? `Cancelled: ${describeTimer(pending)}` : "Cancelled the timer";
  if (only) throw gone(store, only);
  // Another timer took its place while we looked.
  if (store.pendingIds().length > 0) return cancelTimer();

  const [last] = store.recent();
  if (last?.outcome === "sent" && Math.abs(Date.now() - last.at) < MINUTE) throw gone(store, last.id);
  return last && ids.includes(last.id) ? `${NO_TIMER} ${describeEnding(last)}` : NO_TIMER;
}
