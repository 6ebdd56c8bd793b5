// Command lines as jobs: each counts while it shows a sign of life, and then for as long as its patience lasts.
import { sentences } from "../../base/sentences";
import { SECOND } from "../../base/time";
import { type Process, startOf } from "../../macos/processes";
import { readTerminalTimes, type TerminalMode, type TerminalTimes } from "../../macos/terminals";
import { isDoing, type Job, type Kind } from "../job";
import type { KindName } from "../kind-table";
import type { Command } from "../owners/command";
import { isRepl } from "../owners/lists";
import { LINE_MODE, modeOf } from "../owners/modes";
import { type Owners, readOwners } from "../owners/owners";
import type { ProcessTable } from "../owners/table";
import { type Signs, SignsByJob } from "../signs";
import type { Snapshot } from "../snapshot";
import { OUTPUT_MS, PATIENCE_MS, QUIET_MS, SIGNS } from "../thresholds";
import { Agents } from "./agents";
import { Ports } from "./ports";
import { FOR_YOU, type Look, type Verdict } from "./verdict";

const WHERE: Record<Command["place"], string> = {
  foreground: "in a terminal",
  background: "in the background",
  detached: "in the background",
  unseen: "in the background",
};

const KIND_OF: Record<Command["role"], KindName> = {
  work: "command",
  server: "command",
  monitor: "command",
  shell: "command",
  agent: "agent",
  app: "app",
};

export class Commands implements Kind {
  private readonly byJob = new SignsByJob();
  private readonly ports = new Ports();
  private readonly agents = new Agents((command, look, patienceMs) => this.judgeCommand(command, look, patienceMs));

  constructor(
    /** Which commands to judge. */
    private readonly isMeant: (command: Command, table: ProcessTable) => boolean = () => true,
    private readonly patienceMs: number = PATIENCE_MS.command,
  ) {}

  async check(snapshot: Snapshot): Promise<Job[]> {
    const owners = await snapshot.read(readOwners);
    const commands = owners.commands.filter((command) => this.isMeant(command, owners.table));
    this.byJob.keepOnly(commands.flatMap((command) => [command, ...command.tools]).map(({ owner }) => owner.id));
    this.agents.keepOnly(commands);

    const look = { snapshot, table: owners.table, timesOf: timesIn(owners.commands) };
    const verdicts = await Promise.all(commands.map((command) => this.judge(command, look)));
    const silent = commands.filter((_, place) => verdicts[place]?.ifListening);
    const listening = await this.ports.findListening(silent, snapshot.at);

    const jobs = commands.map((command, place) => {
      const verdict = listening.has(command) ? verdicts[place]?.ifListening : verdicts[place];
      return verdict && jobOf(command, verdict, owners, snapshot.at);
    });
    return jobs.filter((job) => job !== undefined);
  }

  private async judge(command: Command, look: Look): Promise<Verdict | undefined> {
    if (command.role === "agent") return this.agents.judge(command, look, this.patienceMs);
    return this.judgeCommand(command, look, this.patienceMs);
  }

  /** A command's verdict, or nothing if it is no job at all. */
  private async judgeCommand(command: Command, look: Look, patienceMs: number): Promise<Verdict | undefined> {
    const { role, line } = command;
    const doing = describeDoing(command, look.table);
    if (role === "monitor") return { doing, leftOut: "It runs until you quit it." };
    if (role === "server") return { doing, leftOut: "It is a server or a watcher, which never ends." };
    if (role === "app") return this.judgeApp(command, look, doing);

    const takesLines = role === "shell" || line.isInteractive || isRepl(line.program);
    if (takesLines && (await modeFor(command, look)).isRaw) {
      // What it writes is only the echo of someone's typing. If it computes, it counts as any hot program does.
      return role === "shell" ? undefined : { doing: "at its prompt.", leftOut: FOR_YOU };
    }
    return this.judgeWork(command, look, doing, patienceMs);
  }

  /** An app that was opened from a terminal has no claim, so it counts only while it shows a sign. */
  private async judgeApp(command: Command, look: Look, doing: string): Promise<Verdict> {
    const signs = this.byJob.of(command.owner.id, SIGNS.app);
    const sign = await signs.findSign(look.snapshot, look.table, command.family);
    if (isWriting(command, look)) return { doing };
    return sign ? { doing: `${sign.words}.`, isSpike: sign.isSpike } : { doing, leftOut: "It is an app, and is idle." };
  }

