// Command lines and coding agents, as jobs.
import { type Process, startOf } from "../../macos/processes";
import { readMode, readTerminalTimes, type TerminalMode, type TerminalTimes } from "../../macos/terminals";
import { SECOND } from "../../when/durations";
import { sentences } from "../../when/format";
import { isDoing, type Job, type Kind } from "../job";
import type { Command } from "../owners/commands";
import { isRepl, isTaskRunner } from "../owners/lists";
import { type Owners, readOwners } from "../owners/owners";
import type { ProcessTable } from "../owners/table";
import { SignsByJob } from "../signs";
import type { Snapshot } from "../snapshot";
import { OUTPUT_MS, PATIENCE_MS, POLL_MS, QUIET_MS, SIGNS } from "../thresholds";

const UNTIL_QUIT = "It runs until you quit it.";
const FOR_YOU = "It is waiting for you.";
const WHERE = { foreground: "in a terminal", background: "in the background", detached: "in the background" };

type Verdict = Pick<Job, "leftOut" | "aliveAt" | "isSpike"> & { doing: string };

export class Commands implements Kind {
  private readonly byJob = new SignsByJob();
  /** Each terminal's mode, which holds until something happens in that terminal. */
  private readonly modes = new Map<string, TerminalMode & { state: string }>();
  /** The agents that had written since the look before, at the last look. */
  private writers = new Set<string>();
  private lookedAt?: number;

  /** `isMeant` narrows it to some of them. */
  constructor(private readonly isMeant: (command: Command, table: ProcessTable) => boolean = () => true) {}

  async check(snapshot: Snapshot): Promise<Job[]> {
    const owners = await snapshot.read(readOwners);
    const commands = owners.commands.filter((command) => this.isMeant(command, owners.table));
    this.byJob.keepOnly([...commands, ...commands.flatMap(({ tools }) => tools)].map(({ owner }) => owner.id));
    const writers = new Set<string>();
    const jobs = await Promise.all(
      commands.map(async (command) => {
        const { owner, role } = command;
        const verdict = await (role === "agent"
          ? this.judgeAgent(snapshot, owners, command, writers)
          : this.judge(snapshot, owners, command));
        if (!verdict) return [];
        const { identity } = owners.of(owner, command);
        const job = {
          id: owner.id,
          kind: role === "agent" ? role : "command",
          since: Math.min(startOf(owner), snapshot.at),
        };
        return { ...job, ...identity, ...verdict, ...isDoing(identity, verdict.doing) };
      }),
    );
    this.writers = writers;
    this.lookedAt = snapshot.at;
    return jobs.flat();
  }

  /** It gives nothing for what is no job at all. */
  private async judge(snapshot: Snapshot, owners: Owners, command: Command): Promise<Verdict | undefined> {
    const { table } = owners;
    const { owner, line, role, family, place, step } = command;
    const doing = `running ${step && role === "work" && !isTaskRunner(line.program) ? `${table.lineOf(step).program} ` : ""}${WHERE[place]}.`;
    if (role === "monitor") return { doing, leftOut: UNTIL_QUIT };
    if (role === "server") return { doing, leftOut: "It is a server or a watcher, which never ends." };
    const times = timesOf(command, owners);
    const mode = async (): Promise<TerminalMode | undefined> =>
      place === "foreground" && times ? this.modeOf(owner, times) : undefined;

    const takesLines = role === "shell" || line.isInteractive || isRepl(line.program);
    if (takesLines && (await mode())?.isRaw) {
      // What it writes is only the echo of someone's typing. If it computes, it counts as any hot program does.
      return role === "shell" ? undefined : { doing: "at its prompt.", leftOut: FOR_YOU };
    }

    const signs = this.byJob.of(owner.id, SIGNS.tool);
    if (times) signs.saw(Math.min(times.wroteAt, snapshot.at));
    if (times && snapshot.at - times.wroteAt <= OUTPUT_MS) return { doing, aliveAt: signs.aliveAt };
    const isFirstLook = !signs.hasLooked;
    const sign = await signs.findSign(snapshot, table, family);
    if (sign && !sign.isSpike) return { doing };
    if (!command.isBesideUs) signs.saw(Math.max(...family.map(startOf).filter((at) => at <= snapshot.at)));
    // Light work takes a minute or two to show as a difference. Until then, a life of such work speaks for it.
    if (isFirstLook && hasWorkedAllAlong(family, snapshot.at)) signs.trustUntil(snapshot.at + QUIET_MS.work);

    const { aliveAt } = signs;
    const silence = signs.describeSilence(snapshot.at);
    if (!signs.isWithin(PATIENCE_MS.command, snapshot)) {
      return sign && snapshot.purpose === "opening" ? { doing, isSpike: true } : { doing, aliveAt, leftOut: silence };
    }
    // Output and then silence is just as likely to be work, so only a hidden question shows.
    const { isRaw, echoes } = (await mode()) ?? { isRaw: true };
    const mayBeAsking = !isRaw && !echoes;
    return {
      doing: sentences(doing, mayBeAsking ? "It may be waiting for an answer." : undefined, silence) ?? doing,
      aliveAt,
    };
  }

