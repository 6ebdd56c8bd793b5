// The refusal of a name that nothing has, with what may have been meant.
import { formatName } from "../when/format";
import { Correctable } from "../when/misread";
import { slipsFor } from "../when/near-matches";
import { knownWords } from "../when/rules";
import { evenOut, quoteBriefly } from "../when/text";
import { namesLike } from "./owners/names";
import type { Owners } from "./owners/owners";
import { spellingsOf } from "./owners/spellings";

export function notRunning(typed: string, owners: Owners): Correctable {
  if (/ or /i.test(typed)) {
    return new Correctable("A wait can’t end with the first of two jobs. Join them with “and”.", () => []);
  }
  // Several words may well be no name at all.
  const cause = typed.includes(" ")
    ? `Nothing is running as ${quoteBriefly(typed)}.`
    : `${quoteBriefly(typed)} is not running.`;
  const name = spellingsOf(typed).at(-1)?.name ?? typed;
  const meant = [...namesLike(name, owners.table).map(formatName), ...respelled(name)];
  return new Correctable(cause, swapping(name, meant), true);
}

/** Puts each of some names in the place of the one that was typed, and leaves every other word. */
export function swapping(name: string, others: string[]): (text: string) => string[] {
  return (typed) => {
    const text = evenOut(typed).replace(`"${name}"`, () => name);
    const place = ` ${text}`.indexOf(` ${name}`);
    return place < 0 ? [] : others.map((other) => text.slice(0, place) + other + text.slice(place + name.length));
  };
}

/**
 * A name can be a phrase with a slip in it: "downlaods", or "tomorow 7am". Short words are left alone: too many others
 * are one letter away.
 */
function respelled(name: string): string[] {
  const mend = (word: string): string => (knownWords().has(word) ? word : (slipsFor(word, knownWords())[0] ?? word));
  const mended = name.toLowerCase().replace(/[a-z]{6,}/g, mend);
  return mended === name.toLowerCase() ? [] : [mended];
}
