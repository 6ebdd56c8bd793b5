// The work that the user named: an app's, an agent's, or any other job's. named-command.ts has a command's.
import type { Process } from "../../macos/processes";
import { nameFor } from "../choices";
import { isDoing, isWaitedFor, type Job, type Kind } from "../job";
import { appOf, type Command } from "../owners/command";
import { KeptProcesses } from "../owners/kept";
import { runsVirtualMachines } from "../owners/lists";
import { pick } from "../owners/names";
import { readOwners } from "../owners/owners";
import { familyOfApp, isVirtualMachine, programOf, withoutTerminals } from "../owners/programs";
import { type ProcessTable, readTable } from "../owners/table";
import { Signs } from "../signs";
import type { Snapshot } from "../snapshot";
import { HOT, SIGNS } from "../thresholds";
import { Apps } from "./apps";
import { Commands } from "./commands";
import { jobOfProcess } from "./running";

export class NamedApp implements Kind {
  ending?: string;
  private readonly signs: Signs;
  private readonly holds = new Apps(({ pid }) => this.pids.has(pid));
  /** A command under tmux has no app above it, so it could be in any terminal's window. */
  private readonly commands = new Commands((command, table) => {
    if (this.pids.has(command.owner.pid)) return true;
    return this.hasTerminals && !appOf(command, table);
  });
  private pids = new Set<number>();
  private hasTerminals = false;
  private mainId = "";

  constructor(
    private readonly app: string,
    quietMs: number,
  ) {
    this.signs = new Signs(SIGNS.app, quietMs);
  }

  async check(snapshot: Snapshot): Promise<Job[]> {
    const { app } = this;
    const { now: table, before } = await snapshot.compare(readTable);
    const inside = familyOfApp(app, table);
    const main =
      table.withId(this.mainId) ?? inside.find((each) => programOf(each).isApp && programOf(each).name === app);
    this.ending = main ? undefined : `${app} quit.`;
    if (!main) return [];
    this.mainId = main.id;
    const family = table.familyOf([main, ...inside]);
    this.pids = new Set(family.map(({ pid }) => pid));

    const itsOwn = withoutTerminals(family, main);
    const inTerminals = family.filter(({ terminal }) => terminal && terminal !== main.terminal);
    this.hasTerminals = inTerminals.length > 0;
    // An app that was opened from a terminal is a command there, whose output counts.
    const commands = this.hasTerminals || main.terminal ? await this.commands.check(snapshot) : [];
    // An idle machine and a monitor in a terminal both use more than an idle app, so these count only while hot.
    const machines = runsVirtualMachines(app) ? table.all.filter(isVirtualMachine) : [];
    const hot = [...machines, ...inTerminals].filter((each) => table.shareOf(each, before) >= HOT);
    const own = await this.findOwnWork(snapshot, table, main, [...itsOwn, ...hot]);
    return [...commands, ...own];
  }

  private async findOwnWork(
    snapshot: Snapshot,
    table: ProcessTable,
    main: Process,
    processes: Process[],
  ): Promise<Job[]> {
    const { app: name } = this;
    const sign = await this.signs.findSign(snapshot, table, processes);
    const job = {
      id: `app ${name}`,
      ownerId: name,
      kind: "app",
      name,
      who: name,
      appPath: programOf(main).appPath,
      processId: main.id,
    } as const;
    const working = sign ? [{ ...job, ...isDoing(job, `${sign.words}.`), isSpike: sign.isSpike }] : [];
    if (sign && !sign.isSpike) {
      this.holds.saw(snapshot.at);
      return working;
    }
    const holds = await this.holds.check(snapshot);
    return holds.some(isWaitedFor) ? holds : [...working, ...holds];
  }
}

/** The turn of the agents that a name fits, or of any. */
export class NamedAgent implements Kind {
  ending?: string;
  private agents: Command[] = [];
  private readonly kept: KeptProcesses;
  private readonly commands = new Commands((command) => this.agents.includes(command));
  private readonly holds = new Apps(({ owner }) => this.agents.some((agent) => agent === owner?.command));

  constructor(
    private readonly name: string | undefined,
    options: { isForNotice?: boolean },
  ) {
    this.kept = new KeptProcesses(options);
  }

  async check(snapshot: Snapshot): Promise<Job[]> {
    const { name } = this;
    const owners = await snapshot.read(readOwners);
    const all = owners.commands.filter(({ role }) => role === "agent");
    const named = name ? pick(name, all, ({ owner }) => owners.namesOf(owner)) : all;
    const kept = this.kept.update(
      named.map(({ owner }) => owner),
      owners.table,
    );
    this.ending = kept.length > 0 ? undefined : `${name ?? "The agent"} quit.`;
    if (this.ending) return [];

    // The sessions of a daemon are part of it.
    const family = new Set(owners.table.familyOf(kept));
    this.agents = all.filter(({ owner }) => family.has(owner));
    // One that has been stopped, or no longer looks like an agent, may be in a turn for all that we can tell.
    const unknown = kept.filter((each) => owners.commandOf(each)?.role !== "agent");
    const jobs = [...(await this.commands.check(snapshot)), ...unknown.map((each) => jobOfProcess(each, owners))];
    const isInTurn = jobs.some((job) => isWaitedFor(job) && !job.isSpike);
    return isInTurn ? jobs : [...jobs, ...(await this.holds.check(snapshot))];
  }
}

/** The jobs of one kind that a name fits, for a job that has no process of its own, such as Screen Sharing. */
export class NamedJob implements Kind {
  constructor(
    private readonly name: string,
    private readonly kind: Kind,
  ) {}

  async check(snapshot: Snapshot): Promise<Job[]> {
    return (await this.kind.check(snapshot)).filter((job) => nameFor(job, [this.name]));
  }
}
