// Text to a `When`. Every word must be understood: anything else throws a refusal.
import { explain } from "./advice";
import { complete, isWorthSuggesting } from "./complete";
import * as grammar from "./grammar";
import { Input } from "./rules";
import { readBy } from "./read";
import type { Reading, When } from "./when";
import { trimmed } from "./words";

/** Enough to try some ten spellings of a usual text. */
const STEPS_FOR_ADVICE = 2500;

/** Like `parseWhen`, with all else that the text tells. */
export function readWhen(typed: string, now: number = Date.now()): Reading {
  // Text that only looks empty is no "now".
  if (typed.trim() === "") return { when: { kind: "now" } };
  const input = new Input(trimmed(typed), now);
  const reading = readBy(grammar.when, input);
  if (reading) return reading;

  // A text that has used up its own budget gets no more.
  const steps = input.budget.steps > 0 ? STEPS_FOR_ADVICE : 0;
  // The plainest advice comes last, and has a budget of its own so that it is never crowded out.
  const forGuesses = { steps };
  const forRepairs = { steps };
  throw explain(input, {
    isMended: (spelling) => isWorthSuggesting(spelling, now, forGuesses),
    complete: () => complete(input.text, [], now, forGuesses),
    works: (spelling) => isWorthSuggesting(spelling, now, forRepairs),
  });
}

export function parseWhen(typed: string, now: number = Date.now()): When {
  return readWhen(typed, now).when;
}
