// The processes that could be work, which is all but our own.
import { groupBy } from "../../base/group-by";
import { sysroot } from "../../base/system-path";
import { SECOND } from "../../base/time";
import { type Process, readArguments, readProcesses, startOf } from "../../macos/processes";
import { type Front, type Snapshot, thisFront } from "../snapshot";
import { GLIMPSE_MS } from "../thresholds";
import { type CommandLine, nameCommand } from "./command-line";
import { programOf } from "./programs";

export class ProcessTable {
  private readonly byPid = new Map<number, Process>();
  private byName?: Map<string, Process[]>;
  private byParent?: Map<number, Process[]>;
  private titles?: Set<string>;
  private readonly indexes = new Map<unknown, unknown>();

  constructor(
    readonly all: Process[] = [],
    /** Our own processes, which are not among `all`. */
    readonly ours: Process[] = [],
    /** The pids of our own, whether or not ps showed them. */
    readonly ourPids: number[] = [],
    /** What started the front, such as Raycast, which is busy with our own window. */
    readonly host?: Process,
    readonly at: number = Date.now(),
    /** By each process's id. */
    private readonly lines: Map<string, { line: CommandLine }> = new Map(),
  ) {
    for (const each of all) this.byPid.set(each.pid, each);
  }

  get(pid: number): Process | undefined {
    return this.byPid.get(pid);
  }

  /** The process that had this id, unless it has ended. */
  withId(id: string): Process | undefined {
    const found = this.get(parseInt(id));
    return found?.id === id ? found : undefined;
  }

  /** What was typed to start a process. An app or a service has only its name. */
  lineOf(process: Process): CommandLine {
    const { ownName } = programOf(process);
    return this.lines.get(process.id)?.line ?? { program: ownName, title: ownName };
  }

  named(name: string): Process[] {
    this.byName ??= groupBy(this.all, ({ executable }) => executable.name);
    return this.byName.get(name) ?? [];
  }

  /** Something that is worked out from the whole table, once. `create` is its key too. */
  index<T>(create: (table: ProcessTable) => T): T {
    if (!this.indexes.has(create)) this.indexes.set(create, create(this));
    return this.indexes.get(create) as T;
  }

  hasTitle(title: string): boolean {
    this.titles ??= new Set(this.all.map((each) => this.lineOf(each).title));
    return this.titles.has(title);
  }

  childrenOf({ pid }: Process): Process[] {
    this.byParent ??= groupBy(this.all, ({ parent }) => parent);
    return this.byParent.get(pid) ?? [];
  }

  /** Some processes, and all that they started. */
  familyOf(processes: Process[]): Process[] {
    const family = new Set(processes);
    for (const each of family) {
      for (const child of this.childrenOf(each)) family.add(child);
    }
    return [...family];
  }

  /** The nearest first. */
  ancestorsOf(process: Process): Process[] {
    const ancestors = new Set<Process>();
    for (let each = this.get(process.parent); each && !ancestors.has(each); each = this.get(each.parent)) {
      ancestors.add(each);
    }
    return [...ancestors];
  }

  msSince(before?: ProcessTable): number {
    return Math.max(GLIMPSE_MS, this.at - (before?.at ?? Infinity));
  }

  /** A process's share of a core since an earlier table, which is all that can tell. */
  shareOf(process: Process, before?: ProcessTable): number {
    if (!before) return 0;
    const earlier = before.get(process.pid);
    const seconds = this.msSince(before) / SECOND;
    // A new process may stand for many that came and went unseen, so its time is set against its own short life.
    const age = Math.max(1, (this.at - startOf(process)) / SECOND);
    if (earlier?.id !== process.id) return process.cpuSeconds / Math.min(age, seconds);
    // exec starts the time again, and a process that ends while ps is at work shows none.
    return Math.max(0, process.cpuSeconds - earlier.cpuSeconds) / seconds;
  }
}

/** The front and its host as they were first seen. Either can end, and another process be given its pid. */
const firstSeen = (): { ids?: string[]; timers?: string[] } => ({});

export async function readTable(snapshot: Snapshot): Promise<ProcessTable> {
  const { front = thisFront(), readTimerPids } = snapshot.asker;
  const all = await readProcesses();
  const at = Date.now();
  const seen = snapshot.keep(firstSeen);
  const knownPids = all.filter(({ id }) => seen.timers?.includes(id)).map(({ pid }) => pid);
  const timerPids = (await readTimerPids?.(knownPids)) ?? [];
  seen.timers = all.filter(({ pid }) => timerPids.includes(pid)).map(({ id }) => id);

  const candidates = all.filter(({ pid }) => pid === front.pid || pid === front.parent);
  seen.ids ??= candidates.map(({ id }) => id);
  const stillThere = (pid: number): Process | undefined =>
    candidates.find((each) => each.pid === pid && seen.ids?.includes(each.id));

  const ourPids = [process.pid, ...timerPids, ...(stillThere(front.pid) ? [front.pid] : [])];
  const ours = all.filter(
    (each) => ourPids.includes(each.pid) || (ourPids.includes(each.parent) && !isOthersWork(each, front)),
  );
  const others = ours.length > 0 ? all.filter((each) => !ours.includes(each)) : all;
  return new ProcessTable(others, ours, ourPids, stillThere(front.parent), at, await readLines(others));
}

/** The arguments of a process are read once, and again if it has become another program. */
let knownLines = new Map<string, { path: string; line: CommandLine }>();

async function readLines(all: Process[]): Promise<typeof knownLines> {
  const uid = process.getuid?.();
  const lines: typeof knownLines = new Map();
  const unread: Process[] = [];
  for (const each of all.filter((one) => (one.terminal || one.uid === uid || one.parent > 1) && mayBeTyped(one))) {
    const known = knownLines.get(each.id);
    if (known?.path === each.executable.path) lines.set(each.id, known);
    else if (!each.isNameless) unread.push(each);
  }
  const found = unread.length > 0 ? await readArguments(unread) : undefined;
  for (const each of unread) {
    const words = found?.get(each.pid);
    const { path, file } = each.executable;
    if (words) lines.set(each.id, { path, line: nameCommand(programOf(each).ownName, words, file) });
  }
  knownLines = lines;
  return lines;
}

/** An app's and a service's arguments say nothing that a user would know it by. */
function mayBeTyped(process: Process): boolean {
  const { appPath, isService } = programOf(process);
  return process.executable.file !== "" && !appPath && (!isService || Boolean(process.terminal));
}

/** A child of ours is ours, whatever it is called. But where the front is shared, only a system tool or Node can be. */
function isOthersWork({ parent, isNameless, executable: { path } }: Process, front: Front): boolean {
  if (!front.isShared || parent !== front.pid || isNameless) return false;
  return path !== process.execPath && !/^(\/usr)?\/s?bin\//.test(path.replace(sysroot() ?? "", ""));
}
