// What any front can do to the pending timer. Only its own process may change it, but anyone can end it.
import { sendErrorIn } from "../power/errors";
import { MINUTE } from "../when/durations";
import { describeEnding, describeTimer } from "./describe";
import { NO_TIMER, readStatus } from "./status";
import { ask, isAlive, type Order } from "./store/socket";
import { Store } from "./store/store";
import { type PastTimer, SNOOZE_MS, type Timer } from "./timer";

/**
 * Cancels the pending timer, or only the one with this id, and says what it did. Once it says "canceled" the timer
 * can't fire. It throws if the timer fired first. With an id, the cancel is recorded before this returns its promise,
 * because the menu bar can be unloaded at any `await`.
 */
export async function cancelTimer(only?: string): Promise<string> {
  const store = new Store();
  const ids = only ? [only] : store.pendingIds();
  // The look records a timer whose process has gone as stopped.
  if (!only) await readStatus(store);
  const canceled = ids.filter((id) => store.end(id, { outcome: "cancelled" }));
  const timer = canceled[0] && store.tryRead(canceled[0]);
  // The call makes the process look now, and so closes its warning.
  await Promise.all(canceled.map((id) => isAlive(store.path(id, "sock"))));
  if (timer && timer.schedule)
    return `Canceled: ${describeTimer(timer)}. That skips this time only, and its schedule goes on.`;
  if (canceled.length > 0) return timer ? `Canceled: ${describeTimer(timer)}` : "Canceled the timer";
  if (only) throw gone(store, only);
  // Another timer took its place while we looked.
  if (store.pendingIds().length > 0) return cancelTimer();

  const [last] = store.recent();
  if (last?.outcome === "sent" && Math.abs(Date.now() - last.at) < MINUTE) throw gone(store, last.id);
  return last && ids.includes(last.id) ? `${NO_TIMER} ${describeEnding(last)}` : NO_TIMER;
}

/** Puts off the pending timer, or only the one with this id, and says when it will now act. */
export async function snoozeTimer(only?: string, ms: number = SNOOZE_MS): Promise<string> {
  return `Snoozed: ${describeTimer(await order({ snooze: ms }, only))}`;
}

/** Has a timer act without waiting any longer. It resolves once macOS has accepted the request. */
export async function fireTimerNow(id: string): Promise<void> {
  await order({ nowAt: Date.now() }, id);
  const past = await untilEnded(id);
  if (past.outcome !== "sent") throw sendErrorIn(past.reason) ?? new Error(describeEnding(past));
}

/** Waits for a timer's outcome. "Sent" is recorded before the send, so it counts only once the process hangs up. */
export async function untilEnded(id: string, store: Store = new Store()): Promise<PastTimer> {
  for (;;) {
    const isRunning = await isAlive(store.path(id, "sock"));
    const past = (await readStatus(store)).recent.find((each) => each.id === id);
    if (past && !(past.outcome === "sent" && isRunning)) return past;
    if (!past && !isRunning) throw gone(store, id);
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
}

/** Has the pending timer, or only the one with this id, do something. It gives the timer as it is then. */
export async function order(what: Order, only?: string): Promise<Timer> {
  const store = new Store();
  const { pending, problem } = await readStatus(store);
  if (only && pending?.id !== only) throw gone(store, only);
  if (!pending) throw new Error(problem ?? NO_TIMER);
  try {
    return await ask<Timer>(store.path(pending.id, "sock"), what);
  } catch (error) {
    throw store.isPending(pending.id) ? error : gone(store, pending.id);
  }
}

/** The error for someone who reached for a timer after it had ended. */
function gone(store: Store, id: string): Error {
  const past = store.recent().find((each) => each.id === id);
  if (past?.outcome === "sent") return new Error(`Too late. ${describeEnding(past)}`);
  return new Error(`That timer is no longer pending. ${past ? describeEnding(past) : ""}`.trim());
}