  /** An agent works while it writes, or while a command that it started is a job. Its own hold is found by `Apps`. */
  private async judgeAgent(
    snapshot: Snapshot,
    owners: Owners,
    agent: Command,
    writers: Set<string>,
  ): Promise<Verdict | undefined> {
    const { owner, place, family, tools } = agent;
    const doing = "in the middle of a turn.";
    const times = place === "foreground" ? timesOf(agent, owners) : undefined;
    const signs = this.byJob.of(owner.id, SIGNS.agent);
    const verdicts = await Promise.all(tools.map((tool) => this.judge(snapshot, owners, tool)));
    const tool = tools.find((_, at) => verdicts[at] && !verdicts[at].leftOut && !verdicts[at].isSpike);
    const isOpening = snapshot.purpose === "opening";
    const lately = Math.min(this.lookedAt ?? Infinity, snapshot.at - (isOpening ? OUTPUT_MS : POLL_MS));
    const hasWritten = times !== undefined && times.wroteAt >= lately;
    if (hasWritten) writers.add(owner.id);
    if (tool || (hasWritten && !this.writers.has(owner.id))) signs.saw(snapshot.at);

    if (hasWritten && (isOpening || this.writers.has(owner.id))) {
      await signs.findSign(snapshot, owners.table, family);
      if (signs.isWithin(PATIENCE_MS.redrawing, snapshot)) return { doing };
      return {
        doing: "redrawing its screen.",
        aliveAt: signs.aliveAt,
        leftOut: "It has shown no other sign of life for an hour.",
      };
    }
    if (tool) return { doing: `running ${tool.line.title}.` };
    // An agent in a turn writes every second. One write is a redraw, or the start of a turn.
    if (hasWritten) return { doing, isSpike: true };
    // With no screen of its own, as in "claude -p", it is a command like any other.
    const isInteractive = times && (await this.modeOf(owner, times)).isRaw;
    if (isInteractive) {
      return { doing: "at its prompt.", aliveAt: Math.min(times.wroteAt, snapshot.at), leftOut: FOR_YOU };
    }
    return owner.terminal ? this.judge(snapshot, owners, agent) : undefined;
  }

  /** A mode that can't be read is taken for line mode, which is waited for. */
  private async modeOf({ id, terminal = "" }: Process, { wroteAt, readAt }: TerminalTimes): Promise<TerminalMode> {
    const state = `${id} ${wroteAt} ${readAt}`;
    const known = this.modes.get(terminal);
    if (known?.state === state) return known;
    const mode = await readMode(terminal).catch(() => undefined);
    if (mode) this.modes.set(terminal, { ...mode, state });
    return mode ?? { isRaw: false, echoes: true };
  }
}

/** The times of a command's terminal, if the output there can be taken for its own. */
function timesOf({ owner: { terminal }, place, isBesideUs }: Command, { commands }: Owners): TerminalTimes | undefined {
  const isShared =
    place !== "foreground" &&
    commands.some((other) => other.place === "foreground" && other.owner.terminal === terminal);
  return terminal && place !== "detached" && !isShared && !isBesideUs ? readTerminalTimes(terminal) : undefined;
}

function hasWorkedAllAlong(family: Process[], now: number): boolean {
  return family.some((each) => each.cpuSeconds / Math.max(1, (now - startOf(each)) / SECOND) >= SIGNS.tool.cpu);
}
