// Refusals that can say what to type instead, and the rule for which of those suggestions keep to what was meant.
import { Refusal } from "../base/errors";
import { slipsFor } from "./near-matches";
import { quote } from "./text";
import { AND, hasPhrase, LEAD_IN } from "./vocabulary";
import { splitWords } from "./words";

/** An error is shown in one line of Alfred, and in a HUD. */
const LONGEST_MESSAGE = 199;
export const MOST_SPELLINGS = 2;

/** A refusal with whole texts that could be typed instead. Whoever knows more can narrow them down. */
export class Misread extends Refusal {
  constructor(
    readonly why: string,
    readonly spellings: string[] = [],
    /** The spellings are guesses at a slip. */
    readonly isGuess: boolean = false,
  ) {
    super(withAdvice(why, spellings, isGuess));
  }

  /** The same refusal, with other spellings. */
  offering(spellings: string[]): Misread {
    return new Misread(this.why, [...new Set(spellings)], this.isGuess);
  }
}

/** The refusal of one part of a `when`, by code that does not have the text. `correct` respells the whole of that. */
export class Correctable extends Refusal {
  constructor(
    why: string,
    readonly correct: (typed: string) => string[],
    readonly isGuess: boolean = false,
  ) {
    super(why);
  }
}

function withAdvice(why: string, spellings: string[], isGuess: boolean): string {
  // What is shown has to be what was tried.
  const quoted = spellings.filter((each) => each && quote(each) === `“${each}”`).map(quote);
  for (let count = Math.min(quoted.length, isGuess ? 1 : MOST_SPELLINGS); count > 0; count--) {
    const some = quoted.slice(0, count).join(" or ");
    const message = isGuess ? `${why} Did you mean ${some}?` : `${why} Try ${some}.`;
    if (message.length <= LONGEST_MESSAGE) return message;
  }
  return why;
}

/** Words that only lead to or join the words that carry the meaning. */
const GLUE = `${LEAD_IN}|${AND}|at|in|for|until|till|til|the|a|an`;

/** Whether a spelling has every word that carried meaning in the text, as it was or spelled right. */
export function keepsMeaning(text: string, spelling: string): boolean {
  const digitsOf = (some: string): string => some.replace(/\D/g, "");
  const kept = splitWords(spelling).map((word) => word.text);
  const digits = digitsOf(kept.join(""));
  return splitWords(text).every(({ text: word }) => {
    if (/\d/.test(word)) return digits.includes(digitsOf(word).replace(/^0+(?=.)/, ""));
    if (hasPhrase(GLUE, word) || !/\p{L}/u.test(word)) return true;
    return kept.some((each) => each.startsWith(word)) || slipsFor(word, kept).length > 0;
  });
}
