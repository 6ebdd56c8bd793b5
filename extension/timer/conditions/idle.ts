import { readIdleTime } from "../../macos/idle-time";
import { formatDelay } from "../../when/format";
import { parseDelay } from "../../when/parse-delay";
import { Refusal } from "../../when/refusal";
import type { Condition, Match, Watch } from "./condition";

const SUBJECT = "(?:(?:i['’]m|i am|i['’]ve been|i have been|being|(?:it|(?:the |my )?mac)(?: is| has been|['’]s)) )?";
const GRAMMAR = new RegExp(
  `^${SUBJECT}(?:idle|inactive)(?![a-z]) ?([^]*)$|^(.+?) (?:of )?(?:idle(?: time)?|inactivity)$`,
  "i",
);

async function watch(ms: number, words: string): Promise<Watch> {
  await readIdleTime();
  let heldAt: number | undefined;
  async function holds(): Promise<boolean> {
    // A short wait can be over again by the next look, and a key in between must still count.
    const needed = Math.max(ms, heldAt === undefined ? 0 : Date.now() - heldAt);
    heldAt = (await readIdleTime()) >= needed ? Date.now() : undefined;
    return heldAt !== undefined;
  }
  return { words, holds };
}

function parse(text: string): Match | undefined {
  const match = GRAMMAR.exec(text);
  if (!match) return undefined;
  const ms = parseDelay(match[1] ?? match[2] ?? "");
  if (ms === undefined) throw new Refusal("Say for how long the Mac must be idle. Try “idle 20m”.");
  const words = `when idle for ${formatDelay(ms)}`;
  return { words, watch: () => watch(ms, words) };
}

export const idle: Condition = { name: "idle", parse, suggest: async () => ["when idle for 20 min"] };
