// The working folders of processes, which tell two jobs of one name apart.
import { readFolders } from "../../macos/lsof";
import type { Process } from "../../macos/processes";
import type { Snapshot } from "../snapshot";
import { POLL_MS } from "../thresholds";

interface Asked {
  folder?: string;
  firstAt: number;
  lastAt: number;
}

const askedById = (): Map<string, Asked> => new Map();

/** A folder is read once. One that lsof missed is asked for again, each time after twice as long. */
export async function findFolders(processes: Process[], snapshot: Snapshot): Promise<Map<Process, string | undefined>> {
  const { at } = snapshot;
  const asked = snapshot.keep(askedById);
  const unread = processes.filter(({ id }) => isWorthAsking(asked.get(id), at));
  const found = unread.length > 0 ? await readFolders(unread.map(({ pid }) => pid)) : undefined;
  for (const { id, pid } of unread) {
    asked.set(id, { folder: found?.get(pid), firstAt: asked.get(id)?.firstAt ?? at, lastAt: at });
  }

  const ids = new Set(processes.map(({ id }) => id));
  for (const id of asked.keys()) {
    if (!ids.has(id)) asked.delete(id);
  }
  return new Map(processes.map((each) => [each, asked.get(each.id)?.folder]));
}

function isWorthAsking(before: Asked | undefined, now: number): boolean {
  if (!before) return true;
  return !before.folder && now - before.lastAt >= Math.max(POLL_MS, before.lastAt - before.firstAt);
}
