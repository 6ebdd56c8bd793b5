import { describeEnding } from "./describe";
import type { Store } from "./store";

export const NO_TIMER = "No timer is pending.";

/** The error for someone who reached for a timer after it had ended. */
export function gone(store: Store, id: string): Error {
  const past = store.recent().find((each) => each.id === id);
  if (past?.outcome === "sent") return new Error(`Too late. ${describeEnding(past)}`);
  return new Error(`That timer is no longer pending. ${past ? describeEnding(past) : ""}`.trim());
}
