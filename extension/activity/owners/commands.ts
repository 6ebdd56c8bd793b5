// The command lines that were typed at a prompt, and the coding agents, each with all its processes.
import type { Process } from "../../macos/processes";
import type { Snapshot } from "../snapshot";
import { findAgents, withDaemonsShared } from "./agents";
import { type Command, commandOf } from "./command";
import { findFolders } from "./folders";
import { isEditor } from "./lists";
import { modeOf } from "./modes";
import { type ProcessTable, readTable } from "./table";
import { Tree } from "./tree";
import { findTyped } from "./typed";

/** The ids of each typed command's roots at the last look, so that it is followed when its window closes. */
const lastTyped = (): { roots: string[][] } => ({ roots: [] });

export async function readCommands(snapshot: Snapshot): Promise<Command[]> {
  const table = await snapshot.read(readTable);
  const tree = new Tree(table, await findLendingEditors(table, snapshot));
  const memory = snapshot.keep(lastTyped);

  const inTerminals = findTyped(tree);
  const typed = [...inTerminals, ...findOrphans(memory.roots, inTerminals, tree)];
  memory.roots = typed.filter(({ role }) => role !== "shell").map(({ roots }) => roots.map(({ id }) => id));
  const commands = findAgents(typed, tree);

  const withTools = commands.flatMap((command) => [command, ...command.tools]);
  const folders = await findFolders(
    withTools.map(({ owner }) => owner),
    snapshot,
  );
  for (const command of withTools) command.folder = folders.get(command.owner);
  return withDaemonsShared(commands);
}

/** Only an editor with a child in its own foreground is asked about. */
async function findLendingEditors(table: ProcessTable, snapshot: Snapshot): Promise<Set<Process>> {
  const editors = table.all.filter(
    (each) =>
      each.isForeground &&
      isEditor(each.executable.name) &&
      table.childrenOf(each).some(({ terminal, isForeground }) => isForeground && terminal === each.terminal),
  );
  const modes = await Promise.all(editors.map((editor) => modeOf(editor, snapshot)));
  return new Set(editors.filter((_, place) => !modes[place]?.isRaw));
}

/** The commands that were in a terminal at the last look, and have outlived it. */
function findOrphans(earlier: string[][], present: Command[], tree: Tree): Command[] {
  const taken = new Set(present.flatMap(({ family }) => family));
  const survivors = earlier.map((ids) => ids.flatMap((id) => tree.table.withId(id) ?? []));
  const orphans = survivors.filter((roots) => !roots.some((root) => taken.has(root)));
  return orphans.flatMap((roots) => commandOf(roots, "detached", tree) ?? []).filter(({ role }) => role !== "shell");
}
