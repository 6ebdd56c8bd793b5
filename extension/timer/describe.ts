import { type JobList, listJobs, summarizeJobs } from "../activity/describe";
import { isWaitedFor } from "../activity/job";
import { listOf, sentences } from "../base/sentences";
import { actionOf } from "../power/actions";
import { formatMoment, formatTimeLeft } from "../when/format";
import { dayOf } from "../when/local-time";
import { type ConditionTrigger, type Ending, jobsOf, type Outcome, type PastTimer, type Timer } from "./timer";

type Shown = Pick<Timer, "action" | "trigger" | "hour12" | "screenOn">;

const ENDED: Record<Exclude<Outcome, "sent">, string> = {
  cancelled: "was canceled",
  replaced: "was replaced",
  missed: "was missed",
  skipped: "was skipped",
  failed: "failed",
  interrupted: "was interrupted",
  stopped: "was stopped",
  expired: "expired",
};

/** "when done", or for an action that takes how long, "until done". */
function conditionWords(timer: Shown, { words, until }: ConditionTrigger): string {
  // An older release stored only the first.
  return actionOf(timer).takes === "when" ? words : (until ?? `until ${words.replace(/^(when|after) /, "")}`);
}

/** What a timer waits for, with any times that bound it. `moment` words an instant, after some leading word. */
function describeWait(timer: Shown, now: number, moment: (at: number, lead?: string) => string): string {
  const { trigger } = timer;
  if (trigger.kind === "time") return moment(trigger.at, actionOf(timer).takes === "when" ? undefined : "until");
  const { notBefore = 0, latest } = trigger;
  const from = notBefore > now ? `, but ${moment(notBefore, "not before")}` : "";
  return conditionWords(timer, trigger) + from + (latest ? `, or ${moment(latest)} at the latest` : "");
}

type Waiting = Partial<Pick<Timer, "trigger" | "schedule">>;

const ownProgressOf = ({ trigger }: Waiting): string | undefined =>
  trigger?.kind === "condition" ? trigger.progress : undefined;

const originOf = ({ schedule }: Waiting): string | undefined =>
  schedule && `It is from the schedule for ${schedule.words}, and Cancel skips this time only.`;

/** "HandBrake is working, 380% CPU." */
export const progressOf = (timer: Waiting): string | undefined => sentences(ownProgressOf(timer), originOf(timer));

/**
 * A timer's progress, where there is room for lists of `most` jobs. A list takes the place of a line that only names
 * its jobs.
 */
export function progressAndListsOf(timer: Waiting, most: number = Infinity): { progress?: string; lists: JobList[] } {
  const waitedFor = jobsOf(timer).filter(isWaitedFor);
  const leftOut = jobsOf(timer).filter((job) => !isWaitedFor(job));
  const listed = waitedFor.length > 1 ? waitedFor : [];
  return {
    progress: ownProgressOf(timer) === summarizeJobs(listed) ? originOf(timer) : progressOf(timer),
    lists: [...listJobs("Waiting for", listed, most), ...listJobs("Not waited for", leftOut, most)],
  };
}

const isNoticeForNow = (timer: Shown, now: number): boolean =>
  Boolean(actionOf(timer).alerts) && timer.trigger.kind === "time" && timer.trigger.at <= now;

/** "Shut down tomorrow at 2:30 AM, in 6 h 30 min". */
export function describeTimer(timer: Shown, now: number = Date.now()): string {
  const { trigger, hour12 } = timer;
  if (isNoticeForNow(timer, now)) return `${actionOf(timer).verb} now`;
  const moment = (at: number, lead?: string): string => formatMoment(at, now, hour12, { lead });
  const wait =
    trigger.kind === "condition" && trigger.at
      ? `${conditionWords(timer, trigger)}: ${moment(trigger.at)}`
      : describeWait(timer, now, moment);
  const left = trigger.at ? `, in ${formatTimeLeft(trigger.at - now)}` : "";
  return `${actionOf(timer).verb} ${wait}${left}${timer.screenOn ? ", with the screen on" : ""}`;
}

/** "Shut Down at 11:00 PM", for a row or the menu bar. It stays true without being redrawn. */
export function describeBriefly(timer: Shown, now: number = Date.now()): string {
  const { trigger, hour12 } = timer;
  const moment = (at: number, lead?: string): string =>
    formatMoment(at, now, hour12, { lead, omitsDay: dayOf(at) === dayOf(now) });
  const shown: Shown = trigger.at ? { ...timer, trigger: { kind: "time", at: trigger.at } } : timer;
  return `${actionOf(timer).title} ${describeWait(shown, now, moment)}`;
}

/** A timer's brief words, which are no other's among some timers: the second of two that are alike ends in "(2)". */
export function describeAmong(timer: Timer, timers: Timer[]): string {
  const words = describeBriefly(timer);
  const place = timers.filter((each) => describeBriefly(each) === words).indexOf(timer);
  return place > 0 ? `${words} (${place + 1})` : words;
}

/** "Restart: missed", for a row of recent timers. */
export function describeOutcome(past: PastTimer): string {
  return `${actionOf(past).title}: ${nameOf(past)}`;
}

/** An outcome in one word. Its stored and JSON spelling is released, and so stays as it is. */
export function nameOf(past: Ending & { action: string }): string {
  if (past.outcome === "sent") return actionOf(past).words.outcome;
  return past.outcome === "cancelled" ? "canceled" : past.outcome;
}

/** "The Restart timer was missed.", and why. */
export function describeEnding({ action, outcome, reason }: Ending & { action: string }): string {
  const subject = action === "unknown" ? "A timer" : `The ${actionOf({ action }).title} timer`;
  const ended = outcome === "sent" ? actionOf({ action }).words.fired : ENDED[outcome];
  return `${subject} ${ended}.${reason ? ` ${reason}` : ""}`;
}

/** "Shut Down at 11:00 PM and 3 notices". Several notices are only counted, as there can be ten. */
export function describeSome(timers: Timer[]): string {
  const notices = timers.filter((timer) => actionOf(timer).alerts);
  const counted = notices.length > 1 ? notices : [];
  const named = timers.filter((timer) => !counted.includes(timer)).map((timer) => describeBriefly(timer));
  return listOf(counted.length > 0 ? [...named, `${counted.length} notices`] : named);
}

/** "Still pending: Shut Down at 11:00 PM". */
export function describeStaying(timers: Timer[]): string | undefined {
  return timers.length > 0 ? `Still pending: ${describeSome(timers)}` : undefined;
}

/** What a Cancel for everything is about, where that is more than one timer. */
export function countAll({ length }: Timer[]): string | undefined {
  if (length < 2) return undefined;
  return length === 2 ? "Both timers" : `All ${length} timers`;
}
