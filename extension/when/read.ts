// Runs a rule of the grammar over a whole text.
import { Refusal } from "../base/errors";
import { Input, type Rule, type Setting } from "./rules";
import type { Parsed, When } from "./when";

/**
 * What a text means, or nothing unless the rule covers every word. It throws a refusal if it does and they won't do.
 */
export function meaningOf<T>(rule: Rule<T>, input: Input): T | undefined {
  const match = rule.match(input, 0).find(({ end }) => end === input.words.length && end > 0);
  // A search that ran out may have passed over a likelier match.
  return input.budget.steps > 0 ? match?.meaning() : undefined;
}

/** A text's `when` and all else that it tells, or nothing unless the rule covers every word. */
export function readBy(rule: Rule<When>, input: Input): Parsed | undefined {
  const when = meaningOf(rule, input);
  if (!when) return undefined;
  const { other, ...notes } = input.notes;
  const reading: Parsed = { when, ...notes };
  const otherWhen = other && unlessRefused(() => meaningOf(rule, new Input(other.typed, input.setting)));
  if (otherWhen) reading.other = { ...other, when: otherWhen };
  if (when.kind === "delay" && input.words.some(({ text }) => text === "for")) reading.saysFor = true;
  return reading;
}

export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** The longer texts that a rule offers for one that stops short. `names` can stand where a name can. */
export function offersBy(rule: Rule<unknown>, text: string, setting: Setting, names: string[]): string[] {
  const input = new Input(text, setting, { examples: new Set(), words: new Set(), names });
  rule.match(input, 0);
  return [...(input.completing?.examples ?? []), ...(input.completing?.words ?? [])];
}

/** Whether a rule knows every word of a text, and needs more. */
export function stopsShort(rule: Rule<unknown>, text: string, setting: Setting): boolean {
  const input = new Input(text, setting);
  const { length } = input.words;
  return !rule.match(input, 0).some(({ end }) => end === length) && input.known >= length && length > 0;
}
