// A program that the user named: until it ends, however silent it is, and then the rest of the line that it was typed in.
import { sentences } from "../../base/sentences";
import type { Process } from "../../macos/processes";
import { someOf } from "../describe";
import { isWaitedFor, type Job, type Kind } from "../job";
import type { Command } from "../owners/command";
import { KeptProcesses } from "../owners/kept";
import { type Owners, readOwners } from "../owners/owners";
import { programOf } from "../owners/programs";
import { neverEnds } from "../owners/tree";
import type { Snapshot } from "../snapshot";
import { PATIENCE_MS } from "../thresholds";
import { Commands } from "./commands";
import { jobOfProcess } from "./running";

/** A command line that a named program was part of. */
interface Line {
  roots: string[];
  /** Whatever comes next in this terminal's foreground follows it. */
  terminal?: string;
  /** How many looks in a row have found nothing more of it. */
  idleLooks: number;
}

const MOST_LINES = 20;

export class NamedCommand implements Kind {
  ending?: string;
  private readonly kept: KeptProcesses;
  private readonly followers: Commands;
  /** A server of the same name is only meant if nothing else was there to mean. */
  private meansServers?: boolean;
  private lines: Line[] = [];
  /** What has ended so far: "train.py". */
  private ended?: string;
  private lastFollower?: Job;

  constructor(
    private readonly name: string,
    options: { isForNotice?: boolean },
  ) {
    this.kept = new KeptProcesses(options);
    const patienceMs = options.isForNotice ? PATIENCE_MS.afterNamed : PATIENCE_MS.command;
    this.followers = new Commands((command) => this.isOnItsLine(command), patienceMs);
  }

  async check(snapshot: Snapshot): Promise<Job[]> {
    const owners = await snapshot.read(readOwners);
    const isNextInLoop = (each: Process): boolean => this.isOnItsLine(owners.commandOf(each));
    const running = this.kept.update(this.findNamed(owners), owners.table, isNextInLoop);
    if (running.length === 0) return this.checkFollowers(snapshot);

    this.noteLines(running.flatMap((each) => owners.commandOf(each) ?? []));
    const jobs = running.map((each) => jobOfProcess(each, owners));
    this.ended = someOf([...new Set(jobs.map(({ who }) => who))]);
    this.lastFollower = undefined;
    this.ending = undefined;
    return jobs;
  }

  private findNamed(owners: Owners): Process[] {
    const named = owners.table.all.filter((each) => !programOf(each).isApp && owners.isCalled(each, this.name));
    const ending = named.filter((each) => !isEndless(each, owners));
    this.meansServers ??= ending.length === 0;
    return this.meansServers ? named : ending;
  }

  private noteLines(commands: Command[]): void {
    const typed = [...new Set(commands)].filter(({ role }) => role !== "agent").slice(-MOST_LINES);
    const lines = typed.map(({ roots, place, owner }) => ({
      roots: roots.map(({ id }) => id),
      terminal: place === "foreground" ? owner.terminal : undefined,
      idleLooks: 0,
    }));
    const earlier = this.lines.filter((line) => !lines.some(({ roots }) => roots[0] === line.roots[0]));
    this.lines = [...earlier, ...lines].slice(-MOST_LINES);
  }

  private isOnItsLine(command?: Command): boolean {
    return command !== undefined && this.lines.some((line) => follows(line, command));
  }

  private async checkFollowers(snapshot: Snapshot): Promise<Job[]> {
    const followers = (await this.followers.check(snapshot)).filter(isWaitedFor);
    const { commands } = await snapshot.read(readOwners);
    const busy = commands.filter(({ owner }) => followers.some(({ id }) => id === owner.id));
    for (const line of this.lines) {
      line.idleLooks = busy.some((each) => follows(line, each)) ? 0 : line.idleLooks + 1;
    }
    // One look can fall between two commands of a line. What starts after two was typed anew.
    this.lines = this.lines.filter(({ idleLooks }) => idleLooks < 2);

    const ended = `${this.ended ?? this.name} ended.`;
    this.lastFollower = followers[0] ?? this.lastFollower;
    const isStillThere = commands.some(({ owner }) => owner.id === this.lastFollower?.id);
    const after =
      this.lastFollower && `${this.lastFollower.who} followed it, and ${isStillThere ? "went silent" : "ended"}.`;
    this.ending = followers.length > 0 ? undefined : sentences(ended, after);
    return followers.map((job) => ({
      ...job,
      text: `${ended} Waiting for ${job.who}, which followed it.`,
      doing: undefined,
    }));
  }
}

function follows({ roots, terminal }: Line, command: Command): boolean {
  const isNextInTerminal = command.place === "foreground" && command.owner.terminal === terminal;
  return isNextInTerminal || command.roots.some(({ id }) => roots.includes(id));
}

/** Whether a process is, or is part of, something that never ends. */
export function isEndless(process: Process, owners: Owners): boolean {
  const command = owners.commandOf(process);
  const { form, isInteractive } = owners.table.lineOf(process);
  return (command !== undefined && neverEnds(command)) || form === "server" || Boolean(isInteractive);
}
