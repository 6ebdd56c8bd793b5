// The one rule between the user's timer and a schedule's: one that stops work gives way, if the user's own stops work
// too, or keeps the Mac awake.
import { actionOf, findAction } from "../power/actions";
import { LONGEST_WAIT } from "../when/limits";
import { expectedAt, hasNoEnd, type Timer } from "./timer";

export type OwnTimer = Pick<Timer, "action" | "trigger" | "schedule">;

/** Whether a scheduled action gives way to a timer that is pending at any moment from the start of its warning time. */
export function givesWay(scheduledAction: string, timer: OwnTimer): boolean {
  const own = timer.schedule ? undefined : findAction(timer.action);
  return Boolean(findAction(scheduledAction)?.stopsWork && (own?.stopsWork || own?.holdsAwake));
}

/** "will be skipped for your Sleep timer", unless that will be over before the warning starts. */
export function foreseeSkip(scheduledAction: string, warnsAt: number, own?: OwnTimer): string | undefined {
  if (!own || !givesWay(scheduledAction, own)) return undefined;
  const { trigger } = own;
  if (hasNoEnd(own)) return ifStillPending(own);
  const soonest = trigger.kind === "time" ? trigger.at : (trigger.notBefore ?? 0);
  const latest = trigger.kind === "time" ? trigger.at : (trigger.latest ?? Date.now() + LONGEST_WAIT);
  if (latest < warnsAt) return undefined;
  return soonest >= warnsAt ? `will be skipped for your ${actionOf(own).title} timer` : ifStillPending(own);
}

const ifStillPending = ({ action }: OwnTimer): string =>
  `will be skipped if your ${actionOf({ action }).title} timer is still pending then`;

/** Why a schedule's pending timer is expected to be skipped, if it is. */
export function foreseeSkipOf(scheduled: Timer, own?: OwnTimer): string | undefined {
  if (!scheduled.occasion) return undefined;
  const actsAt = expectedAt(scheduled);
  if (actsAt < Infinity) return foreseeSkip(scheduled.action, actsAt - (scheduled.warningMs ?? 0), own);
  return own && givesWay(scheduled.action, own) ? ifStillPending(own) : undefined;
}
