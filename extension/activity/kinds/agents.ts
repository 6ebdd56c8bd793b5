// Whether a coding agent is in a turn. Its own hold on the Mac is found by apps.ts.
import type { Command } from "../owners/command";
import { modeOf } from "../owners/modes";
import { isAgentProcess } from "../owners/programs";
import { Signs } from "../signs";
import { OUTPUT_MS, PATIENCE_MS, POLL_MS, SIGNS } from "../thresholds";
import { FOR_YOU, type Look, type Verdict } from "./verdict";

const IN_A_TURN = "in the middle of a turn.";

type JudgeCommand = (command: Command, look: Look, patienceMs: number) => Promise<Verdict | undefined>;

/** What is remembered of one agent. */
interface Seen {
  signs: Signs;
  lookedAt?: number;
  /** Whether the last look found new output. */
  wasWriting?: boolean;
  /** An agent that draws a screen keeps its terminal raw for as long as it runs. */
  hasScreen?: boolean;
}

export class Agents {
  private seen = new Map<string, Seen>();

  constructor(private readonly judgeCommand: JudgeCommand) {}

  keepOnly(commands: Command[]): void {
    const ids = new Set(commands.map(({ owner }) => owner.id));
    this.seen = new Map([...this.seen].filter(([id]) => ids.has(id)));
  }

  async judge(agent: Command, look: Look, patienceMs: number): Promise<Verdict | undefined> {
    const seen = this.seen.get(agent.owner.id) ?? { signs: new Signs(SIGNS.agent) };
    this.seen.set(agent.owner.id, seen);
    const runningTool = await this.judgeTools(agent, look);
    if (agent.place === "unseen") return runningTool ?? judgeUnseen(agent, look, seen);

    const wroteAt = agent.place === "foreground" ? look.timesOf(agent)?.wroteAt : undefined;
    seen.hasScreen ||= wroteAt !== undefined && (await modeOf(agent.owner, look.snapshot)).isRaw;
    if (seen.hasScreen && wroteAt !== undefined) return judgeScreen(agent, look, seen, { wroteAt, runningTool });
    // With no screen of its own, as in "claude -p", it is a command like any other.
    const asCommand = await this.judgeCommand(agent, look, patienceMs);
    return runningTool ?? asCommand;
  }

  /** An agent works for as long as a command that it started is a job. */
  private async judgeTools({ tools }: Command, look: Look): Promise<Verdict | undefined> {
    const verdicts = await Promise.all(tools.map((tool) => this.judgeCommand(tool, look, PATIENCE_MS.likelyEndless)));
    const tool = tools.find((_, place) => verdicts[place] && !verdicts[place].leftOut && !verdicts[place].isSpike);
    return tool && { doing: `running ${tool.line.title}.` };
  }
}

/** In an editor's panel or under a daemon, its own traffic is all that shows of a turn. */
async function judgeUnseen({ family }: Command, { snapshot, table }: Look, { signs }: Seen): Promise<Verdict> {
  const own = family.filter((each) => isAgentProcess(each, table));
  const sign = await signs.findSign(snapshot, table, own);
  if (signs.isWithin(PATIENCE_MS.unseenAgent, snapshot)) return { doing: IN_A_TURN, aliveAt: signs.aliveAt };
  if (sign) return { doing: IN_A_TURN, isSpike: true };
  return { doing: "open, with no terminal.", leftOut: "It shows no sign of a turn." };
}

/** An agent in a turn redraws its screen every second, and at its prompt it writes nothing. */
async function judgeScreen(
  agent: Command,
  { snapshot, table }: Look,
  seen: Seen,
  { wroteAt, runningTool }: { wroteAt: number; runningTool?: Verdict },
): Promise<Verdict> {
  const { signs, wasWriting, lookedAt = Infinity } = seen;
  const isOpening = snapshot.purpose === "opening";
  const isWriting = wroteAt >= Math.min(lookedAt, snapshot.at - (isOpening ? OUTPUT_MS : POLL_MS));
  Object.assign(seen, { wasWriting: isWriting, lookedAt: snapshot.at });
  if (runningTool || (isWriting && !wasWriting)) signs.saw(snapshot.at);

  const keepsWriting = isWriting && (isOpening || wasWriting);
  if (keepsWriting) {
    await signs.findSign(snapshot, table, agent.family);
    if (signs.isWithin(PATIENCE_MS.redrawing, snapshot)) return { doing: IN_A_TURN };
    const leftOut = "It has shown no other sign of life for an hour.";
    return { doing: "redrawing its screen.", aliveAt: signs.aliveAt, leftOut };
  }
  if (runningTool) return runningTool;
  // One write is a redraw, or the start of a turn.
  if (isWriting) return { doing: IN_A_TURN, isSpike: true };
  return { doing: "at its prompt.", aliveAt: Math.min(wroteAt, snapshot.at), leftOut: FOR_YOU };
}
