// What is waited for until it ends, however silent it is: a process, and a wrapped command.
import { sentences } from "../../base/sentences";
import { type Process, startOf } from "../../macos/processes";
import { formatAge } from "../../when/format";
import { someAre } from "../describe";
import { isDoing, type Job, type Kind } from "../job";
import { KeptProcesses } from "../owners/kept";
import { findByPid } from "../owners/names";
import { type Owners, readOwners } from "../owners/owners";
import { programOf } from "../owners/programs";
import type { Snapshot } from "../snapshot";

const SHOWN = 5;

/** A process that the user named, as a job. It goes by its command's name only if it is that command's owner. */
export function jobOfProcess(process: Process, owners: Owners): Job {
  const { identity, process: owner } = owners.of(process);
  const { program, title } = owners.table.lineOf(process);
  const own =
    owner === process
      ? { ...identity, processId: process.id }
      : { name: program, who: title, title, folder: identity.folder };
  const since = Math.min(startOf(process), Date.now());
  return { ...own, ...isDoing(own, "running."), id: process.id, ownerId: process.id, kind: "process", since };
}

/** Busy until the processes of a name have ended, or the one that had a pid at the first look. */
export class Running implements Kind {
  ending?: string;
  private readonly kept: KeptProcesses;
  private findAll?: (owners: Owners) => Process[];

  constructor(
    private readonly name: string,
    private readonly pid: number | undefined,
    options: { isForNotice?: boolean },
  ) {
    this.kept = new KeptProcesses(options);
  }

  async check(snapshot: Snapshot): Promise<Job[]> {
    const name = this.pid === undefined ? this.name : `${this.name} (pid ${this.pid})`;
    const owners = await snapshot.read(readOwners);
    this.findAll ??= this.choose(owners);
    const found = this.kept.update(this.findAll(owners), owners.table);
    const pids = found.map(({ pid }) => pid);
    this.ending = pids.length === 0 ? `${name} quit.` : undefined;
    if (pids.length === 0) return [];
    const folder = found[0] && owners.commandOf(found[0])?.folder;
    const since = Math.min(snapshot.at, ...found.map(startOf));
    const job: Job = {
      id: `running ${name}`,
      kind: "process",
      name,
      who: name,
      title: name,
      folder,
      since,
      text: `${name} is running.`,
    };
    if (pids.length === 1) return [job];
    const listed = pids.slice(0, SHOWN).join(", ") + (pids.length > SHOWN ? "…" : "");
    const text = `It waits for all ${pids.length} processes called ${name} (pids ${listed}).`;
    return [{ ...job, text: `${text} Try “after pid ${pids[0]}” to wait for just one.` }];
  }

  private choose({ table }: Owners): (owners: Owners) => Process[] {
    if (this.pid !== undefined) {
      const { id } = findByPid(this.pid, table);
      return (owners) => owners.table.all.filter((each) => each.id === id);
    }
    const isApp = (each: Process): boolean => programOf(each).isApp && programOf(each).ownName === this.name;
    if (!table.all.some(isApp)) {
      return (owners) => owners.table.all.filter((each) => !programOf(each).isApp && owners.isCalled(each, this.name));
    }
    // An app's folder can also hold tools that outlive it. Its own executable is the one with its name, if any is.
    const isMain = (each: Process): boolean => isApp(each) && each.executable.name === this.name;
    const isMeant = table.all.some(isMain) ? isMain : isApp;
    return (owners) => owners.table.all.filter(isMeant);
  }
}

/** Commands that the command line has wrapped. Their wrappers say when they end, so there is nothing to read. */
export class WrappedCommands implements Kind {
  ending?: string;
  report?: string;
  /** The commands that are waited for, or last were. */
  names: string[] = [];
  /** By each wrapper's id. */
  private readonly running = new Map<string, { name: string; folder?: string; since: number }>();

  start(id: string, name: string, folder?: string): void {
    this.running.set(id, { name, folder, since: Date.now() });
    this.names = [...this.running.values()].map((each) => each.name);
  }

  /** Notes the end of a command, and gives whether others are still running. */
  end(id: string, status: number): boolean {
    const { name = "A command", folder, since = Date.now() } = this.running.get(id) ?? {};
    this.ending = sentences(this.ending, `${name} exited with ${status}.`);
    this.report = `${name}${folder ? ` in ${folder}` : ""} exited with ${status}, after ${formatAge(Date.now() - since)}.`;
    this.running.delete(id);
    return this.running.size > 0;
  }

  async check(): Promise<Job[]> {
    const names = [...this.running.values()].map(({ name }) => name);
    const text = `${someAre(names)} still running.`;
    return names.length > 0 ? [{ id: "wrapped", kind: "command", name: "command", who: "The command", text }] : [];
  }
}
