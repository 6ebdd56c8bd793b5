import { nearMatches } from "../when/near-matches";
import { quote, Refusal } from "../when/text";
import { type Flag, type FlagRow, FLAGS, SHUTDOWN_FLAGS } from "./tables";

export interface Line {
  words: string[];
  /** A flag that takes no value has an empty one. */
  flags: Partial<Record<Flag, string>>;
  /** What follows `--`, untouched. */
  wrapped?: string[];
  /** One of `shutdown`'s own flags. -h is help to us, and "halt" to that. */
  shutdownFlag?: string;
}

/**
 * Sorts the arguments into words, flags and a wrapped command. It throws a refusal for a flag that won't do. Node's own
 * parseArgs suggests nothing, and takes longer to load than all of this takes to run.
 */
export function splitLine(argv: string[]): Line {
  const end = argv.indexOf("--");
  const args = (end < 0 ? argv : argv.slice(0, end)).map(evenOut);
  const line: Line = { words: [], flags: {}, wrapped: end < 0 ? undefined : argv.slice(end + 1) };
  const shutdownFlags = args.filter((arg) => Object.hasOwn(SHUTDOWN_FLAGS, arg));
  line.shutdownFlag = shutdownFlags.find((flag) => flag !== "-h") ?? shutdownFlags[0];

  for (let arg = args.shift(); arg !== undefined; arg = args.shift()) {
    if (!arg.startsWith("-") || arg === "-") line.words.push(...arg.split(/\s+/).filter(Boolean));
    else if (arg === "-h" || !shutdownFlags.includes(arg)) Object.assign(line.flags, readFlag(arg, args));
  }
  return line;
}

/** A flag's value follows an equals sign, or is taken from the arguments that are left. */
function readFlag(arg: string, rest: string[]): Line["flags"] {
  const [typed = "", ...afterEquals] = arg.split("=");
  const rows = Object.entries<FlagRow>(FLAGS);
  const [name, row] = rows.find(([name, { short }]) => typed === `--${name}` || (short && typed === `-${short}`)) ?? [];
  if (!name || !row) {
    const names = rows.map(([name]) => `--${name}`);
    throw unknown("a flag", typed, names);
  }
  if (!row.value && afterEquals.length > 0) throw new Refusal(`--${name} takes no value. See --help.`);
  if (!row.value) return { [name]: "" };
  const value = afterEquals.length > 0 ? afterEquals.join("=") : rest.shift();
  if (value === undefined) throw new Refusal(`--${name} needs a value. See --help.`);
  return { [name]: value };
}

/** Flags can be in any case. "-5m" is not one, and the space keeps it a word, to be refused as a delay. */
function evenOut(arg: string): string {
  return /^-[\d.,]/.test(arg) ? ` ${arg}` : arg.replace(/^-[^=]*/, (name) => name.toLowerCase());
}

/** The refusal for a word or flag that is not one of these names. `meant` is a better guess than its spelling. */
export function unknown(what: string, typed: string, names: string[], meant?: string): Refusal {
  const guess = meant ?? nearMatches(typed, names)[0];
  const hint = guess ? `Did you mean ${quote(guess)}?` : `Use one of: ${names.join(", ")}.`;
  return new Refusal(`${quote(typed)} is not ${what}. ${hint}`);
}
