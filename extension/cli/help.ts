import { ACTIONS } from "../power/actions";
import { EXAMPLES } from "../when/examples";
import { EXIT_STATUS, type FlagRow, FLAGS, spellFlag, USAGE } from "./tables";

const WIDTH = 26;

function rows(pairs: [string, string][]): string {
  return pairs
    .map(
      ([left, right]) => `  ${left.length > WIDTH ? `${left}\n  ${" ".repeat(WIDTH)}` : left.padEnd(WIDTH)} ${right}`,
    )
    .join("\n");
}

export function help(): string {
  const guarded = ACTIONS.filter(({ guards }) => guards.confirm).map(({ id }) => id);
  return `Usage: power-commands, followed by one of
${rows(USAGE)}

Actions:
  ${ACTIONS.map(({ id }) => id).join(", ")}
  These ask first and count down: ${guarded.join(", ")}

When:
${rows(EXAMPLES.flatMap(({ examples }) => examples))}

Flags:
${rows(Object.entries<FlagRow>(FLAGS).map(([name, flag]) => [spellFlag(name, flag), flag.does]))}

Exit status: ${EXIT_STATUS}`;
}
