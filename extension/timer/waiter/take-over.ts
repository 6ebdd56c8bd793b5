import { describeTimer } from "../describe";
import { isAlive } from "../line";
import type { Store } from "../store";

/**
 * Makes a saved timer the pending one, and gives the one that it replaced, in words. Each of several timers that
 * start at once ends all but the newest that it can see, so exactly one is left without any lock.
 */
export function takeOver(store: Store, id: string): string | undefined {
  store.publish(id);
  const newest = store.newestId() ?? id;
  const older = store.pendingIds().filter((other) => other < newest);
  const described = older.map((other) => ({ other, words: wordsFor(store, other) }));
  const replaced = described.filter(({ other }) => store.end(other, { outcome: "replaced" }));
  for (const { other } of replaced) void isAlive(store.path(other, "sock"));
  if (!store.isPending(id)) throw new Error("Another timer was set at the same moment, and took this one’s place.");
  return replaced[0]?.words;
}

function wordsFor(store: Store, id: string): string {
  try {
    return describeTimer(store.read(id));
  } catch {
    return "a timer that could not be read";
  }
}
