// Bytes on the move, whoever moves them.
import { readDiskCounters } from "../../macos/ioreg";
import { readNetworkCounters } from "../../macos/network";
import type { Job, Kind } from "../job";
import { formatSpeed, Rate, speedsOf } from "../rate";
import type { Snapshot } from "../snapshot";
import { BYTES_A_SECOND } from "../thresholds";

const NETWORK = {
  id: "network",
  kind: "network",
  name: "network",
  who: "Network traffic",
  condition: { name: "network" },
  ended: "The network went quiet.",
} satisfies Partial<Job>;

export class Network implements Kind {
  private readonly rate: Rate;

  constructor(quietMs: number) {
    this.rate = new Rate(quietMs);
  }

  async check(snapshot: Snapshot): Promise<Job[]> {
    const { now, before, ms } = await snapshot.compare(readNetworkCounters);
    if (!before) return [];
    let busiest = { load: 0, speed: 0 };
    // A VPN's bytes show on two interfaces, so it is the busiest that counts, and not the sum.
    for (const { name, speedIn, speedOut } of speedsOf(now, before, ms, "the network (netstat)")) {
      // A tunnel that takes nothing in is not hiding a download.
      const mayHideBytes = speedIn === 0 && name.startsWith("en");
      const speed = Math.max(speedIn, speedOut);
      const load = speed / (mayHideBytes ? BYTES_A_SECOND.acknowledgements : BYTES_A_SECOND.network);
      if (load > busiest.load) busiest = { load, speed };
    }
    const reading = this.rate.judge(snapshot, busiest.load, ms);
    if (reading === "quiet") return [];
    const text = `The network is moving ${formatSpeed(busiest.speed)}.`;
    return [{ ...NETWORK, text, aliveAt: snapshot.at - ms, isSpike: reading === "spike" }];
  }
}

const DISKS = {
  id: "disks",
  kind: "disks",
  name: "disks",
  who: "Disk activity",
  condition: { name: "copy" },
  ended: "The disks went quiet.",
} satisfies Partial<Job>;

/** Finder's copies are made by a system helper, so the disks are all there is to go by. */
export class Disks implements Kind {
  private readonly rate: Rate;

  constructor(quietMs: number) {
    this.rate = new Rate(quietMs);
  }

  async check(snapshot: Snapshot): Promise<Job[]> {
    const { now, before, ms } = await snapshot.compare(readDiskCounters);
    if (!before) return [];
    const speeds = speedsOf(now, before, ms, "the disks (ioreg)");
    const speed = speeds.reduce((total, { speedIn, speedOut }) => total + speedIn + speedOut, 0);
    const reading = this.rate.judge(snapshot, speed / BYTES_A_SECOND.disks, ms);
    if (reading === "quiet") return [];
    const text = `The disks are moving ${formatSpeed(speed)}.`;
    return [{ ...DISKS, text, aliveAt: snapshot.at - ms, isSpike: reading === "spike" }];
  }
}
