#!/usr/bin/env node
// The entry point of bin/power-commands.cjs.
import { version } from "../../package.json";
import { messageOf, orError, Refusal } from "../base/errors";
import { getAction } from "../power/actions";
import { readFor } from "../when";
import { quote } from "../when/text";
import { act } from "./act";
import { activity, cancel, check, ignore, schedules, showLog, snooze, status } from "./commands";
import { findCommand, type Line, namesOnlyACommand, splitLine } from "./flags";
import { helpOn } from "./help";
import { type CommandRow, type COMMANDS, SHUTDOWN_FLAGS } from "./tables";
import { print, remark } from "./terminal";

async function main(argv: string[]): Promise<number> {
  const line = splitLine(argv);
  // Help that exits with 0 would pass for a shutdown that was set.
  if (line.shutdownFlag && !(line.shutdownFlag === "-h" && namesOnlyACommand(line.words))) {
    throw asShutdownWould(line.shutdownFlag, line.words);
  }
  const [first = "", ...rest] = line.words;
  const isHelpCommand = first.toLowerCase() === "help";
  if (isHelpCommand || "help" in line.flags) print(helpOn(isHelpCommand ? rest : line.words));
  else if ("version" in line.flags) print(version);
  else if (first) return runCommand(line);
  else throw new Refusal(`Name an action or a command.\n\n${helpOn([])}`);
  return 0;
}

/** Runs a command, and gives the exit status. `text` is the words after the command's name. */
type Run = (text: string, line: Line) => Promise<number>;

const RUN: Record<keyof typeof COMMANDS, Run> = {
  status,
  cancel,
  snooze,
  schedules,
  activity,
  ignore,
  log: showLog,
  check,
};

/** Runs the command that a line names. Whatever that command has no use for is refused, and never ignored. */
async function runCommand(line: Line): Promise<number> {
  const { name, command, text } = findCommand(line.words);
  const extra = findExtra(command, text, line);
  if (extra) throw new Refusal(`${name} does not take ${quote(extra)}. See “${name} --help”.`);
  return name in RUN ? RUN[name as keyof typeof RUN](text, line) : act(getAction(name), text, line);
}

/** The first part of a line that its command has no use for. */
function findExtra(command: CommandRow, text: string, { flags, wrapped }: Line): string | undefined {
  const taken = ["yes", ...command.flags, ...(command.passesOver ?? [])];
  const flag = Object.keys(flags).find((given) => !taken.includes(given));
  if (flag) return `--${flag}`;
  if (text && !command.words) return text;
  return wrapped && !command.wraps ? "--" : undefined;
}

/** The refusal of one of `shutdown`'s own flags, which shows our spelling. */
function asShutdownWould(flag: string, words: string[]): Refusal {
  const command = SHUTDOWN_FLAGS[flag];
  const when = words.join(" ").replace(/^shut[ -]?down ?/i, "");
  if (command !== "cancel" && orError(() => readFor("when", when)) instanceof Error) {
    return new Refusal(`${flag} can’t go with those words, so nothing was done. See --help.`);
  }
  const spelling = `power-commands ${command} ${command === "cancel" ? "" : when}`.trim();
  return new Refusal(
    `${flag} is not used as it is with shutdown, so nothing was done. Try ${quote(spelling)}, or --help.`,
  );
}

void main(process.argv.slice(2)).then(
  (status) => {
    process.exitCode = status;
  },
  (error: unknown) => {
    remark(messageOf(error));
    process.exitCode = error instanceof Refusal ? 2 : 1;
  },
);
