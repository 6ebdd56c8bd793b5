import { failedReading } from "../base/log";
import { SECOND } from "../base/time";
import type { Counters } from "../macos/network";
import type { Snapshot } from "./snapshot";
import { QUIET_MS } from "./thresholds";

/** Judges the readings of something that comes and goes, such as bytes or processor time. */
export class Rate {
  private wasOver = false;
  /** The readings of the last quiet time, back to the last busy one. */
  private readings: { at: number; amount: number }[] = [];

  private readonly quietMs: number;

  constructor(quietMs: number) {
    // Over less, any one reading would be the average.
    this.quietMs = Math.max(quietMs, QUIET_MS.downloads);
  }

  /**
   * `load` is the rate over the last `ms`, as a multiple of its threshold. One reading over 1 is only a spike, unless
   * it takes the average of the whole quiet time over 1, as a download that comes in bursts does.
   */
  judge({ at }: Pick<Snapshot, "at">, load: number, ms: number): "busy" | "spike" | "quiet" {
    this.readings = this.readings.filter((reading) => at - reading.at < this.quietMs);
    this.readings.push({ at, amount: load * ms });
    const average = this.readings.reduce((total, { amount }) => total + amount, 0) / Math.max(ms, this.quietMs);
    const isBusy = average >= 1 || (load >= 1 && this.wasOver);
    this.wasOver = load >= 1;
    if (!isBusy) return load >= 1 ? "spike" : "quiet";
    this.readings = [];
    return "busy";
  }
}

/** Bytes a second for each interface or disk that was there both times. `what` names them for an error. */
export function speedsOf(
  now: Counters,
  before: Counters,
  ms: number,
  what: string,
): { name: string; speedIn: number; speedOut: number }[] {
  return [...now].flatMap(([name, { bytesIn, bytesOut }]) => {
    const earlier = before.get(name);
    if (!earlier) return [];
    if (bytesIn < earlier.bytesIn || bytesOut < earlier.bytesOut) throw failedReading(`A counter of ${what} fell.`);
    return {
      name,
      speedIn: ((bytesIn - earlier.bytesIn) * SECOND) / ms,
      speedOut: ((bytesOut - earlier.bytesOut) * SECOND) / ms,
    };
  });
}

/** "340 KB/s" or "2.5 MB/s". */
export function formatSpeed(bytesASecond: number): string {
  if (bytesASecond < 999_500) return `${Math.round(bytesASecond / 1000)} KB/s`;
  return `${Number((bytesASecond / 1e6).toFixed(bytesASecond < 1e7 ? 1 : 0))} MB/s`;
}
