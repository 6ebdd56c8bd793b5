import { readDiskCounters } from "../../macos/traffic";
import type { Job, Kind } from "../job";
import type { Look } from "../look";
import { formatSpeed, Rate, speedsOf } from "../rate";
import { BYTES_A_SECOND } from "../thresholds";

const DISKS = {
  id: "disks",
  kind: "disks",
  name: "disks",
  who: "Disk activity",
  when: "after the copy",
  ended: "The disks went quiet.",
};

/** Finder's copies are made by a system helper, so the disks are all there is to go by. */
export class Disks implements Kind {
  private readonly rate: Rate;

  constructor(quietMs: number) {
    this.rate = new Rate(quietMs);
  }

  async check(look: Look): Promise<Job[]> {
    const { now, before, ms } = await look.compare(readDiskCounters);
    if (!before) return [];
    const speeds = speedsOf(now, before, ms, "the disks (ioreg)");
    const speed = speeds.reduce((total, { speedIn, speedOut }) => total + speedIn + speedOut, 0);
    const reading = this.rate.judge(look, speed / BYTES_A_SECOND.disks, ms);
    if (reading === "quiet") return [];
    const text = `The disks are moving ${formatSpeed(speed)}.`;
    return [{ ...DISKS, text, aliveAt: look.at - ms, isSpike: reading === "spike" }];
  }
}
