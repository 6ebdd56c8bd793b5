// What a front can ask of the waiting process, which is the only one that may change its timer.
import { parseDelay } from "../when/parse-delay";
import { Refusal } from "../when/refusal";
import { quote, tidy } from "../when/tidy";
import { describeEnding, describeTimer } from "./describe";
import { gone, NO_TIMER } from "./gone";
import { ask, isAlive, type Order } from "./line";
import { readStatus } from "./status";
import { Store } from "./store";
import { type PastTimer, SNOOZE_MS, type Timer } from "./timer";

/** Reads how long to snooze for. Only a delay will do, because a time of day could be sooner than the deadline. */
export function parseSnooze(typed: string): number {
  const text = tidy(typed);
  const ms = text ? parseDelay(text) : SNOOZE_MS;
  if (ms === undefined) throw new Refusal(`${quote(text)} is not a length of time. Try “10m” or “1h 30m”.`);
  return ms;
}

/** Puts off the pending timer, or only the one with this id, and says when it will now act. */
export async function snoozeTimer(only?: string, ms: number = SNOOZE_MS): Promise<string> {
  return `Snoozed: ${describeTimer(await order({ snooze: ms }, only))}`;
}

/** Has a timer act without waiting any longer. It resolves once macOS has accepted the request. */
export async function fireTimerNow(id: string): Promise<void> {
  await order({ nowAt: Date.now() }, id);
  const past = await untilEnded(id);
  if (past.outcome !== "sent") throw new Error(describeEnding(past));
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

async function order(what: Order, only?: string): Promise<Timer> {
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
