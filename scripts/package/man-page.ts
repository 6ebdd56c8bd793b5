import { FIRST_EXAMPLES } from "../../extension/cli/help";
import { EXIT_STATUS, type FlagRow, FLAGS, spellFlag, USAGE } from "../../extension/cli/tables";
import { ACTIONS } from "../../extension/power/actions";
import { EXAMPLES, HOW_LONG } from "../../extension/when/examples";

const roff = (text: string): string => text.replaceAll("-", "\\-");
const entries = (pairs: string[][]): string =>
  pairs.map(([term = "", text = ""]) => `.TP\n.B ${roff(term)}\n${roff(text)}`).join("\n");

export function manPage({ version }: { version: string }): string {
  const actions = ACTIONS.map(({ id, effect, guards }) => [
    id,
    effect + (guards.confirm ? "\nIt asks first, and counts down." : ""),
  ]);
  return `.TH POWER-COMMANDS 1 ${new Date().toISOString().slice(0, 10)} "Power Commands ${version}"
.SH NAME
power-commands \\- sleep, shut down or keep a Mac awake until its work is done
.SH SYNOPSIS
${entries(USAGE.map(([line, does]) => [`power-commands ${line}`, does]))}
.SH ACTIONS
${entries(actions)}
.SH WHEN
Leave it out to act now.
Text that is not understood is an error, and never a guess.
For example:
${entries(EXAMPLES.flatMap(({ examples }) => examples))}
.PP
After keep\\-awake, it says how long:
${entries(HOW_LONG)}
.SH EXAMPLES
${entries(FIRST_EXAMPLES.map(([line, means]) => [`power-commands ${line}`, means]))}
.SH OPTIONS
${entries(Object.entries<FlagRow>(FLAGS).map(([name, flag]) => [spellFlag(name, flag), flag.does]))}
.SH FILES
${entries([
  [
    "~/Library/Application Support/power-commands/",
    "The timers, their history and the schedules, shared with Raycast and Alfred.",
  ],
  ["~/Library/LaunchAgents/power-commands.schedules.plist", "Checks the schedules, for as long as there are any."],
])}
.SH EXIT STATUS
${EXIT_STATUS}
After a wrapped command, it is that command's own.
`;
}
