import { setTimeout as sleep } from "node:timers/promises";
import { isMainThread } from "node:worker_threads";
import { GLIMPSE_MS, LONGEST_GAP_MS, SAMPLE_MS } from "./thresholds";

type Reader<T> = (snapshot: Snapshot) => Promise<T>;
type Readings = Map<Reader<unknown>, { at: number; value: Promise<unknown> }>;

/** The process that set the timer, and the one that started it. Neither is work to wait for. */
export interface Front {
  pid: number;
  parent: number;
  /** Raycast runs every extension in a thread of one process, so some of its children are other people's work. */
  isShared?: boolean;
}

export const thisFront = (): Front => ({ pid: process.pid, parent: process.ppid, isShared: !isMainThread });

/** Who is looking. It is the same for every look of a wait. */
export interface Asker {
  /** The folder of our own files, which tells one front from another. */
  assets: string;
  /** Nobody is there to answer a privacy prompt, whatever has been allowed elsewhere. */
  isUnattended?: boolean;
  /** Someone is typing or about to be asked, so what only shows as a change gets less than a second. */
  cannotWait?: boolean;
  front?: Front;
  /** The pids of the pending timers, each known to be running. Those in `known` need not be asked again. */
  readTimerPids?: (known: number[]) => Promise<number[]>;
}

/**
 * The opening looks have only a second to go by. The last look comes
 * just before acting, and spares no effort.
 */
export type Purpose = "opening" | "poll" | "last";

/** The Mac as one look finds it. However many kinds of job ask for a reading, its tool runs once. */
export class Snapshot {
  readonly at = Date.now();
  private readonly readings: Readings = new Map();

  constructor(
    readonly asker: Asker,
    readonly purpose: Purpose = "opening",
    /** The times that were not watched, because the Mac was asleep. */
    private readonly sleeps: { from: number; to: number }[] = [],
    private readonly earlier: Readings = new Map(),
    private readonly memory: Map<unknown, unknown> = new Map(),
  ) {}

  next(purpose: Purpose, hasSlept: boolean = false): Snapshot {
    const isWatched = !hasSlept && Math.abs(Date.now() - this.at) <= LONGEST_GAP_MS;
    if (isWatched) {
      return new Snapshot(this.asker, purpose, this.sleeps, new Map([...this.earlier, ...this.readings]), this.memory);
    }
    return new Snapshot(
      this.asker,
      purpose,
      [...this.sleeps, { from: this.at, to: Date.now() }],
      undefined,
      this.memory,
    );
  }

  /** A reading from before this can't be compared with. */
  get wokeAt(): number {
    return this.sleeps.at(-1)?.to ?? -Infinity;
  }

  /** How long the Mac has been awake since some instant. */
  awakeSince(at: number): number {
    const asleep = this.sleeps.map(({ from, to }) => Math.max(0, to - Math.max(from, at)));
    return asleep.reduce((awake, ms) => awake - ms, this.at - at);
  }

  /** The next of the opening looks. */
  async shortlyAfter(): Promise<Snapshot> {
    await sleep(this.asker.cannotWait ? GLIMPSE_MS : SAMPLE_MS);
    return this.next("opening");
  }

  read<T>(reader: Reader<T>): Promise<T> {
    const reading = this.readings.get(reader) ?? { at: Date.now(), value: reader(this) };
    this.readings.set(reader, reading);
    return reading.value as Promise<T>;
  }

  /** A reading, and the last one like it if that worked and the Mac has not slept since. */
  async compare<T>(reader: Reader<T>): Promise<{ now: T; before?: T; ms: number }> {
    const now = await this.read(reader);
    const earlier = this.earlier.get(reader);
    const ms = Math.max(GLIMPSE_MS, (this.readings.get(reader)?.at ?? 0) - (earlier?.at ?? Infinity));
    return { now, before: (await earlier?.value.catch(() => undefined)) as T | undefined, ms };
  }

  /** Something that lasts from look to look, and that a wait shares with its warning. `create` is its key too. */
  keep<T>(create: () => T): T {
    if (!this.memory.has(create)) this.memory.set(create, create());
    return this.memory.get(create) as T;
  }
}
