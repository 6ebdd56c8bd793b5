// One command: what it comes to, and which of its processes it goes by.
import type { Process } from "../../macos/processes";
import type { CommandLine } from "./command-line";
import { isPackageManager, isShell } from "./lists";
import { isAgentProcess, programOf } from "./programs";
import type { ProcessTable } from "./table";
import { inOrder, isPrompt, neverEnds, type Part, type Tree } from "./tree";

export interface Command {
  /** The process that it goes by: ffmpeg in "sudo ffmpeg". */
  owner: Process;
  line: CommandLine;
  /** A shell with no script is a prompt or is reading a pipe, which only its terminal's mode can tell. */
  role: Part["role"] | "agent" | "shell";
  /** What was typed, which is several processes for a pipeline. */
  roots: Process[];
  /** Those, and all that they started. */
  family: Process[];
  /** A command is "background" behind `&`, "detached" once its window has closed, and "unseen" if it never had one. */
  place: "foreground" | "background" | "detached" | "unseen";
  /** What a shell is running at the moment. */
  step?: Process;
  /** Other processes whose names stand for the whole of it: vite for "npm run dev". */
  alsoCalled: Process[];
  /** We are in the same foreground, so the terminal's output may be our own. */
  isBesideUs?: boolean;
  /** The commands that an agent has started since its own start-up. */
  tools: Command[];
  folder?: string;
}

/** A command is the first of these that any of its parts is. */
const ROLES: Part["role"][] = ["work", "app", "server", "monitor"];

/**
 * The command that some processes make up, or nothing for a prompt, a stopped job, or a wrapper around another
 * terminal.
 */
export function commandOf(processes: Process[], place: Command["place"], tree: Tree): Command | undefined {
  const { table } = tree;
  const roots = inOrder(processes);
  const tops = roots.flatMap((root) => tree.unwrap(root));
  const [first] = tops;
  if (!first || first.isStopped) return undefined;
  const family = table.familyOf(roots);
  const goingBy = (owner: Process, role: Command["role"]): Command => {
    return { owner, line: table.lineOf(owner), role, roots, family, place, alsoCalled: [], tools: [] };
  };

  const agent = family.find((each) => isInSamePlace(each, first) && isAgentProcess(each, table));
  if (agent) return goingBy(agent, "agent");

  const parts = tree.partsOfPipeline(roots);
  const role = ROLES.find((each) => parts.some((part) => part.role === each));
  if (!role) return isSecondShell(first, table) ? goingBy(first, "shell") : undefined;

  const deciding = parts.filter((part) => part.role === role).map(({ process }) => process);
  const owner = (role === "app" ? deciding[0] : chooseOwner(tops, deciding, tree)) ?? first;
  const command = goingBy(owner, role);
  const steps = tree.stepsOf(owner);
  const script = isPackageManager(command.line.program) ? steps.slice(0, 1) : [];
  return {
    ...command,
    step: isShell(owner.executable.name) ? (steps.find((each) => !tree.isFilter(each)) ?? steps[0]) : undefined,
    alsoCalled: [first, ...script, ...(neverEnds(command) ? deciding : [])].filter((each) => each !== owner),
  };
}

const isInSamePlace = (a: Process, b: Process): boolean =>
  a.terminal === b.terminal && a.isForeground === b.isForeground;

/** The part of a pipeline that makes it what it is, and not the filter that feeds that: deploy.sh in "yes | deploy.sh". */
function chooseOwner(tops: Process[], deciding: Process[], tree: Tree): Process | undefined {
  const decides = new Set(deciding);
  const candidates = tops.filter((top) => tree.table.familyOf([top]).some((each) => decides.has(each)));
  return candidates.find((top) => !tree.isFilter(top)) ?? candidates[0];
}

/** A shell that another has started, unlike the one that its terminal began with, may be reading a pipe. */
function isSecondShell(process: Process, table: ProcessTable): boolean {
  const isShellThere = (each: Process): boolean => each.terminal === process.terminal && isShell(each.executable.name);
  return isPrompt(process, table) && table.ancestorsOf(process).some(isShellThere);
}

/** The app that a command's terminal is a window of. Under tmux there is none. */
export function appOf({ owner }: Command, table: ProcessTable): Process | undefined {
  return table.ancestorsOf(owner).findLast((each) => programOf(each).appPath);
}
