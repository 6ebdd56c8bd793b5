import { readBackup } from "../../macos/backup";
import { Refusal } from "../../when/refusal";
import { type Condition, FINISHED, type Watch } from "./condition";

const WORDS = "after the backup";
const GRAMMAR = new RegExp(`^(?:the |my |this )?(?:(?:time ?machine )?back[ -]?ups?|time ?machine)${FINISHED}$`, "i");

const isRunning = async (): Promise<boolean> => (await readBackup()).isRunning;

async function watch(): Promise<Watch> {
  if (!(await isRunning())) {
    throw new Refusal("No Time Machine backup is running. Start it first, or try a delay like “30m”.");
  }
  return { words: WORDS, holds: async () => !(await isRunning()) };
}

export const backup: Condition = {
  name: "backup",
  parse: (text) => (GRAMMAR.test(text) ? { words: WORDS, watch } : undefined),
  suggest: async () => ((await isRunning()) ? [WORDS] : []),
};