  private async judgeWork(command: Command, look: Look, doing: string, patienceMs: number): Promise<Verdict> {
    const { snapshot, table } = look;
    const { owner, family, isBesideUs } = command;
    const signs = this.byJob.of(owner.id, SIGNS.tool);
    signs.saw(Math.min(look.timesOf(command)?.wroteAt ?? -Infinity, snapshot.at));
    if (isWriting(command, look)) return { doing, aliveAt: signs.aliveAt };

    const isFirstLook = !signs.hasLooked;
    const sign = await signs.findSign(snapshot, table, family);
    if (sign && !sign.isSpike) return { doing };
    if (!isBesideUs) signs.saw(lastStartIn(family, snapshot.at));
    // Light work takes a minute or two to show as a difference. Until then, a life of such work speaks for it.
    if (isFirstLook && hasWorkedAllAlong(family, snapshot.at)) {
      signs.trustUntil(snapshot.at + Math.min(QUIET_MS.work, patienceMs));
    }
    const mayBeStarting = sign !== undefined && snapshot.purpose === "opening";
    return judgeSilence(command, look, { doing, signs, patienceMs, mayBeStarting });
  }
}

interface Silence {
  doing: string;
  signs: Signs;
  patienceMs: number;
  /** The command has had one busy instant, and the opening looks are too few to tell that from work. */
  mayBeStarting: boolean;
}

/** A raw terminal or a listening port shortens a command's patience. The port is only asked about once that matters. */
async function judgeSilence(command: Command, look: Look, silence: Silence): Promise<Verdict> {
  const { snapshot } = look;
  const { doing, signs, patienceMs, mayBeStarting } = silence;
  const { aliveAt } = signs;
  const howLong = signs.describeSilence(snapshot.at);
  const letGo = (why?: string): Verdict =>
    mayBeStarting
      ? { doing, isSpike: true }
      : { doing, aliveAt, leftOut: sentences(howLong, why) ?? "It has gone quiet." };
  if (!signs.isWithin(patienceMs, snapshot)) return letGo();

  const { isRaw, echoes } = await modeFor(command, look);
  const isLong = !signs.isWithin(PATIENCE_MS.likelyEndless, snapshot);
  if (isLong && isRaw) return letGo();
  // Output and then silence is just as likely to be work, so only a question that hides the keys shows.
  const asking = isRaw || echoes ? undefined : "It may be waiting for an answer.";
  return {
    doing: sentences(doing, asking, howLong) ?? doing,
    aliveAt,
    ifListening: isLong ? letGo("It listens on a port, as a server does.") : undefined,
  };
}

function jobOf(command: Command, { doing, leftOut, aliveAt, isSpike }: Verdict, owners: Owners, now: number): Job {
  const { owner, role } = command;
  const { identity } = role === "app" ? owners.of(owner) : owners.of(owner, command);
  const since = Math.min(startOf(owner), now);
  return {
    id: owner.id,
    kind: KIND_OF[role],
    since,
    ...identity,
    leftOut,
    aliveAt,
    isSpike,
    ...isDoing(identity, doing),
  };
}

/** "running rsync in a terminal." */
function describeDoing({ role, step, place }: Command, table: ProcessTable): string {
  const what = step && role === "work" ? `${table.lineOf(step).program} ` : "";
  return `running ${what}${WHERE[place]}.`;
}

/** Gives the times of a command's terminal, if the output there can be taken for its own. */
function timesIn(commands: Command[]): Look["timesOf"] {
  const taken = new Set(commands.filter(({ place }) => place === "foreground").map(({ owner }) => owner.terminal));
  const known = new Map<string, TerminalTimes | undefined>();
  return ({ owner: { terminal }, place, isBesideUs }) => {
    const hasItAlone = place === "foreground" || (place === "background" && !taken.has(terminal));
    if (!terminal || !hasItAlone || isBesideUs) return undefined;
    if (!known.has(terminal)) known.set(terminal, readTerminalTimes(terminal));
    return known.get(terminal);
  };
}

const isWriting = (command: Command, { snapshot, timesOf }: Look): boolean =>
  snapshot.at - (timesOf(command)?.wroteAt ?? -Infinity) <= OUTPUT_MS;

/** A terminal's mode is its foreground's. */
async function modeFor(command: Command, { snapshot, timesOf }: Look): Promise<TerminalMode> {
  const isItsOwn = command.place === "foreground" && timesOf(command);
  return isItsOwn ? modeOf(command.owner, snapshot) : LINE_MODE;
}

const lastStartIn = (family: Process[], now: number): number =>
  Math.max(...family.map(startOf).filter((at) => at <= now));

function hasWorkedAllAlong(family: Process[], now: number): boolean {
  return family.some((each) => each.cpuSeconds / Math.max(1, (now - startOf(each)) / SECOND) >= SIGNS.tool.cpu);
}
