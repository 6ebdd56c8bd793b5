import { parseArgs } from "node:util";
import { nearMatches, quote, Refusal } from "../when/text";
import { type Flag, type FlagRow, FLAGS, SHUTDOWN_FLAGS } from "./tables";

const OPTIONS = Object.fromEntries(
  Object.entries<FlagRow>(FLAGS).map(([name, { value, short }]) => [
    name,
    { type: value ? "string" : "boolean", ...(short && { short }) } as const,
  ]),
);

export interface Line {
  words: string[];
  /** A flag that takes no value has an empty one. */
  flags: Partial<Record<Flag, string>>;
  /** What follows `--`, untouched. */
  wrapped?: string[];
  /** One of `shutdown`'s own flags. -h is help to us, and "halt" to that. */
  shutdownFlag?: string;
}

/** Sorts the arguments into words, flags and a wrapped command. It throws a refusal for a flag that won't do. */
export function splitLine(argv: string[]): Line {
  const end = argv.indexOf("--");
  const args = (end < 0 ? argv : argv.slice(0, end)).map(evenOut);
  // Not strict, because its own errors suggest nothing.
  const { tokens, positionals } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const words = positionals.flatMap((word) => word.split(/\s+/).filter(Boolean));
  const line: Line = { words, flags: {}, wrapped: end < 0 ? undefined : argv.slice(end + 1) };
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const typed = args[token.index] ?? "";
    if (SHUTDOWN_FLAGS[typed]) line.shutdownFlag = typed;
    if (SHUTDOWN_FLAGS[typed] && typed !== "-h") return line;
    if (!Object.hasOwn(FLAGS, token.name) || /^-\w./.test(typed)) {
      const names = Object.keys(FLAGS).map((name) => `--${name}`);
      throw unknown("a flag", typed.replace(/=.*/s, ""), names);
    }
    const flag = token.name as Flag;
    if ((OPTIONS[flag]?.type === "string") !== (token.value !== undefined)) {
      throw new Refusal(`--${flag} ${token.value === undefined ? "needs a" : "takes no"} value. See --help.`);
    }
    line.flags[flag] = token.value ?? "";
  }
  return line;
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
