import { type Battery, readBattery } from "../../macos/battery";
import { wordsToDigits } from "../../when/number-words";
import { Refusal } from "../../when/refusal";
import type { Condition, Match, Watch } from "./condition";

const LEVEL = "(\\d+) ?(?:%|percent|per cent)?";
const FALLS =
  "(?: is| drops| falls| gets| goes| reaches| hits)?(?: down)?(?: at or below| at| to| below| under| <=?| ≤)?";
const BATTERY = "(?:on )?(?:the |my )?battery(?: level)?";
const GRAMMAR = new RegExp(
  `^${BATTERY}${FALLS} ?${LEVEL}(?: or (?:less|below|lower))?$|^(?:at |below )?${LEVEL} battery$`,
);

const wordsFor = (level: number): string => `when the battery is at ${level}%`;
const isDownTo = (level: number, battery?: Battery): boolean => Boolean(battery?.isInUse && battery.percent <= level);

async function watch(level: number): Promise<Watch> {
  const now = await readBattery();
  if (!now) throw new Refusal("This Mac has no battery. Try a delay like “30m”.");
  if (isDownTo(level, now))
    throw new Refusal(`The battery is already down to ${now.percent}%. Try a lower level, or “now”.`);
  return { words: wordsFor(level), holds: async () => isDownTo(level, await readBattery()), letsMacSleep: true };
}

function parse(text: string): Match | undefined {
  const lower = wordsToDigits(text.toLowerCase());
  const match = GRAMMAR.exec(lower);
  if (!match && !new RegExp(`^${BATTERY}\\b`).test(lower)) return undefined;
  const level = Number(match?.[1] ?? match?.[2]);
  if (!(level >= 1 && level <= 99)) throw new Refusal("Give a whole battery level from 1% to 99%. Try “battery 10%”.");
  return { words: wordsFor(level), watch: () => watch(level) };
}

async function suggest(): Promise<string[]> {
  const now = await readBattery();
  return now && !isDownTo(10, now) ? [wordsFor(10)] : [];
}

export const battery: Condition = { name: "battery", parse, suggest };
