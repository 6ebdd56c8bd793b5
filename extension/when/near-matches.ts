import { distance } from "fastest-levenshtein";

/** The names that the user may have meant, the likeliest first. */
export function nearMatches(typed: string, names: string[]): string[] {
  const word = typed.toLowerCase();
  const slips = word.length <= 4 ? 1 : 2;
  const score = (name: string): number =>
    word.length > 2 && name.includes(word)
      ? 1
      : Math.min(...[name, ...name.split(" ")].map((part) => distance(word, part)));
  return [...new Set(names)]
    .map((name) => ({ name, score: score(name.toLowerCase()) }))
    .filter(({ score }) => score <= slips)
    .sort((a, b) => a.score - b.score)
    .map(({ name }) => name);
}
