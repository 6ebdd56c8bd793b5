// Reads a command line. Here, flags are the preferences.
import { join } from "node:path";
import { Refusal } from "../base/errors";
import { SECOND } from "../base/time";
import { findActions, squash, whatToCancel } from "../guards/action-names";
import type { Action, Guards } from "../power/actions";
import { guardsFrom, type Settings, settingsFrom } from "../power/preferences";
import { parseDelay } from "../when";
import { nearMatches } from "../when/near-matches";
import { quote, tidy } from "../when/text";
import { type CommandRow, EVERY_COMMAND, type Flag, type FlagRow, FLAGS, SHUTDOWN_FLAGS } from "./tables";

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

const LONGEST_SECONDS = 3600;
const WINDOWS = FLAGS.windows.value;

export function readSettings({ flags }: Line): Settings {
  const windows = flags.windows?.trim().toLowerCase();
  if (windows !== undefined && !WINDOWS.some((value) => value === windows)) {
    throw unknown("a value of --windows", windows, WINDOWS);
  }
  const warning = readSeconds("warning", flags.warning, 1);
  const switches = {
    keepAwake: !("no-keep-awake" in flags),
    screenOn: "screen-on" in flags,
    sound: !("no-sound" in flags),
  };
  return settingsFrom({ windows, warning, ...switches, notice: "dialog" in flags && "dialog" }, ASSETS);
}

export function readGuards({ flags }: Line, action: Action): Guards {
  const countdown = readSeconds("countdown", flags.countdown, 0);
  return guardsFrom({ confirm: "yes" in flags ? false : undefined, countdown }, action);
}

/** A flag's value as whole seconds. It can also be a delay with a unit, such as "2m". */
function readSeconds(flag: Flag, value: string | undefined, least: number): number | undefined {
  if (value === undefined) return undefined;
  const text = tidy(value);
  const seconds = /^0+ ?s?$/i.test(text) ? 0 : delayInSeconds(/^\D?[\d.,]+$/.test(text) ? `${text}s` : text);
  if (Number.isInteger(seconds) && seconds >= least && seconds <= LONGEST_SECONDS) return seconds;
  throw new Refusal(`--${flag} takes ${least} to ${LONGEST_SECONDS} whole seconds, not ${quote(text)}. Try “30”.`);
}

function delayInSeconds(text: string): number {
  try {
    return parseDelay(text) / SECOND;
  } catch {
    return NaN;
  }
}

/** The folder of our own files, beside bin/. */
export const ASSETS = join(__dirname, "../assets");

const NAMES = EVERY_COMMAND.map(([name]) => name);

export function namesOnlyACommand(words: string[]): boolean {
  return ["", "help", ...NAMES].some((name) => squash(name) === squash(words.join("")));
}

/** An action goes by any of its names, such as "shut-down", "Shut Down" or "power off". Part of one will not do. */
export function findCommand(words: string[]): { name: string; command: CommandRow; text: string } {
  const [first = "", ...rest] = words;
  const toCancel = whatToCancel(words.join(" "));
  const { actions, named, typed, whole } = findActions(words.join(" "));
  let meant = { name: squash(first), text: rest.join(" ") };
  if (toCancel) meant = { name: "cancel", text: toCancel };
  else if (whole) meant = { name: whole.id, text: typed };

  const command = EVERY_COMMAND.find(([name]) => name === meant.name)?.[1];
  if (command) return { ...meant, command };
  throw unknown("a command", named || first, NAMES, named && actions.length === 1 ? actions[0]?.id : undefined);
}
