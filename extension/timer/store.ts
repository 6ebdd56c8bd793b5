import { chmodSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { codeOf, orNothing } from "../base/errors";
import { groupBy } from "../base/group-by";
import { log } from "../base/log";
import { isForbidden, ownerOf, readRecord, writeRecord } from "../base/record";
import { statePath } from "../base/system-path";
import { actionOf, type Slot, SLOTS } from "../power/actions";
import { historyOf, ID, idBelow, idWith, isScheduled, numberOf, orderOf, type Prefix, slotIn } from "./ids";
import { takeNumber } from "./numbers";
import { type Ending, type Outcome, OUTCOMES, type PastTimer, type Timer, wentWrong } from "./timer";

const KEPT = 20;
const REASON_LOST = "The reason could not be saved, most likely because the disk was full.";

type State = "pending" | Outcome;
type Marker = { id: string; state: State };

/** The user's timers, or those of schedules. */
type Series = "own" | "scheduled";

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

  /** An id that sorts after the rest of its slot, whatever the clock has done. */
  newId(prefix: Prefix, slot: Slot): string {
    const [newest] = this.markers(prefix === "s" ? "scheduled" : "own");
    const used = numberOf(newest?.id ?? "0");
    // The schedules' timers are set one at a time, under their lock.
    if (prefix === "s") return idWith(prefix, used + 1, slot);
    const older = this.pendingIds("own").find((id) => !slotIn(id) && this.slotOf(id) !== slot);
    if (older && !prefix) return idBelow(older, slot);
    return idWith(
      prefix,
      this.explaining(() => takeNumber(this.folder, used)),
      slot,
    );
  }

  /** A timer that can't be read may be anything, so it is taken for a power timer. */
  slotOf(id: string): Slot {
    return slotIn(id) ?? actionOf(this.tryRead(id) ?? { action: "" }).slot;
  }

  /** Whether one of the user's timers has been followed by another that takes its place, pending or not. */
  isSuperseded(id: string): boolean {
    const slot = this.slotOf(id);
    const isLater = (other: Marker): boolean => orderOf(other.id) > orderOf(id) && this.slotOf(other.id) === slot;
    return !isScheduled(id) && SLOTS[slot] === 1 && this.markers("own").some(isLater);
  }

  save(timer: Timer): void {
    this.explaining(() => writeRecord(this.path(timer.id, "json"), timer));
  }

  read(id: string): Timer {
    return readRecord<Timer>(this.path(id, "json"), (timer) => timer.id === id && isWhole(timer));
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

  /** Newest first. */
  pendingIds(series?: Series): string[] {
    const pending = this.markers(series).filter(({ state }) => state === "pending");
    return pending.map(({ id }) => id);
  }

  /** The pending timers that can be read. Unlike the status, it can't tell whether their processes are still there. */
  pendingTimers(series?: Series): Timer[] {
    const ids = orNothing(() => this.pendingIds(series)) ?? [];
    return ids.map((id) => this.tryRead(id)).filter((timer) => timer !== undefined);
  }

  /** Ends a timer, or corrects how it ended. It returns false if someone else got there first. */
  end(id: string, { outcome, reason, refusal }: Ending, from: State = "pending"): boolean {
    const marker = this.path(id, outcome);
    const isRenamed = this.explaining(() => {
      renameSync(this.path(id, from), marker);
      return true;
    }, false);
    if (!isRenamed) return false;
    log(`Timer ${id} ended: ${outcome}. ${reason ?? ""}`.trim());
    try {
      writeRecord(marker, { at: Date.now(), reason, refusal });
      this.prune(id);
    } catch {
      // The rename has settled it. A full disk only costs the reason.
    }
    return true;
  }

  /** Adds an occasion that never had a timer to the history. It gives its id. */
  addOutcome(timer: Omit<Timer, "id">, { outcome, reason }: Ending): string {
    const id = this.newId("s", actionOf(timer).slot);
    this.save({ ...timer, id });
    this.explaining(() => writeRecord(this.path(id, outcome), { at: Date.now(), reason }));
    log(`Timer ${id} was never set: ${outcome}. ${reason}`);
    this.prune(id);
    return id;
  }

  /** How a timer ended, if it has and that is still known. */
  past(id: string): PastTimer | undefined {
    return this.ended()
      .filter((marker) => marker.id === id)
      .map((marker) => this.pastOf(marker))[0];
  }

  /** How the last timers ended, newest first. */
  recent(): PastTimer[] {
    const histories = groupBy(this.ended(), ({ id }) => historyOf(id));
    const lastOf = (markers: Marker[]): PastTimer[] => this.lastToEnd(markers).map((marker) => this.pastOf(marker));
    const recent = lastOf(histories.get("power") ?? []);
    histories.delete("power");
    for (const past of [...histories.values()].flatMap(lastOf)) {
      const place = recent.findIndex(({ at }) => at < past.at);
      recent.splice(place < 0 ? recent.length : place, 0, past);
    }
    return recent.slice(0, KEPT);
  }

  private ended(): Marker[] {
    return this.markers().filter(({ state }) => state !== "pending");
  }

  /**
   * The last few of one history, the latest first. In a slot that holds one timer, they ended in the order of their ids,
   * whatever the clock says.
   */
  private lastToEnd(markers: Marker[]): Marker[] {
    const history = historyOf(markers[0]?.id ?? "");
    if (history !== "scheduled" && SLOTS[history] === 1) return markers.slice(0, KEPT);
    const timed = markers.map((marker) => ({ marker, at: this.pastOf(marker).at }));
    return timed
      .sort((a, b) => b.at - a.at)
      .map(({ marker }) => marker)
      .slice(0, KEPT);
  }

  private pastOf({ id, state }: Marker): PastTimer {
    const outcome = state as Outcome;
    const marker = this.path(id, outcome);
    const note = orNothing(() => readRecord<PastTimer>(marker, ({ at }) => isInstant(at)));
    const stats = note ? undefined : orNothing(() => statSync(marker));
    const reason = stats?.size === 0 && wentWrong({ outcome }) ? REASON_LOST : note?.reason;
    const timer = this.tryRead(id);
    return {
      id,
      outcome,
      action: timer?.action ?? "unknown",
      at: note?.at ?? Math.round(stats?.ctimeMs ?? Date.now()),
      reason: typeof reason === "string" ? reason : undefined,
      refusal: note?.refusal,
      occasion: timer?.occasion,
      setAt: timer?.setAt,
    };
  }

  /** The files of a series, or of both, newest first. */
  private files(series?: Series): { name: string; id: string }[] {
    const names = this.explaining(() => readdirSync(this.folder), []);
    const files = names.map((name) => ({ name, id: ID.exec(name)?.[0] ?? "" }));
    const wanted = files.filter(({ id }) => id && (!series || isScheduled(id) === (series === "scheduled")));
    return wanted.sort((a, b) => (orderOf(a.name) < orderOf(b.name) ? 1 : -1));
  }

  private markers(series?: Series): Marker[] {
    const all = this.files(series).map(({ name, id }) => ({ id, state: name.slice(id.length + 1) as State }));
    return all.filter(({ state }) => state === "pending" || OUTCOMES.includes(state));
  }

  /** Keeps the last few of the history that a timer has just joined. */
  private prune(ended: string): void {
    const isInHistory = ({ id }: { id: string }): boolean => historyOf(id) === historyOf(ended);
    const all = this.ended().filter(isInHistory);
    if (all.length < KEPT) return;
    const kept = this.lastToEnd(all).map(({ id }) => id);
    // The newest is what the next id has to sort after.
    const needed = [...kept, ended, all[0]?.id];
    const [oldest = ""] = kept.map(orderOf).sort();
    for (const { name, id } of this.files().filter(isInHistory)) {
      // A timer with no marker is still being set, unless it is older than all of these.
      const isOver = all.some((marker) => marker.id === id) || (orderOf(id) < oldest && !this.isPending(id));
      if (isOver && !needed.includes(id)) rmSync(`${this.folder}/${name}`, { force: true });
    }
  }

  private explaining<T>(work: () => T, ifMissing?: T): T {
    try {
      return work();
    } catch (cause) {
      if (codeOf(cause) === "ENOENT" && ifMissing !== undefined) return ifMissing;
      const where = "Timers can’t be kept in ~/Library/Application Support/power-commands.";
      throw new Error(`${where} ${this.troubleIn(cause)}`, { cause });
    }
  }

  private troubleIn(error: unknown): string {
    const code = codeOf(error);
    if (code === "ENOSPC") return "The disk is full. Free some space, and try again.";
    if (code === "EDQUOT") return "Your share of the disk is full. Free some space, and try again.";
    if (isForbidden(error)) return `Permission was denied. That folder belongs to ${ownerOf(this.folder)}.`;
    return `Check that it is a folder that you can write to (${code}).`;
  }
}

function isWhole({ action, trigger, setAt }: Partial<Timer>): boolean {
  if (typeof action !== "string" || !isInstant(setAt)) return false;
  if (trigger?.kind === "time") return isInstant(trigger.at);
  return trigger?.kind === "condition" && typeof trigger.name === "string" && typeof trigger.words === "string";
}

function isInstant(value: unknown): boolean {
  return typeof value === "number" && !Number.isNaN(new Date(value).getTime());
}
