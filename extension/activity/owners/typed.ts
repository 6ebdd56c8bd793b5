// What was typed in the terminals: each one's foreground, and the jobs behind its prompt's `&`.
import { groupBy } from "../../base/group-by";
import { type Process, startOf } from "../../macos/processes";
import { START_UP_MS } from "../thresholds";
import { type Command, commandOf } from "./command";
import type { ProcessTable } from "./table";
import { isPrompt, type Tree } from "./tree";

export function findTyped(tree: Tree): Command[] {
  const inTerminals = tree.table.all.filter(({ terminal }) => terminal);
  return [...inForegrounds(inTerminals, tree), ...inBackgrounds(inTerminals, tree)];
}

function inForegrounds(processes: Process[], tree: Tree): Command[] {
  const { table } = tree;
  const foreground = processes.filter(({ isForeground }) => isForeground);
  const commands = [...groupBy(foreground, ({ terminal }) => terminal)].map(([terminal, all]) => {
    const ours = table.ours.filter((each) => each.terminal === terminal && each.isForeground);
    // A script that runs us is waiting for us.
    const callers = ours.flatMap((each) => table.ancestorsOf(each));
    const members = all.filter((each) => !callers.includes(each));
    const pids = new Set(members.map(({ pid }) => pid));
    const roots = members.filter(({ parent }) => !pids.has(parent));
    const command = commandOf(roots, "foreground", tree);
    return command && { ...command, isBesideUs: ours.length > 0 };
  });
  return commands.filter((command) => command !== undefined);
}

function inBackgrounds(processes: Process[], tree: Tree): Command[] {
  const behind = processes.filter((each) => isBehindPrompt(each, tree.table));
  const pipelines = [...groupBy(behind, ({ group }) => group).values()];
  return pipelines
    .flatMap((roots) => commandOf(roots, "background", tree) ?? [])
    .filter(({ role }) => role !== "shell");
}

function isBehindPrompt(process: Process, table: ProcessTable): boolean {
  const shell = process.isForeground ? undefined : table.get(process.parent);
  const isItsJob = shell && shell.terminal === process.terminal && shell.group !== process.group;
  return Boolean(
    isItsJob && isPrompt(shell, table) && !isPromptsOwn(process, shell) && !isAboveForeground(process, table),
  );
}

/** A prompt keeps programs of its own running, which start with its shell. */
function isPromptsOwn(process: Process, shell: Process): boolean {
  const startedWithShell = Math.abs(startOf(process) - startOf(shell)) <= START_UP_MS.shell;
  return startedWithShell || process.executable.name.startsWith("gitstatusd");
}

/** What has started the foreground, as a second shell or a script that runs us has, is not behind anything. */
function isAboveForeground(process: Process, table: ProcessTable): boolean {
  const below = [...table.familyOf([process]), ...table.ours.filter(({ parent }) => parent === process.pid)];
  return below.some(({ terminal, isForeground }) => isForeground && terminal === process.terminal);
}
