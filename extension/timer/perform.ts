import { requireMac } from "../macos/system-path";
import { confirm, countDown, type Prompts } from "../power/prompts";
import { send } from "../power/send";
import { questionForNow, questionForTimer } from "./questions";
import { type Plan, requestOf, type When } from "./request";
import { type Started, startTimer } from "./start";

/** Takes an action through its guards. It gives the timer that it set, or nothing once macOS has accepted the request. */
export async function perform(plan: Plan, when: When, prompts: Prompts): Promise<Started | undefined> {
  requireMac();
  const { action, guards, settings } = plan;
  if (when.kind !== "now") {
    const request = requestOf(plan, when);
    if (guards.confirm) await confirm(await questionForTimer(request), prompts);
    return startTimer(request);
  }
  if (guards.confirm) await confirm(await questionForNow(action, settings), prompts);
  await countDown(action, guards.countdown, prompts);
  await send(action, settings);
}
