// The one rule for a job with an owner: it counts while it shows a sign of life, and then for as long as a claim lasts.
import { MINUTE, SECOND } from "../base/time";
import { readProcessTraffic } from "../macos/network";
import type { Process } from "../macos/processes";
import { formatAge } from "../when/format";
import type { ProcessTable } from "./owners/table";
import { formatSpeed, Rate } from "./rate";
import type { Snapshot } from "./snapshot";
import { GLIMPSE_MS, QUIET_MS, SLOW_POLL_MS } from "./thresholds";

interface Sign {
  /** To follow "is": "working, 380% CPU". */
  words: string;
  isSpike?: boolean;
}

export const describeShare = (share: number): string => `working, ${Math.round(share * 100)}% CPU`;

/** What has been seen of one job's owner. */
export class Signs {
  /** The job's last sign of life. */
  aliveAt = -Infinity;
  private readonly rate: Rate;
  private trustedUntil = -Infinity;
  private livesByTraffic = false;
  private before?: { table: ProcessTable; ids: string };

  constructor(
    private readonly least: { cpu: number; traffic: number },
    /** With a quiet time of its own, it is all that a timer waits for, and has no patience to fall back on. */
    private readonly quietMs?: number,
  ) {
    this.rate = new Rate(quietMs ?? QUIET_MS.work);
  }

  /** Takes note of a sign whose time is known, such as a terminal's last output. */
  saw(at: number): void {
    this.aliveAt = Math.max(this.aliveAt, at);
  }

  get hasLooked(): boolean {
    return this.before !== undefined;
  }

  /** Lets its claim hold until then, whatever it shows. */
  trustUntil(at: number): void {
    this.trustedUntil = at;
  }

  /** Looks for a sign in some processes: processor time, children that come and go, or their own traffic. */
  async findSign(snapshot: Snapshot, table: ProcessTable, processes: Process[]): Promise<Sign | undefined> {
    let sign = this.findInProcesses(snapshot, table, processes);
    if (sign && !sign.isSpike) this.livesByTraffic = false;
    else sign = (await this.findInTraffic(snapshot, processes)) ?? sign;
    if (sign && !sign.isSpike) this.saw(snapshot.at);
    return sign;
  }

  /** Whether its last sign is recent enough for a claim to hold. Time that the Mac spent asleep is no silence. */
  isWithin(patienceMs: number, snapshot: Snapshot): boolean {
    return snapshot.at < this.trustedUntil || snapshot.awakeSince(this.aliveAt) < patienceMs;
  }

  /** "It has been silent for 12 min." */
  describeSilence(now: number): string | undefined {
    const ms = now - this.aliveAt;
    if (ms === Infinity) return "It shows no sign of life.";
    return ms >= MINUTE ? `It has been silent for ${formatAge(ms)}.` : undefined;
  }

  private findInProcesses(snapshot: Snapshot, table: ProcessTable, processes: Process[]): Sign | undefined {
    const before = this.before && this.before.table.at >= snapshot.wokeAt ? this.before : undefined;
    const ids = processes.map(({ id }) => id).sort();
    this.before = { table, ids: ids.join() };

    const share = processes.reduce((total, each) => total + table.shareOf(each, before?.table), 0);
    const load = share / this.least.cpu;
    const reading = this.rate.judge(snapshot, load, table.msSince(before?.table));
    if (reading === "busy") return { words: describeShare(share) };
    // A child's time goes with it, so a build of short steps shows in no counter.
    if (before && before.ids !== this.before.ids) return { words: "starting and ending other programs" };
    return reading === "spike" ? { words: describeShare(share), isSpike: true } : undefined;
  }

  private async findInTraffic(snapshot: Snapshot, processes: Process[]): Promise<Sign | undefined> {
    const traffic = snapshot.keep(newTraffic);
    // A job with patience can't be lost between two readings.
    const mayBeOld = this.quietMs === undefined && snapshot.purpose === "poll";
    const isFresh = mayBeOld && snapshot.at - traffic.at < SLOW_POLL_MS;
    const speeds = await (isFresh ? traffic.speeds : snapshot.read(readSpeeds));
    // nettop is only a hint, until it is all that shows a job to be alive.
    if (speeds instanceof Error && this.livesByTraffic) throw speeds;
    if (speeds instanceof Error) return undefined;
    const speed = processes.reduce((total, { pid }) => total + (speeds.get(pid) ?? 0), 0);
    this.livesByTraffic ||= speed >= this.least.traffic;
    return speed >= this.least.traffic ? { words: `moving ${formatSpeed(speed)} over the network` } : undefined;
  }
}

/** The signs of the jobs of one kind, each for as long as its job is there. */
export class SignsByJob {
  private readonly byJob = new Map<string, Signs>();

  of(id: string, least: { cpu: number; traffic: number }): Signs {
    const signs = this.byJob.get(id) ?? new Signs(least);
    this.byJob.set(id, signs);
    return signs;
  }

  keepOnly(ids: string[]): void {
    const kept = new Set(ids);
    for (const id of this.byJob.keys()) {
      if (!kept.has(id)) this.byJob.delete(id);
    }
  }
}

type ByPid = Map<number, number>;

interface Traffic {
  at: number;
  totals?: Promise<ByPid | Error>;
  speeds: Promise<ByPid | Error>;
}

const newTraffic = (): Traffic => ({ at: -Infinity, speeds: Promise.resolve(new Map()) });

/** Each process's bytes a second since the last reading, or why that failed. */
function readSpeeds(snapshot: Snapshot): Promise<ByPid | Error> {
  const traffic = snapshot.keep(newTraffic);
  const ms = Math.max(GLIMPSE_MS, snapshot.at - traffic.at);
  const earlier = traffic.at >= snapshot.wokeAt ? traffic.totals : undefined;
  const totals = readProcessTraffic().catch((error: Error) => error);

  async function compare(): Promise<ByPid | Error> {
    const before = await earlier;
    // With nothing to compare it with, nobody has to wait for this reading.
    if (!before) return new Map();
    const now = await totals;
    if (now instanceof Error) return now;
    if (before instanceof Error) return before;
    return new Map([...now].map(([pid, bytes]) => [pid, (Math.max(0, bytes - (before.get(pid) ?? 0)) * SECOND) / ms]));
  }

  return Object.assign(traffic, { at: snapshot.at, totals, speeds: compare() }).speeds;
}
