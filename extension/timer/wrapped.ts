// A wrapped command's side of its timer. process/timer-process.ts has the other.
import { withLock } from "./lock";
import { tell, wake } from "./orders";
import { joins, rivalOf, warningOf, type WrappedRequest } from "./request";
import { setTimer } from "./set";
import { listen } from "./socket";
import { endTimer, findPending } from "./status";
import { Store } from "./store";
import type { Ending, Started, Timer } from "./timer";

export interface WrappedTimer extends Started {
  /** The timer was there already, for another command. */
  isJoined: boolean;
  /** Reports the command's end. It gives the timer, unless that has ended, and whether it waits for other commands. */
  exit(status: number): Promise<{ timer: Timer; waitsForOthers: boolean } | undefined>;
  /** Ends the timer, for every command that has joined it. */
  end(ending: Ending): Promise<void>;
  /** Until this is called, the timer takes the end of this process for a kill. */
  hangUp(): void;
}

/** Joins the pending timer if it waits for commands with the same action, and otherwise sets one. */
export async function wrapInTimer(request: WrappedRequest): Promise<WrappedTimer> {
  const store = new Store();
  const { id } = request.wrapped;
  store.prepare();
  const hangUp = await listen(store.path(id, "sock"));
  // Two that start together must not replace each other.
  const started = await withLock("wrapping", () => joinOrSet(store, request)).catch((error: unknown) => {
    hangUp();
    throw error;
  });
  return {
    ...started,
    isJoined: Boolean(started.isJoined),
    hangUp,
    async exit(status: number): ReturnType<WrappedTimer["exit"]> {
      try {
        return await tell(started.timer.id, { exited: id, status });
      } catch (error) {
        if ((await findPending(store)).timers.some(({ id }) => id === started.timer.id)) throw error;
      }
    },
    async end(ending: Ending): Promise<void> {
      await endTimer(store, started.timer.id, ending);
      await wake(started.timer.id);
    },
  };
}

async function joinOrSet(store: Store, request: WrappedRequest): Promise<Started & { isJoined?: true }> {
  const pending = rivalOf(request, (await findPending(store)).timers);
  if (pending && joins(request, pending)) {
    const order = { join: request.wrapped, warningMs: warningOf(request), keepAwake: request.settings.keepAwake };
    try {
      return { timer: await tell(pending.id, order), isJoined: true };
    } catch (error) {
      if (store.isPending(pending.id)) throw error;
    }
  }
  return setTimer(request);
}
