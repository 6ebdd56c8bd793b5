import { hour12OrDefault } from "../macos/hour-cycle";
import { formatMoment } from "../when/format";
import { describeOutcome, describeTimer } from "./describe";
import { NO_TIMER } from "./gone";
import type { Status } from "./status";

export interface Summary {
  /** The pending timer, or why there is none. */
  headline: string;
  caveat?: string;
  /** Newest first: "Restart: missed", then "today at 9:00 PM." and the reason. */
  recent: { title: string; detail: string }[];
}

/** A status in words. */
export async function summarize({ pending, problem, recent }: Status): Promise<Summary> {
  const hour12 = pending?.hour12 ?? (recent.length === 0 || (await hour12OrDefault()));
  return {
    headline: pending ? describeTimer(pending) : (problem ?? NO_TIMER),
    caveat: pending?.caveat,
    recent: recent.map((past) => ({
      title: describeOutcome(past),
      detail: `${formatMoment(past.at, Date.now(), hour12)}. ${past.reason ?? ""}`.trim(),
    })),
  };
}
