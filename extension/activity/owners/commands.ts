// The command lines that were typed at a prompt, and the coding agents, each with all its processes.
import { groupBy } from "../../base/group-by";
import { type Process, startOf } from "../../macos/processes";
import { SECOND } from "../../when/durations";
import type { Snapshot } from "../snapshot";
import type { CommandLine } from "./command-line";
import { findFolders } from "./folders";
import { isMonitor, isShell, isTaskRunner, isWrapper } from "./lists";
import { isAgentProcess, programOf } from "./programs";
import { type ProcessTable, readTable } from "./table";

/** A prompt's helpers start with its shell, and an agent's tool servers with the agent. */
const START_UP_MS = { shell: 2 * SECOND, agent: 10 * SECOND };

export interface Command {
  /** The process that it goes by: ffmpeg in "sudo ffmpeg". */
  owner: Process;
  line: CommandLine;
  /** A shell with no script is a prompt or is reading a pipe, which only its terminal's mode can tell. */
  role: "work" | "agent" | "server" | "monitor" | "shell";
  /** What was typed, which is several processes for a pipeline. */
  roots: Process[];
  /** Those, and all that they started. */
  family: Process[];
  /** It is "background" behind `&`, and "detached" with no terminal of its own. */
  place: "foreground" | "background" | "detached";
  /** What a script is running at the moment. */
  step?: Process;
  /** We are in the same foreground, so the terminal's output may be our own. */
  isBesideUs?: boolean;
  /** The commands that an agent has started since its own start-up. */
  tools: Command[];
  folder?: string;
}

/** What is remembered of a command, so that it is followed when its window closes. */
const followed = (): { roots: string[][] } => ({ roots: [] });

export async function readCommands(snapshot: Snapshot): Promise<Command[]> {
  const table = await snapshot.read(readTable);
  const memory = snapshot.keep(followed);
  const typed = [...inForegrounds(table), ...inBackgrounds(table)];
  const isTaken = (process: Process): boolean => typed.some(({ family }) => family.includes(process));
  const orphans = memory.roots
    .map((ids) => ids.flatMap((id) => table.withId(id) ?? []))
    .filter((roots) => !roots.some(isTaken))
    .flatMap((roots) => commandOf(roots, "detached", table) ?? []);
  typed.push(...orphans.filter(({ role }) => role !== "shell"));
  memory.roots = typed.map(({ roots }) => roots.map(({ id }) => id));

  const loneAgents = table.all.filter((each) => isAgentProcess(each, table) && !isTaken(each));
  const all = [...typed, ...loneAgents.flatMap((agent) => commandOf([agent], "detached", table) ?? [])];
  // Whatever an agent started is part of its job, though it has a terminal of its own.
  const commands = all.filter(({ owner }) => !table.ancestorsOf(owner).some((each) => isAgentProcess(each, table)));
  for (const agent of commands.filter(({ role }) => role === "agent")) {
    agent.tools = toolsIn(agent.family, agent.owner, table);
  }
  const withFolders = [...commands, ...commands.flatMap(({ tools }) => tools)];
  const folders = await findFolders(
    withFolders.map(({ owner }) => owner),
    snapshot,
  );
  for (const command of withFolders) command.folder = folders.get(command.owner);
  return withDaemonsShared(commands);
}

function inForegrounds(table: ProcessTable): Command[] {
  const foregrounds = groupBy(
    table.all.filter(({ terminal, isForeground }) => terminal && isForeground),
    ({ terminal }) => terminal,
  );
  const commands = [...foregrounds].map(([terminal, foreground]) => {
    const ours = table.ours.filter((each) => each.terminal === terminal && each.isForeground);
    // A script that runs us is waiting for us.
    const callers = ours.flatMap((each) => table.ancestorsOf(each));
    const members = foreground.filter((each) => !callers.includes(each));
    const command = commandOf(
      members.filter(({ parent }) => !members.some(({ pid }) => pid === parent)),
      "foreground",
      table,
    );
    return command && { ...command, isBesideUs: ours.length > 0 };
  });
  return commands.filter((command) => command !== undefined);
}

function inBackgrounds(table: ProcessTable): Command[] {
  const behind = table.all.filter((each) => {
    const shell = each.terminal && !each.isForeground ? table.get(each.parent) : undefined;
    if (!shell || shell.terminal !== each.terminal || shell.group === each.group || !isPrompt(shell, table)) {
      return false;
    }
    const isHelper =
      Math.abs(startOf(each) - startOf(shell)) <= START_UP_MS.shell || each.executable.name.startsWith("gitstatusd");
    // What has started the foreground, as a second shell or a script that runs us has, is not behind anything.
    const isAbove = [...table.familyOf([each]), ...table.ours.filter(({ parent }) => parent === each.pid)].some(
      ({ terminal, isForeground }) => isForeground && terminal === each.terminal,
    );
    return !isHelper && !isAbove;
  });
  const commands = [...groupBy(behind, ({ group }) => group).values()].flatMap(
    (roots) => commandOf(roots, "background", table) ?? [],
  );
  return commands.filter(({ role }) => role !== "shell");
}

