import type { Action } from "../power/actions";
import { perform } from "../timer/perform";
import { parseWait, type Plan } from "../timer/request";
import { describeStarted } from "../timer/start";
import { Refusal } from "../when/refusal";
import { dryRun } from "./dry-run";
import type { Line } from "./flags";
import { planJson } from "./json";
import { readGuards, readSettings } from "./preferences";
import { print, remark } from "./print";
import { isTerminal, terminal } from "./terminal";
import { wrap } from "./wrap";

/** `power-commands <action> [when]`, and the same around a wrapped command. */
export async function act(action: Action, when: string, line: Line): Promise<number> {
  const { flags, wrapped } = line;
  const wait = parseWait(when);
  const plan: Plan = { action, guards: readGuards(line, action), settings: readSettings(line) };
  if (wrapped && !wrapped[0]) throw new Refusal(`A command has to follow “--”. Try “${action.id} -- make release”.`);
  if (wrapped && when) throw new Refusal("Give a time or a command to wait for, but not both.");
  if ("dry-run" in flags) return dryRun(plan, wait, line);
  if (wrapped && "json" in flags) throw new Refusal("--json would mix with the command’s own output. Leave it out.");
  if (!("yes" in flags) && !(isTerminal(0) && isTerminal(2))) {
    throw new Refusal("There is no terminal to ask in, so nothing was done. Add --yes to go ahead.");
  }
  if (wrapped) return wrap(plan, wrapped);

  const started = await perform(plan, wait, terminal);
  const lines = started ? [...describeStarted(started), "To stop it, run “power-commands cancel”."] : [action.underway];
  // With --json, what is left to say is still said.
  if ("json" in flags) print(planJson(action.id, started?.timer.trigger ?? "now"));
  ("json" in flags ? remark : print)(lines.join("\n"));
  return 0;
}
