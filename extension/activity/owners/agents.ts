// Coding agents wherever they run, and the commands that each has started.
import { type Process, startOf } from "../../macos/processes";
import { START_UP_MS } from "../thresholds";
import { type Command, commandOf } from "./command";
import { isShell, isWrapper } from "./lists";
import { isAgentProcess } from "./programs";
import type { ProcessTable } from "./table";
import type { Tree } from "./tree";

/** Some typed commands, with the agents that nobody typed, and without what is only part of an agent's job. */
export function findAgents(typed: Command[], tree: Tree): Command[] {
  const { table } = tree;
  const agentAbove = (process: Process): Process | undefined =>
    table.ancestorsOf(process).find((each) => isAgentProcess(each, table));
  // A session that a daemon has given a terminal is a job of its own. Any other command under an agent is its tool.
  const isOwnJob = ({ owner, role }: Command): boolean => {
    const above = agentAbove(owner);
    return !above || (role === "agent" && above.terminal !== owner.terminal);
  };
  const own = typed.filter(isOwnJob);

  const seen = new Set(own.filter(isAgent).map(({ owner }) => owner));
  const unseen = table.all.filter((each) => isAgentProcess(each, table) && !seen.has(each) && !agentAbove(each));
  const all = [...own, ...unseen.flatMap((agent) => commandOf([agent], "unseen", tree) ?? [])];
  const owners = new Set(all.filter(isAgent).map(({ owner }) => owner));
  return all.map((command) => (isAgent(command) ? withTools(command, owners, tree) : command));
}

const isAgent = ({ role }: Command): boolean => role === "agent";

function withTools(agent: Command, agents: Set<Process>, tree: Tree): Command {
  const others = agent.family.filter((each) => each !== agent.owner && agents.has(each));
  const theirs = new Set(tree.table.familyOf(others));
  const tools = toolsBelow(agent.owner, agent.owner, tree.table)
    .filter((top) => !theirs.has(top))
    .flatMap((top) => {
      const hasOwnTerminal = top.terminal && top.terminal !== agent.owner.terminal;
      return commandOf([top], hasOwnTerminal ? "foreground" : "unseen", tree) ?? [];
    });
  return {
    ...agent,
    family: agent.family.filter((each) => !theirs.has(each)),
    // A tool server can be started again at any time.
    tools: tools.filter(({ line }) => !/\bmcp\b/i.test(line.title)),
  };
}

/** The first processes on each branch that are neither the agent's own, nor a shell that it ran something through. */
function toolsBelow(process: Process, agent: Process, table: ProcessTable): Process[] {
  return table.childrenOf(process).flatMap((child) => {
    const isAgentsOwn = isAgentProcess(child, table) || startedWith(agent, child);
    const isPassed = isAgentsOwn || isShell(table.lineOf(child).program) || isWrapper(child.executable.name);
    return isPassed ? toolsBelow(child, agent, table) : [child];
  });
}

const startedWith = (agent: Process, process: Process): boolean =>
  startOf(process) - startOf(agent) <= START_UP_MS.agent;

/** Codex runs its tools under a daemon, which all of its windows share. While it has a window, it is part of that job. */
export function withDaemonsShared(commands: Command[]): Command[] {
  const agents = commands.filter(isAgent);
  const daemons = agents.filter(({ owner, line }) => owner.parent === 1 && line.title.endsWith(" app-server"));
  const windowsOf = (daemon: Command): Command[] =>
    agents.filter(({ line, place }) => line.program === daemon.line.program && place === "foreground");
  const shared = daemons.filter((daemon) => windowsOf(daemon).length > 0);
  for (const daemon of shared) {
    for (const tool of daemon.tools) handOut(tool, windowsOf(daemon));
    windowsOf(daemon)[0]?.family.push(...daemon.family);
  }
  return commands.filter((command) => !shared.includes(command));
}

/** A tool belongs to the windows in its folder, or else to them all. One that started with a window is a tool server. */
function handOut(tool: Command, windows: Command[]): void {
  if (windows.some(({ owner }) => Math.abs(startOf(tool.owner) - startOf(owner)) <= START_UP_MS.agent)) return;
  const near = windows.filter(({ folder }) => folder === tool.folder);
  for (const window of near.length > 0 ? near : windows) window.tools.push(tool);
}
