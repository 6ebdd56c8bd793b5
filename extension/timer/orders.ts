// The one way to talk to a timer's process. Timers outlive an update, so an order keeps its shape for good.
import type { Choices } from "../activity/choices";
import { ask, isAlive, untilGone } from "./socket";
import { Store } from "./store";
import type { Ending, Timer } from "./timer";

export type Order =
  | { snooze: number }
  | { nowAt: number }
  | { relist: true }
  | { move: string; to?: keyof Choices }
  | { join: { id: string; name: string }; warningMs: number; keepAwake: boolean }
  | { exited: string; status: number }
  | Ending;

/** Long enough for a timer on a busy Mac, and short enough to hold a list up for. */
const SILENCE_MS = 1500;

/** Whether its process exists, even if that is suspended. */
export const isRunning = (id: string, store: Store = new Store()): Promise<boolean> => isAlive(store.path(id, "sock"));

/** Has a timer look up now, and not at its next tick. Any call does that. */
export async function wake(id: string): Promise<void> {
  await isRunning(id);
}

/**
 * Gives a timer an order. It throws the timer's error, or one of its own if there is no answer. The order is then never
 * carried out.
 */
export const tell = <T = Timer>(id: string, order: Order): Promise<T> => ask<T>(new Store().path(id, "sock"), order);

/** Whether it answers, as one that is suspended or stuck does not. */
export function answers(id: string, store: Store): Promise<boolean> {
  return ask(store.path(id, "sock"), undefined, SILENCE_MS).then(
    () => true,
    () => !store.isPending(id),
  );
}

/** Resolves when a timer's process, or a wrapped command's, has gone. */
export const untilHungUp = (id: string): Promise<void> => untilGone(new Store().path(id, "sock"));
