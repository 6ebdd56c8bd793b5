import { bulleted, listsOf } from "../activity/describe";
import { perform } from "../guards/prompts";
import { BACKGROUND_ITEM, preview, questionFor } from "../guards/question";
import { plainText } from "../macos/plain-text";
import { requireMac } from "../macos/system-path";
import { hour12OrDefault } from "../macos/user-settings";
import type { Action } from "../power/actions";
import { nextTimes } from "../schedules/times";
import { progressOf } from "../timer/describe";
import { checkRequest, type Request } from "../timer/request";
import { jobsOf } from "../timer/timer";
import { wrapping } from "../timer/wrapped";
import { sentences } from "../when/format";
import { parseWhen } from "../when/parse-when";
import { quote, Refusal } from "../when/text";
import type { Line } from "./flags";
import { planJson, scheduleShape } from "./json";
import { print, remark } from "./output";
import { readGuards, readSettings } from "./preferences";
import { isTerminal, terminal } from "./terminal";
import { wrap } from "./wrap";

const DRY_RUN = "This was a dry run: nothing was set or sent.";

/** `power-commands <action> [when]`, and the same around a wrapped command. */
export async function act(action: Action, when: string, line: Line): Promise<number> {
  const { flags, wrapped } = line;
  const request = {
    action: action.id,
    when: parseWhen(when),
    typed: when,
    isAnswered: "yes" in flags,
    guards: readGuards(line, action),
    settings: readSettings(line),
  };
  if (wrapped && !wrapped[0]) throw new Refusal(`A command has to follow “--”. Try “${action.id} -- make release”.`);
  if (wrapped && when) throw new Refusal("Give a time or a command to wait for, but not both.");
  if (!wrapped && "if-ok" in flags)
    throw new Refusal(`--if-ok needs a command. Try “${action.id} --if-ok -- make release”.`);
  const around = wrapped && wrapping(request, quote(plainText(wrapped.join(" "))));
  if ("dry-run" in flags) return dryRun(around ?? request, "json" in flags);
  if (wrapped && "json" in flags) throw new Refusal("--json would mix with the command’s own output. Leave it out.");
  if (!("yes" in flags) && !(isTerminal(0) && isTerminal(2))) {
    throw new Refusal("There is no terminal to ask in, so nothing was done. Add --yes to go ahead.");
  }
  if (around) return wrap(around, wrapped, "if-ok" in flags);

  const { lines, timer, schedule } = await perform(request, terminal);
  if (timer) lines.push("To stop it, run “power-commands cancel”.");
  if (schedule) lines.push(BACKGROUND_ITEM, `To stop it, run “power-commands schedules remove ${schedule.id}”.`);
  // With --json, what is left to say is still said.
  if ("json" in flags)
    print(schedule ? JSON.stringify(scheduleShape(schedule)) : planJson(action.id, timer?.trigger ?? "now"));
  ("json" in flags ? remark : print)(lines.join("\n"));
  return 0;
}

/** Prints what would happen. Only a condition needs a Mac, which it looks at as the real run would. */
async function dryRun(request: Request, asJson: boolean): Promise<number> {
  if (request.when.kind === "condition" && !request.command) requireMac();
  if (request.when.kind === "schedule") {
    const question = questionFor(request, await preview(request));
    const next = nextTimes(request.when, Date.now(), 1)[0]?.at;
    print(
      asJson
        ? planJson(request.action, { ...request.when, next })
        : [question.subject, question.details[0], DRY_RUN].join("\n"),
    );
    return 0;
  }
  const checked = await checkRequest(request);
  if (asJson) {
    print(planJson(request.action, request.when.kind === "now" ? "now" : checked.trigger));
  } else {
    const { subject } = questionFor(request, { ...checked, hour12: await hour12OrDefault() });
    const progress = sentences(progressOf(checked), checked.caveat);
    print([subject, progress ?? [], listsOf(jobsOf(checked)).map(bulleted), DRY_RUN].flat().join("\n"));
  }
  return 0;
}