const isShellProcess = (process: Process, table: ProcessTable): boolean => isShell(table.lineOf(process).program);

const isPrompt = (process: Process, table: ProcessTable): boolean =>
  isShellProcess(process, table) && table.lineOf(process).isInteractive !== false && !table.lineOf(process).interpreter;

/** Some processes, with each that only starts or shows another replaced by what it started. */
function unwrap(
  processes: Process[],
  table: ProcessTable,
  isPassed: (process: Process) => boolean = () => false,
): Process[] {
  return processes.flatMap((each) => {
    const children = table.childrenOf(each).filter(({ terminal }) => terminal === each.terminal);
    const isLaunching = table.lineOf(each).isLauncher && children.length > 0;
    const inner = (process: Process): boolean =>
      isPassed(process) || (Boolean(isLaunching) && isShellProcess(process, table));
    return isLaunching || isWrapper(each.executable.name) || isPassed(each) ? unwrap(children, table, inner) : [each];
  });
}

function commandOf(roots: Process[], place: Command["place"], table: ProcessTable): Command | undefined {
  const [first] = unwrap(
    roots.toSorted((a, b) => startOf(a) - startOf(b) || a.pid - b.pid),
    table,
  );
  if (!first || first.isStopped) return undefined;
  const family = table.familyOf(roots);
  const as = (role: Command["role"], owner: Process, step?: Process): Command => {
    return { owner, line: table.lineOf(owner), role, roots, family, place, step, tools: [] };
  };
  const agent = family.find(
    (each) =>
      each.terminal === first.terminal && each.isForeground === first.isForeground && isAgentProcess(each, table),
  );
  const line = table.lineOf(first);
  if (agent) return as("agent", agent);
  // It only relays another terminal, in which the real command is.
  if (
    table
      .childrenOf(first)
      .some((child) => child.terminal && child.terminal !== first.terminal && isShellProcess(child, table))
  ) {
    return undefined;
  }
  if (programOf(first).isApp) return undefined;
  if (isMonitor(line.program)) return as("monitor", first);

  const children = table.childrenOf(first).filter(({ isForeground }) => isForeground === first.isForeground);
  const steps = unwrap(children, table, (each) => isShellProcess(each, table));
  const [step] = steps;
  const runsOnlyServers = isTaskRunner(line.program) && step && steps.every((each) => table.lineOf(each).neverEnds);
  if (line.neverEnds || runsOnlyServers) return as("server", first, step);
  if (!isShell(first.executable.name)) return as("work", first, isTaskRunner(line.program) ? step : undefined);

  if (step && steps.every((each) => isMonitor(table.lineOf(each).program))) return as("monitor", step);
  if (step || line.interpreter) return as("work", first, step);
  const isStartedByShell = table
    .ancestorsOf(first)
    .some((each) => each.terminal === first.terminal && isShell(each.executable.name));
  return isStartedByShell ? as("shell", first) : undefined;
}

/** The commands among an agent's processes that it started after its own start-up. */
function toolsIn(family: Process[], agent: Process, table: ProcessTable): Command[] {
  const isItsOwn = (each: Process): boolean =>
    isAgentProcess(each, table) || startOf(each) - startOf(agent) <= START_UP_MS.agent;
  const isPassed = (each: Process): boolean =>
    isItsOwn(each) || isShellProcess(each, table) || isWrapper(each.executable.name);
  const tops = family.filter(
    (each) =>
      !isPassed(each) &&
      table
        .ancestorsOf(each)
        .filter((above) => family.includes(above))
        .every(isPassed),
  );
  const tools = tops.flatMap(
    (top) => commandOf([top], top.terminal && top.terminal !== agent.terminal ? "foreground" : "detached", table) ?? [],
  );
  // A tool server can be started again at any time.
  return tools.filter(({ line }) => !/\bmcp\b/i.test(line.title));
}

/** Codex runs its tools under a daemon, which all of its windows share. A tool belongs to those in its folder. */
function withDaemonsShared(commands: Command[]): Command[] {
  const agents = commands.filter(({ role }) => role === "agent");
  const clientsOf = (daemon: Command): Command[] =>
    daemon.place === "detached" && daemon.owner.parent === 1
      ? agents.filter(({ line, place }) => line.program === daemon.line.program && place === "foreground")
      : [];
  const daemons = agents.filter((agent) => clientsOf(agent).length > 0);
  for (const daemon of daemons) {
    const clients = clientsOf(daemon);
    for (const tool of daemon.tools) {
      const startedIt = clients.filter(
        ({ owner }) => Math.abs(startOf(tool.owner) - startOf(owner)) > START_UP_MS.agent,
      );
      const near = clients.filter(({ folder }) => folder === tool.folder);
      if (startedIt.length < clients.length) continue;
      for (const client of near.length > 0 ? near : clients) client.tools.push(tool);
    }
    clients[0]?.family.push(...daemon.family);
  }
  return commands.filter((command) => !daemons.includes(command));
}

/** The app that a command's terminal is a window of. Under tmux there is none. */
export function appOf({ owner }: Command, table: ProcessTable): Process | undefined {
  return table.ancestorsOf(owner).findLast((each) => programOf(each).appPath);
}
