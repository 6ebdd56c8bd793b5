// The one rule for what a typed name stands for: in a `when`, after "except", on the ignore list and in Activity.
import { Refusal } from "../../base/errors";
import type { Process } from "../../macos/processes";
import { nearMatches } from "../../when/near-matches";
import { fold } from "../../when/text";
import { type CommandLine, withoutExtension } from "./command-line";
import { isAgent } from "./lists";
import { isSystem, programOf } from "./programs";
import type { ProcessTable } from "./table";

/** All that a job or a process can be called. The text is folded. */
export interface Names {
  /** A typed name fits one of these by being its first words. */
  exact: string[];
  /** The name of an app, any words of which will do: "Chrome" is Google Chrome, and "Zoom" is zoom.us. */
  loose?: string;
  /** What can follow "in": its folder, and its terminal. */
  places?: string[];
  pid?: number;
}

const SERVER = ["dev server", "development server", "server", "servers"];

const wordsIn = (name: string): string => ` ${name.replace(/[._-]/g, " ")} `;
const withoutVersion = (name: string): string => name.replace(/(?<=[a-z]{2})[\d.]+$/, "");

/** The names of something that is no command line: an app, or "The backup". */
export const namesOf = (...names: string[]): Names => ({
  exact: names.map((name) => fold(name).replace(/^(the|an?) /, "")),
});

/** "train.py" is also "train", and "Python". */
export function namesOfLine({ program, title, interpreter, form }: CommandLine): string[] {
  const bare = withoutExtension(program) + title.slice(program.length);
  const products = isAgent(program) ? [`${program} code`, `${program} cli`, "agent"] : [];
  return [
    ...new Set([title, bare, ...products, ...(interpreter ? [interpreter] : [])].map(fold)),
    ...(form === "server" || form === "log" ? SERVER : []),
  ];
}

/** A wait asks about hundreds of processes at every look, and few of them change. */
const known = new WeakMap<Process, { line: string; names: Names }>();

export function namesOfProcess(process: Process, table: ProcessTable): Names {
  const { title } = table.lineOf(process);
  if (known.get(process)?.line !== title) known.set(process, { line: title, names: listNames(process, table) });
  return known.get(process)?.names ?? { exact: [] };
}

function listNames(process: Process, table: ProcessTable): Names {
  const { isApp, appPath, ownName } = programOf(process);
  const exact = [...namesOfLine(table.lineOf(process)), fold(process.executable.name)];
  // "Steam" is steam_osx.
  const isLoose = isApp || (!appPath && !process.terminal && !isSystem(process) && !table.lineOf(process).interpreter);
  return { exact, loose: isLoose ? fold(ownName) : undefined, pid: process.pid };
}

export const EXACT = 3;

/** `EXACT` for its very name, 2 for words of an app's name, 1 for another version, and 0 if the name is not for it. */
function closenessOf(name: string, { exact, loose, pid }: Names): number {
  // The first word of "Google Chrome" or "dev server" is not a command with words after it.
  const isStart = (each: string): boolean => each !== loose && !SERVER.includes(each) && each.startsWith(`${name} `);
  const isItsPid = pid !== undefined && name === `pid ${pid}`;
  if (isItsPid || exact.some((each) => each === name || isStart(each))) return EXACT;
  if (loose && wordsIn(loose).includes(wordsIn(name))) return 2;
  // What a shell starts as "python3" shows as "Python".
  const stem = withoutVersion(name);
  return !name.includes(" ") && exact.some((each) => each.startsWith(stem) && withoutVersion(each) === stem) ? 1 : 0;
}

/** How well a typed name fits, which may end in a place: "claude in shop". */
export function closeness(typed: string, names: Names): number {
  const name = fold(typed);
  const place = names.places?.find((each) => name.endsWith(` in ${each}`));
  const spellings = place ? [name, name.slice(0, -` in ${place}`.length)] : [name];
  const bare = spellings.map((each) => each.replace(/^(the|my|an?) /, ""));
  return Math.max(...[...new Set([...spellings, ...bare])].map((each) => closenessOf(each, names)));
}

/** The items that a typed name fits best. */
export function pick<T>(typed: string, all: T[], namesFor: (each: T) => Names): T[] {
  const scores = all.map((each) => closeness(typed, namesFor(each)));
  const best = Math.max(1, ...scores);
  return all.filter((_, place) => scores[place] === best);
}

export function findByPid(pid: number, table: ProcessTable): Process {
  const found = table.get(pid);
  if (!found) throw new Refusal(`No process has pid ${pid}. Look it up in Activity Monitor.`);
  return found;
}

/** The names of the running programs that are spelled nearly like this, the likeliest first. */
export function namesLike(typed: string, table: ProcessTable): string[] {
  const programs = table.all.filter((each) => !isSystem(each) && (!programOf(each).appPath || programOf(each).isApp));
  return nearMatches(
    typed,
    programs.map((each) => table.lineOf(each).program),
  );
}
