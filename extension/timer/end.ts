import { notify } from "../macos/notification";
import { describeEnding } from "./describe";
import type { Store } from "./store";
import { type Ending, type Outcome, wentWrong } from "./timer";

/** Ends a timer, unless someone else has, and tells the user if it did not do its job. */
export async function endTimer(store: Store, id: string, ending: Ending, from?: Outcome): Promise<void> {
  if (!store.end(id, ending, from) || !wentWrong(ending)) return;
  const action = store.recent().find((past) => past.id === id)?.action ?? "unknown";
  await notify(describeEnding({ action, ...ending }));
}
