import { getAction } from "../power/actions";
import { findActions, squash } from "../power/find-actions";
import { quote, Refusal } from "../when/text";
import { act } from "./act";
import { activity, ignore } from "./activity";
import { check } from "./check";
import { type Line, unknown } from "./flags";
import { schedules } from "./schedules";
import { type CommandRow, type COMMANDS, EVERY_COMMAND, type Flag } from "./tables";
import { cancel, snooze, status } from "./timer-commands";

/** Each gives the exit status. `text` is the words after the command's name. */
const RUN: Record<keyof typeof COMMANDS, (text: string, line: Line) => Promise<number>> = {
  status,
  activity,
  ignore,
  cancel,
  snooze,
  schedules,
  check,
};

const NAMES = EVERY_COMMAND.map(([name]) => name);

/** Runs the command that a line names. Whatever that command has no use for is refused, and never ignored. */
export function runCommand(line: Line): Promise<number> {
  const { name, command, text } = findCommand(line.words);
  const flags = (Object.keys(line.flags) as Flag[]).filter(
    (given) => given !== "yes" && !command.flags.includes(given),
  );
  const [extra] = [
    ...flags.map((flag) => `--${flag}`),
    !command.words && text,
    !command.wraps && line.wrapped && "--",
  ].filter(Boolean);
  if (extra) throw new Refusal(`${name} does not take ${quote(extra)}. See --help.`);
  return name in RUN ? RUN[name as keyof typeof RUN](text, line) : act(getAction(name), text, line);
}

export function namesOnlyACommand(words: string[]): boolean {
  return ["", "help", ...NAMES].some((name) => squash(name) === squash(words.join("")));
}

/** A name can be spelled "shut-down", "shutdown" or "Shut Down". Nothing less than a whole one will do. */
function findCommand(words: string[]): { name: string; command: CommandRow; text: string } {
  for (const count of [2, 1]) {
    // A hyphen on its own may be the start of "- 5m", which has to be refused.
    if (!/[a-z]$/i.test(words[count - 1] ?? "")) continue;
    const typed = squash(words.slice(0, count).join(""));
    const found = EVERY_COMMAND.find(([name]) => squash(name) === typed);
    if (found) return { name: found[0], command: found[1], text: words.slice(count).join(" ") };
  }
  const { actions, named } = findActions(words.join(" "));
  throw unknown(
    "a command",
    named || (words[0] ?? ""),
    NAMES,
    named && actions.length === 1 ? actions[0]?.id : undefined,
  );
}
