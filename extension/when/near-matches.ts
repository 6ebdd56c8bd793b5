// For "did you mean".
import { distance } from "fastest-levenshtein";

/** The names that the user may have meant, the likeliest first: by a part, by initials as in "vscode", or by a slip. */
export function nearMatches(typed: string, names: string[]): string[] {
  const word = typed.toLowerCase();
  function score(name: string): number {
    const parts = name.split(" ");
    const initials = parts.slice(0, -1).map((part) => part[0]);
    const isShortFor = [...initials, parts.at(-1)].join("") === word.replaceAll(" ", "");
    if (isShortFor || (word.length > 2 && name.includes(word))) return 1;
    return Math.min(...[name, ...parts].map((part) => slipsBetween(word, part)));
  }
  return best([...new Set(names)], (name) => score(name.toLowerCase()));
}

/** The `words` that a word may be a slip for, the likeliest first. */
export function slipsFor(word: string, words: Iterable<string>): string[] {
  const near = [...words].filter((each) => each.length > 2 && Math.abs(each.length - word.length) <= 2);
  return best(near, (each) => slipsBetween(word, each));
}

function best(all: string[], slipsIn: (each: string) => number): string[] {
  const scored = all.map((each) => ({ each, slips: slipsIn(each) })).filter(({ slips }) => slips < Infinity);
  return scored.sort((a, b) => a.slips - b.slips).map(({ each }) => each);
}

/**
 * How many slips lie between two words. That is infinite for what is another word: "train" and "track", or "Xcode" and
 * "Code".
 */
function slipsBetween(typed: string, meant: string): number {
  const sorted = (word: string): string => [...word].sort().join("");
  const edits = distance(typed, meant);
  // Two letters that have changed places are one slip, and not two.
  if (edits === 2 && typed.length === meant.length && sorted(typed) === sorted(meant)) return 1;
  return typed[0] === meant[0] && edits <= (typed.length > 6 ? 2 : 1) ? edits : Infinity;
}
