// For "did you mean".
import { distance } from "fastest-levenshtein";

/** The names that the user may have meant, the likeliest first. */
export function nearMatches(typed: string, names: string[]): string[] {
  const word = typed.toLowerCase();
  const slips = word.length <= 4 ? 1 : 2;
  function score(name: string): number {
    if (word.length > 2 && name.includes(word)) return 1;
    return Math.min(...[name, ...name.split(" ")].map((part) => slipsBetween(word, part)));
  }
  return [...new Set(names)]
    .map((name) => ({ name, score: score(name.toLowerCase()) }))
    .filter(({ score }) => score <= slips)
    .sort((a, b) => a.score - b.score)
    .map(({ name }) => name);
}

/** Two letters that have changed places are one slip, and not two. */
export function slipsBetween(a: string, b: string): number {
  const slips = distance(a, b);
  const sorted = (word: string): string => [...word].sort().join("");
  return slips === 2 && a.length === b.length && sorted(a) === sorted(b) ? 1 : slips;
}
