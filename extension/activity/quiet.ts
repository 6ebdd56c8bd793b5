// When work counts as done, as a pure function of the readings and the time.
import { LONGEST_GAP_MS } from "./thresholds";

/** "input" is a person who is typing, which is not quiet, and is no work either. */
export type Busyness = "busy" | "input" | "spike" | "quiet" | "failed";

export interface Quiet {
  /** Work has to be seen running before it can be seen done. */
  hasStarted: boolean;
  /** The first of an unbroken run of looks that found it quiet. */
  since?: number;
  last?: { at: number; reading: Busyness };
}

export function observe({ hasStarted, since, last }: Quiet, reading: Busyness, at: number): Quiet {
  const isUnbroken = last !== undefined && at >= last.at && at - last.at <= LONGEST_GAP_MS;
  const next = { hasStarted: hasStarted || reading === "busy", last: { at, reading } };
  if (!next.hasStarted || (reading !== "quiet" && reading !== "spike")) return next;
  // A spike leaves the quiet time running, but can't be the start of it.
  const sinceNow = reading === "quiet" ? at : undefined;
  return { ...next, since: (isUnbroken ? since : undefined) ?? sinceNow };
}

/**
 * Whether the quiet has lasted. That is "unsure" while the last reading is a spike, which only the next can tell from
 * the start of more work.
 */
export function isDone({ since, last }: Quiet, quietMs: number): boolean | "unsure" {
  if (since === undefined || !last || last.at - since < quietMs) return false;
  return last.reading === "quiet" || "unsure";
}
