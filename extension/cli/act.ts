// `power-commands <action> [when]`.
import { basename } from "node:path";
import { bulleted } from "../activity/describe";
import { nameCommand } from "../activity/owners/command-line";
import { Refusal } from "../base/errors";
import { plainText } from "../base/plain-text";
import { sentences } from "../base/sentences";
import { requireMac } from "../base/system-path";
import { passGuards, perform } from "../guards/prompts";
import { actsNow, BACKGROUND_ITEM, mustAsk, preview, questionFor } from "../guards/question";
import { readRequest, remarksOn } from "../guards/typed";
import { hour12OrDefault } from "../macos/user-settings";
import { type Action, actionOf, SLOTS } from "../power/actions";
import { describeSkips } from "../schedules/status";
import { progressAndListsOf } from "../timer/describe";
import { handleOf } from "../timer/ids";
import { type Checked, checkRequest, type Request, wrapping } from "../timer/request";
import type { Timer } from "../timer/timer";
import { quote } from "../when/text";
import type { Repeat } from "../when/when";
import { type Line, readGuards, readSettings } from "./flags";
import { planJson, scheduleShape } from "./json";
import { isTerminal, print, remark, report, terminal } from "./terminal";
import { waitForTimer } from "./wait";
import { wrap } from "./wrap";

/** `power-commands <action> [when]`, and the same around a wrapped command. */
export async function act(action: Action, when: string, line: Line): Promise<number> {
  const { flags, wrapped } = line;
  const circumstances = {
    isAnswered: "yes" in flags,
    isFollowed: "wait" in flags,
    guards: readGuards(line, action),
    settings: readSettings(line),
  };
  const request = await readRequest(action, when, circumstances);
  if (wrapped && !wrapped[0]) throw new Refusal(`A command has to follow “--”. Try “${action.id} -- make release”.`);
  if (wrapped && when) throw new Refusal("Give a time or a command to wait for, but not both.");
  if (!wrapped && "if-ok" in flags) {
    throw new Refusal(`--if-ok needs a command. Try “${action.id} --if-ok -- make release”.`);
  }
  if ("wait" in flags && wrapped) throw new Refusal("A wrapped command is already waited for. Leave --wait out.");
  if ("wait" in flags && request.when.kind === "schedule") {
    throw new Refusal("A schedule never ends, so there is nothing to wait for. Leave --wait out.");
  }
  const around =
    wrapped && wrapping(request, quote(nameCommand(plainText(basename(wrapped[0] ?? "")), wrapped.slice(1)).title));
  if ("dry-run" in flags) return dryRun(around ?? request, "json" in flags);
  if (wrapped && "json" in flags) throw new Refusal("--json would mix with the command’s own output. Leave it out.");

  return carryOut(around ?? request, line);
}

/** Prints what would happen. Only a condition needs a Mac, which it looks at as the real run would. */
async function dryRun(request: Request, asJson: boolean): Promise<number> {
  const { action, when, wrapped, other, saysFor, assumed } = request;
  if (when.kind === "condition" && !wrapped) requireMac();
  if (when.kind === "schedule") return explainSchedule(request, when, asJson);

  const checked = await checkRequest(request);
  if (asJson) print(planJson(action, when.kind === "now" ? "now" : checked.trigger));
  if (!asJson || other || saysFor || assumed) await explainDryRun(request, checked, asJson);
  return 0;
}

const DRY_RUN = "This was a dry run: nothing was set or sent.";

async function carryOut(request: Request, { flags, wrapped: argv }: Line): Promise<number> {
  // Without --yes, a script only gets what is harmless and needs no question.
  const needsAnswer = !("yes" in flags) && (actionOf(request).disturbs || mustAsk(request));
  if (needsAnswer && !(isTerminal(0) && isTerminal(2))) {
    throw new Refusal("There is no terminal to ask in, so nothing was done. Add --yes to go ahead.");
  }
  const { wrapped } = request;
  if (wrapped && argv) return wrap({ ...request, wrapped }, argv, "if-ok" in flags);

  const chosen = await passGuards(request, terminal);
  const asJson = "json" in flags;
  if (!("wait" in flags) || actsNow(chosen)) {
    await performAndReport(chosen, { asJson });
    return 0;
  }
  return waitForTimer(() => performAndReport(chosen, { asJson, howToStop: "Press Ctrl-C to cancel it." }));
}

/** A bare `cancel` would stop every other timer too. */
function howToCancel({ id, action }: Timer): string {
  const which = SLOTS[actionOf({ action }).slot] > 1 ? handleOf(id) : action;
  return `To stop it, run “power-commands cancel ${which}”.`;
}

async function performAndReport(
  request: Request,
  { asJson, howToStop }: { asJson: boolean; howToStop?: string },
): Promise<Timer | undefined> {
  const { lines, timer, schedule } = await perform(request);
  if (timer && request.when.kind !== "now") lines.push(howToStop ?? howToCancel(timer));
  if (schedule && !mustAsk(request)) lines.push(BACKGROUND_ITEM);
  if (schedule) lines.push(`To stop it, run “power-commands schedules remove ${schedule.id}”.`);
  if (asJson) {
    report(schedule ? JSON.stringify(scheduleShape(schedule)) : planJson(request.action, timer?.trigger ?? "now"));
    remark(lines.join("\n"));
  } else {
    report(lines.join("\n"));
  }
  return timer;
}

async function explainSchedule(request: Request, repeat: Repeat, asJson: boolean): Promise<number> {
  const facts = await preview(request);
  const { subject, details } = questionFor(request, facts);
  if (asJson) print(planJson(request.action, { ...repeat, next: facts.times?.[0] }));
  else {
    print(
      [subject, details[0], ...(facts.skips ?? []), ...remarksOn(request, facts.hour12 ?? true), DRY_RUN].join("\n"),
    );
  }
  return 0;
}

/** A dry run in words. Beside JSON there are only the remarks, on standard error. */
async function explainDryRun(request: Request, checked: Checked, isBesideJson: boolean): Promise<void> {
  const hour12 = await hour12OrDefault();
  const remarks = remarksOn(request, hour12, checked);
  if (isBesideJson) return remark(remarks.join("\n"));
  const { subject } = questionFor(request, { ...checked, hour12 });
  const { progress, lists } = progressAndListsOf(checked);
  const news = sentences(progress, checked.caveat) ?? [];
  const skips = actsNow(request) ? [] : describeSkips({ action: request.action, trigger: checked.trigger });
  print([subject, news, lists.map(bulleted), skips, remarks, DRY_RUN].flat().join("\n"));
}
