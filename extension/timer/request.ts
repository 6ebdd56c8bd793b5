import type { Action, Guards } from "../power/actions";
import type { Settings } from "../power/settings";
import { SECOND } from "../when/limits";
import { type Moment, parseWhen } from "../when/parse-when";
import { Refusal } from "../when/refusal";
import type { Watch } from "./conditions/condition";
import { findCondition } from "./conditions/table";
import type { Trigger } from "./timer";

/** Any `when` but now. */
export type Wait = Moment | { kind: "condition"; name: string; words: string; text: string };

export type When = { kind: "now" } | Wait;

/** An action, and the preferences that it was asked for under. */
export interface Plan {
  action: Action;
  guards: Guards;
  settings: Settings;
}

export interface TimerRequest {
  action: string;
  wait: Wait;
  /** The action's countdown, in seconds. No timer fires sooner. */
  countdown: number;
  settings: Settings;
  /**
   * Only a timer that was set by hand can be shorter than its warning. One from an AI tool is skipped if its warning
   * can't be shown, as that may be the only question the user is asked. A test sends nothing.
   */
  origin: "hand" | "wrapped command" | "ai" | "test";
}

/** Reads what the user typed as `when`. It looks at nothing but the text, and throws a refusal if that won't do. */
export function parseWait(text: string, now: number = Date.now()): When {
  const condition = findCondition(text);
  return condition ? { kind: "condition", name: condition.name, words: condition.words, text } : parseWhen(text, now);
}

/** Like `parseWait`, for a front that shows a refusal as it is typed. */
export function tryWait(text: string): When | Error {
  try {
    return parseWait(text);
  } catch (error) {
    return error as Error;
  }
}

/** The wait of a timer that is nothing but its warning, which is all that "now" means unless it was set by hand. */
export const WARNING_ONLY: Wait = { kind: "delay", ms: 0 };

export function requestOf(plan: Plan, wait: Wait, origin: TimerRequest["origin"] = "hand"): TimerRequest {
  return { action: plan.action.id, wait, countdown: plan.guards.countdown, settings: plan.settings, origin };
}

/** What a request comes to if it is set at this moment. */
export function triggerOf({ wait, countdown, settings, origin }: TimerRequest, now: number): Trigger {
  if (wait.kind === "condition") return { kind: "condition", name: wait.name, words: wait.words };
  const soonest = Math.max(countdown, origin === "hand" ? 0 : settings.warning) * SECOND;
  return { kind: "time", at: Math.max(wait.kind === "time" ? wait.at : now + wait.ms, now + soonest) };
}

/** Like `triggerOf`, but it looks at the clock and the Mac, and throws a refusal if the request can't be set now. */
export async function checkRequest(request: TimerRequest): Promise<{ trigger: Trigger; watch?: Watch; now: number }> {
  const { wait } = request;
  if (wait.kind === "time" && wait.at <= Date.now()) throw new Refusal("That time has just passed. Try a later one.");
  const watch = wait.kind === "condition" ? await findCondition(wait.text)?.watch() : undefined;
  const now = Date.now();
  return { trigger: { ...triggerOf(request, now), ...(watch && { words: watch.words }) }, watch, now };
}

/** How long a timer's warning lasts. A condition's takes the place of the countdown too. */
export function warningOf({ wait, countdown, settings }: TimerRequest): number {
  return Math.max(settings.warning, wait.kind === "condition" ? countdown : 0) * SECOND;
}

/** A timer that was set by hand for less than its warning needs none: the user knows. */
export function isQuiet(request: TimerRequest, trigger: Trigger, now: number): boolean {
  return request.origin === "hand" && trigger.kind === "time" && trigger.at - now < warningOf(request);
}
