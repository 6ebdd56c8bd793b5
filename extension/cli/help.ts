import { capitalize } from "../base/sentences";
import { type Action, ACTIONS, findAction } from "../power/actions";
import { EXAMPLES, HOW_LONG } from "../when/examples";
import { findCommand } from "./flags";
import { type CommandRow, type COMMANDS, EXIT_STATUS, type Flag, FLAGS, spellFlag, USAGE } from "./tables";

type Pairs = [string, string][];

const WIDTH = 26;

/** Whole lines, without the name of the program. */
export const FIRST_EXAMPLES: Pairs = [
  ["sleep when done", "wait for every job, warn, and sleep"],
  ["shut-down when claude finishes", "wait for one agent, app or command"],
  ["keep-awake until done --wait", "hold the Mac awake, and return after"],
  ["notify -- make test", "run a command, and tell you how it ended"],
  ["restart tomorrow 7am --yes", "set a timer from a script"],
  ["shut-down weekdays 11pm", "add a schedule"],
  ["sleep -- make release", "run a command, and then sleep"],
];

const COMMAND_EXAMPLES: Record<keyof typeof COMMANDS, Pairs> = {
  status: [["status --json", "the same, for a script"]],
  activity: [["activity", "what “when done” would wait for"]],
  ignore: [
    ["ignore Slack", "never wait for Slack"],
    ["ignore playback", "or for disks, network or playback"],
    ["ignore --remove Slack", "wait for it again"],
  ],
  cancel: [
    ["cancel", "a schedule only skips this time"],
    ["cancel lock-screen", "only that, and leave the rest"],
  ],
  snooze: [["snooze 1h", "an hour later than it was"]],
  schedules: [
    ["sleep weekdays 11pm", "add one, with any action"],
    ["schedules", "list them, with their ids"],
    ["schedules skip 1", "skip its next time"],
    ["schedules pause all", "until you resume them"],
    ["schedules remove 1", "for good"],
  ],
  log: [["log", "what each timer saw, and what failed"]],
  check: [["check --test-timer", "see a warning, too"]],
};

/** The answer to `help`, `help when`, or either spelling of `sleep --help`. */
export function helpOn(words: string[]): string {
  if (words.length === 0 || words[0]?.toLowerCase() === "help") return overview();
  if (words[0]?.toLowerCase() === "when") return helpOnWhen();
  const { name, command } = findCommand(words);
  const action = findAction(name);
  const usage = `Usage: power-commands ${name} ${command.words?.usage ?? ""}`.trim();
  return [
    command.wraps ? `${usage}\n       power-commands ${name} -- <command>` : usage,
    action ? describeAction(action) : `${capitalize(command.does)}.`,
    examples(action ? examplesFor(action) : COMMAND_EXAMPLES[name as keyof typeof COMMANDS]),
    flagsOf(command, action ? ["yes"] : []),
    action ? "“power-commands help when” lists what else can be typed." : "",
  ]
    .filter(Boolean)
    .join("\n\n");
}

function overview(): string {
  return [
    section("Usage: power-commands, followed by one of", USAGE),
    `Actions:\n  ${ACTIONS.map(({ id }) => id).join(", ")}`,
    examples(FIRST_EXAMPLES),
    flagsOf({ flags: Object.keys(FLAGS) as Flag[] }),
    "For more, run “power-commands help when”, or add --help to any command.",
    `Exit status: ${EXIT_STATUS}`,
  ].join("\n\n");
}

function helpOnWhen(): string {
  return [
    "A “when” follows an action, as in “power-commands sleep 11pm”.\n" +
      "With none, keep-awake and notify wait until the work is done, and any other action happens now.",
    ...EXAMPLES.map(({ title, examples }) => section(`${title}:`, examples)),
    section("For keep-awake:", HOW_LONG),
    "Text that is not understood is refused. Add --dry-run to see what yours means.",
  ].join("\n\n");
}

function describeAction({ effect, guards }: Action): string {
  return guards.confirm ? `${effect}\nIt asks first, and counts down.` : effect;
}

function examplesFor({ id, takes, disturbs }: Action): Pairs {
  const whens: Pairs = [
    ["", "now"],
    ["when done", "once every job is done"],
    ["11pm", "at that time, after a warning"],
    ["weekdays 11pm", "each Monday to Friday"],
    ["-- make release", "after that command"],
  ];
  const notices: Pairs = [
    ["when done", "once every job is done"],
    ["25m", "after that long"],
    ["-- make test", "with its exit status"],
  ];
  const forWhen = disturbs ? whens : notices;
  return (takes === "when" ? forWhen : HOW_LONG).map(([when, means]) => [`${id} ${when}`.trim(), means]);
}

function examples(pairs: Pairs): string {
  const lines = pairs.map(([line, means]): [string, string] => [`power-commands ${line}`, `# ${means}`]);
  return section("Examples:", lines, Math.max(...lines.map(([line]) => line.length)) + 1);
}

function flagsOf({ flags }: Pick<CommandRow, "flags">, more: Flag[] = []): string {
  const pairs = [...more, ...flags].map((name): [string, string] => [spellFlag(name, FLAGS[name]), FLAGS[name].does]);
  return pairs.length > 0 ? section("Flags:", pairs) : "";
}

function section(heading: string, pairs: Pairs, width: number = WIDTH): string {
  const rows = pairs.map(([left, right]) => {
    const start = left.length > width ? `${left}\n  ${" ".repeat(width)}` : left.padEnd(width);
    return `  ${start} ${right}`;
  });
  return [heading, ...rows].join("\n");
}
