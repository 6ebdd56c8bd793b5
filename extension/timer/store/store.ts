import { chmodSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { statePath } from "../../macos/system-path";
import { Refusal } from "../../when/text";
import { type Ending, type Outcome, OUTCOMES, type PastTimer, type Timer } from "../timer";
import { readRecord, writeRecord } from "../../macos/record";

const KEPT = 20;
const ID = "\\d{8}-[a-z0-9]+";
const MARKER = new RegExp(`^(${ID})\\.(pending|${OUTCOMES.join("|")})$`);

const TROUBLE: Record<string, string> = {
  ENOSPC: "The disk is full. Free some space, and try again.",
  EDQUOT: "Your share of the disk is full. Free some space, and try again.",
  EACCES: "Permission was denied. Check who owns that folder.",
};

type State = "pending" | Outcome;

/**
 * The folder that every front shares. A timer is `<id>.json`, which only its own process writes, and a marker,
 * `<id>.pending`. Whoever renames the marker to `<id>.<outcome>` has ended the timer, and nobody else can.
 */
export class Store {
  readonly folder: string;

  /** A test timer has a folder of its own, so that it leaves a real one alone. */
  constructor({ test = false }: { test?: boolean } = {}) {
    this.folder = statePath(test ? "test" : "");
  }

  path(id: string, ending: State | "json" | "sock"): string {
    return `${this.folder}/${id}.${ending}`;
  }

  /** Makes the folder, and throws if a file can't be written there. */
  prepare(): void {
    // Every command in Raycast has the same pid.
    const probe = `${this.folder}/probe-${Math.random().toString(36).slice(2)}`;
    this.explaining(() => {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      chmodSync(this.folder, 0o700);
      writeRecord(probe, {});
      rmSync(probe, { force: true });
    });
  }

  /** An id that sorts after every timer so far, whatever the clock has done. */
  newId(): string {
    return idAfter(this.newestId(), process.pid.toString(36));
  }

  /** An id for a timer that must replace none. No pid starts with 0, so one that is set at the same moment is newer. */
  yieldingId(): string {
    const markers = this.markers();
    if (markers.some(({ state }) => state === "pending")) throw new Refusal("Another timer was pending.");
    return idAfter(markers[0]?.id, `0${process.pid.toString(36)}`);
  }

  /**
   * Adds an outcome that never was a timer to the history. A timer does not fire once there is a newer id, in any
   * release, so this one sorts before a pending timer's, and before any that is about to be set.
   */
  addOutcome(timer: Omit<Timer, "id">, ending: Ending): string {
    const [newest] = this.markers();
    const suffix = `${newest?.state === "pending" ? "00" : "zzzzzz"}${Date.now().toString(36)}${(added++).toString(36)}`;
    const id = `${newest?.id.slice(0, 8) ?? "00000000"}-${suffix}`;
    this.save({ ...timer, id });
    this.explaining(() => writeRecord(this.path(id, ending.outcome), { at: Date.now(), reason: ending.reason }));
    this.prune();
    return id;
  }

  save(timer: Timer): void {
    this.explaining(() => writeRecord(this.path(timer.id, "json"), timer));
  }

  read(id: string): Timer {
    return readRecord<Timer>(this.path(id, "json"), ({ action, trigger, setAt, ...rest }) => {
      const isTrigger =
        trigger?.kind === "time"
          ? isInstant(trigger.at)
          : trigger?.kind === "condition" && typeof trigger.name === "string" && typeof trigger.words === "string";
      return rest.id === id && typeof action === "string" && isInstant(setAt) && isTrigger;
    });
  }

  tryRead(id: string): Timer | undefined {
    return orNothing(() => this.read(id));
  }

  /** Makes a saved timer pending. */
  publish(id: string): void {
    this.explaining(() => writeFileSync(this.path(id, "pending"), "", { mode: 0o600 }));
  }

  isPending(id: string): boolean {
    return existsSync(this.path(id, "pending"));
  }

  /** Newest first. There is more than one only for the moment that it takes a new timer to replace the last. */
  pendingIds(): string[] {
    return this.markers().flatMap(({ id, state }) => (state === "pending" ? id : []));
  }

  tryPendingIds(): string[] {
    return orNothing(() => this.pendingIds()) ?? [];
  }

  newestId(): string | undefined {
    return this.markers()[0]?.id;
  }

  /** Ends a timer, or corrects how it ended. It returns false if someone else got there first. */
  end(id: string, { outcome, reason }: Ending, from: State = "pending"): boolean {
    const marker = this.path(id, outcome);
    if (!this.explaining(() => (renameSync(this.path(id, from), marker), true), false)) return false;
    try {
      writeRecord(marker, { at: Date.now(), reason });
      this.prune();
    } catch {
      // The rename has settled it. A full disk only costs the reason.
    }
    return true;
  }

  /** How the last timers ended, newest first. */
  recent(): PastTimer[] {
    return this.markers()
      .flatMap(({ id, state }) => (state === "pending" ? [] : { id, outcome: state }))
      .slice(0, KEPT)
      .map(({ id, outcome }) => {
        const marker = this.path(id, outcome);
        const note = orNothing(() => readRecord<PastTimer>(marker, ({ at }) => isInstant(at)));
        return {
          id,
          outcome,
          action: this.tryRead(id)?.action ?? "unknown",
          at: note?.at ?? Math.round(orNothing(() => statSync(marker).ctimeMs) ?? Date.now()),
          reason: typeof note?.reason === "string" ? note.reason : undefined,
        };
      });
  }

  private names(): string[] {
    return this.explaining(() => readdirSync(this.folder), []);
  }

  private markers(): { id: string; state: State }[] {
    return this.names()
      .sort()
      .reverse()
      .flatMap((name) => {
        const [, id, state] = MARKER.exec(name) ?? [];
        return id ? { id, state: state as State } : [];
      });
  }

  private prune(): void {
    const oldest = this.markers().filter(({ state }) => state !== "pending")[KEPT - 1]?.id ?? "";
    for (const name of this.names()) {
      const id = new RegExp(`^${ID}`).exec(name)?.[0];
      if (id && id < oldest && !this.isPending(id)) rmSync(`${this.folder}/${name}`, { force: true });
    }
  }

  private explaining<T>(work: () => T, ifMissing?: T): T {
    try {
      return work();
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" && ifMissing !== undefined) return ifMissing;
      const trouble = TROUBLE[code] ?? `Check that it is a folder that you can write to (${code}).`;
      throw new Error(`Timers can’t be kept in ~/Library/Application Support/power-commands. ${trouble}`);
    }
  }
}

let added = 0;

function idAfter(newest: string | undefined, suffix: string): string {
  return `${String(parseInt(newest ?? "0", 10) + 1).padStart(8, "0")}-${suffix}`;
}

function isInstant(value: unknown): boolean {
  return typeof value === "number" && !Number.isNaN(new Date(value).getTime());
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
