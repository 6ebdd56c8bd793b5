import { type PartialDownload, readPartialDownloads } from "../../macos/downloads";
import { Refusal } from "../../when/refusal";
import { type Condition, FINISHED, POLL_MS, type Watch } from "./condition";

const WORDS = "after downloads";
const GRAMMAR = new RegExp(`^(?:all )?(?:the |my |this )?(?:downloads?|downloading)${FINISHED}$`, "i");
/** Browsers pause between the files of a queue. */
const QUIET_MS = 30_000;

const identify = ({ name, changedAt }: PartialDownload): string => `${changedAt} ${name}`;

async function watch(): Promise<Watch> {
  const atFirst = await readPartialDownloads();
  if (atFirst.every(({ isLeftover }) => isLeftover)) {
    throw new Refusal("No download is in progress in the Downloads folder. Start it first, or try a delay like “30m”.");
  }
  // Any other that goes quiet has stalled, and is not finished.
  const leftovers = new Set(atFirst.filter(({ isLeftover }) => isLeftover).map(identify));
  let quiet: { since: number; lookedAt: number } | undefined;

  async function holds(): Promise<boolean> {
    const found = await readPartialDownloads().catch(() => undefined);
    const now = Date.now();
    // Time that the Mac spent asleep was not watched.
    const since = quiet && Math.abs(now - quiet.lookedAt) < 2 * POLL_MS ? quiet.since : now;
    quiet = found?.every((download) => leftovers.has(identify(download))) ? { since, lookedAt: now } : undefined;
    return quiet !== undefined && now - since >= QUIET_MS;
  }
  return { words: WORDS, holds };
}

export const downloads: Condition = {
  name: "downloads",
  parse: (text) => (GRAMMAR.test(text) ? { words: WORDS, watch } : undefined),
  suggest: async () => ((await readPartialDownloads()).some(({ isLeftover }) => !isLeftover) ? [WORDS] : []),
};
