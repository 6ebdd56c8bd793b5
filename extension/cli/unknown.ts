import { nearMatches } from "../when/near-matches";
import { Refusal } from "../when/refusal";
import { quote } from "../when/tidy";

/** The refusal for a word or flag that is not one of these names. `meant` is a better guess than its spelling. */
export function unknown(what: string, typed: string, names: string[], meant?: string): Refusal {
  const guess = meant ?? nearMatches(typed, names)[0];
  const hint = guess ? `Did you mean ${quote(guess)}?` : `Use one of: ${names.join(", ")}.`;
  return new Refusal(`${quote(typed)} is not ${what}. ${hint}`);
}
