// The timer's rules, as a pure function of the state, the event and the time.
import { LONGEST_SLEEP_MS } from "../../activity/thresholds";
import { Refusal } from "../../base/errors";
import { SECOND } from "../../base/time";
import { actionOf } from "../../power/actions";
import { LONGEST_HOLD, LONGEST_WAIT } from "../../when/limits";
import { expired, lateEnding, MISSED, SLEPT_TOO_LONG } from "../endings";
import { isQuiet, type Request, warningOf } from "../request";
import { clockJumped, type ConditionTrigger, type Ending, LATEST_MS, type Trigger } from "../timer";

export type Stage =
  | { name: "watching" }
  | { name: "waiting"; at: number; quiet?: boolean }
  /** `isUnconditional` if no condition can put it off: it is for a time, or the user chose not to wait. */
  | { name: "warning" | "due"; at: number; isUnconditional: boolean; isAskedFor?: true }
  | { name: "over"; ending: Ending };

/** The times that go with a condition. */
interface Bounds {
  /** The time in "11pm and done", which it does not act before. */
  startsAt?: number;
  snoozedUntil?: number;
  latest?: number;
  expiresAt?: number;
  outlastsSleep?: boolean;
}

export interface TimerState {
  action: string;
  stage: Stage;
  lookedAt: number;
  warningMs: number;
  /** From a gap in the ticks, or a dark wake, until the Mac is known to be really awake. */
  asleepSince?: number;
  /** When the Mac last went to sleep, if the condition has not been seen to be unmet since. */
  lateSince?: number;
  /** The schedule's next time, which a snooze may not reach. */
  snoozeLimit?: number;
  /** A timer for a time has none. */
  condition?: Bounds;
}

export type TimerEvent =
  "tick" | "now" | "dark" | "awake" | { isMet: boolean | "unsure"; isBusy?: boolean } | { snooze: number } | Ending;

/** One long timeout would run late by as long as the Mac slept, and could not tell. */
const TICK_MS = 2 * SECOND;

const WATCHING: Stage = { name: "watching" };

const TOO_LONG_TO_WAIT = "A timer can’t wait for more than 48 hours, or a schedule for more than six. Snooze for less.";
const TOO_LONG_TO_HOLD = "Keep Awake can’t be set for more than a year. For no end, type “until I stop it”.";

const over = (ending: Ending): Stage => ({ name: "over", ending });

/** A timer that has no warning is due at once. */
function warnUntil(at: number, { isUnconditional }: { isUnconditional: boolean }, warningMs: number): Stage {
  return { name: warningMs > 0 ? "warning" : "due", at, isUnconditional };
}

export function startState(trigger: Trigger, request: Request, now: number): TimerState {
  const { holdsAwake } = actionOf(request);
  const { action, snoozeLimit } = request;
  const start = { action, lookedAt: now, warningMs: warningOf(request), snoozeLimit };
  if (trigger.kind === "time") {
    return { ...start, stage: { name: "waiting", at: trigger.at, quiet: isQuiet(request, trigger, now) } };
  }
  const { notBefore: startsAt, latest, outlastsSleep } = trigger;
  // A wrapped command can take as long as it likes, and so can a hold.
  const expiresAt = latest || request.wrapped || holdsAwake ? undefined : (request.expiresAt ?? now + LONGEST_WAIT);
  return { ...start, stage: WATCHING, condition: { startsAt, latest, expiresAt, outlastsSleep } };
}

/** The clock is looked at first, so that no event can act on a deadline that was missed. */
export function advance(state: TimerState, event: TimerEvent, now: number): TimerState {
  if (state.stage.name === "over") return state;
  const hasJumped = clockJumped(state.lookedAt, now);
  const asleepSince = state.asleepSince ?? (hasJumped || event === "dark" ? state.lookedAt : undefined);
  const stage = asleepSince === undefined ? whileAwake(state, now) : whileAsleep(state, asleepSince, now);
  const current = { ...state, stage, asleepSince, lookedAt: now };

  if (stage.name === "over" || event === "tick" || event === "dark") return current;
  // That reading may be from before the gap.
  if (event === "awake") return asleepSince === undefined || hasJumped ? current : afterWaking(current, now);
  // The last check finds out whether the Mac is awake.
  if (event === "now") {
    return {
      ...current,
      asleepSince: undefined,
      stage: { name: "due", at: now, isUnconditional: true, isAskedFor: true },
    };
  }
  if ("outcome" in event) return { ...current, stage: over(event) };
  if ("snooze" in event) return afterSnooze(current, event.snooze, now);
  if (asleepSince !== undefined) return current;
  // What is still going on, or is not yet due, was not slept through.
  const isOnTime = event.isBusy || !mayWarn(current, now);
  return { ...current, stage: afterLook(current, event.isMet, now), lateSince: isOnTime ? undefined : state.lateSince };
}

export function untilNextTick(state: TimerState): number {
  const { stage, lookedAt, warningMs, condition, asleepSince } = state;
  let next = Infinity;
  if (stage.name === "watching") next = (condition?.latest ?? Infinity) - warningMs;
  if (stage.name === "waiting") next = stage.quiet ? stage.at : stage.at - warningMs;
  if (stage.name === "warning") next = stage.at;
  return asleepSince === undefined ? Math.max(0, Math.min(TICK_MS, next - lookedAt)) : TICK_MS;
}

function whileAwake(state: TimerState, now: number): Stage {
  const { stage, warningMs, condition = {} } = state;
  if (stage.name === "over") return stage;
  if (stage.name === "watching") {
    const { latest = Infinity, expiresAt = Infinity } = condition;
    if (latest - now <= warningMs) return warnUntil(latest, { isUnconditional: true }, warningMs);
    return now >= expiresAt ? over(expired(state)) : stage;
  }
  const late = now - stage.at > LATEST_MS ? lateEnding(state) : undefined;
  if (late) return over(late);
  if (stage.name === "waiting") {
    if (now >= stage.at) return { name: "due", at: stage.at, isUnconditional: true };
    return stage.quiet || stage.at - now > warningMs ? stage : { name: "warning", at: stage.at, isUnconditional: true };
  }
  return stage.name === "warning" && now >= stage.at ? { ...stage, name: "due" } : stage;
}

/** Nothing starts while the Mac is asleep. A timer that has nothing to miss waits on, unless its time is simply over. */
function whileAsleep(state: TimerState, since: number, now: number): Stage {
  const { stage, condition } = state;
  const late = lateEnding(state);
  if (late === MISSED) return unlessMissed(state, since, now);
  const end = condition ? condition.latest : "at" in stage && stage.at;
  return late && end && now >= end ? over(late) : stage;
}

/** Any time that comes while the Mac is asleep is missed, and so is a wait that has gone unwatched for too long. */
function unlessMissed(state: TimerState, since: number, now: number): Stage {
  const { stage, condition } = state;
  const { startsAt, snoozedUntil, latest = Infinity, expiresAt = Infinity, outlastsSleep } = condition ?? {};
  const resumes = outlastsSleep && "isUnconditional" in stage && !stage.isUnconditional;
  const deadline = "at" in stage && !resumes ? stage.at : latest;
  // A snooze has taken the place of the time that it was to start at.
  const hasSleptThroughStart = startsAt !== undefined && !snoozedUntil && since < startsAt && now >= startsAt;
  if (now >= deadline || hasSleptThroughStart) return over(MISSED);
  const unwatchedSince = Math.max(since, startsAt === undefined ? since : (snoozedUntil ?? startsAt));
  if (condition && !outlastsSleep && now - unwatchedSince > LONGEST_SLEEP_MS) return over(SLEPT_TOO_LONG);
  if (now >= expiresAt) return over(expired(state));
  return resumes ? WATCHING : stage;
}

/** A deadline that is near gets a full warning again. A condition has to be seen to be met again. */
function afterWaking(state: TimerState, now: number): TimerState {
  const { stage, condition, warningMs } = state;
  const ownDeadline = "at" in stage ? stage.at : undefined;
  const at = (condition ? condition.latest : ownDeadline) ?? Infinity;
  const awake = { ...state, asleepSince: undefined, lateSince: state.asleepSince };
  // With no warning to give again, a time stays as it is.
  if (warningMs === 0) return { ...awake, stage: condition ? WATCHING : { name: "waiting", at } };
  if (at - now > warningMs) return { ...awake, stage: condition ? WATCHING : { name: "waiting", at } };
  const later = now + warningMs;
  return {
    ...awake,
    stage: { name: "warning", at: later, isUnconditional: true },
    condition: condition && { ...condition, latest: later },
  };
}

function afterSnooze(state: TimerState, ms: number, now: number): TimerState {
  const { stage, condition } = state;
  const from = "at" in stage ? stage.at : Math.max(condition?.snoozedUntil ?? 0, condition?.startsAt ?? 0);
  const until = Math.max(now, from) + ms;
  const latest = condition?.latest && Math.max(condition.latest + ms, until);
  if (until >= (state.snoozeLimit ?? Infinity)) {
    throw new Refusal("That is past its schedule’s next time. Snooze for less.");
  }
  const { holdsAwake } = actionOf(state);
  if ((latest ?? until) > (condition?.expiresAt ?? now + (holdsAwake ? LONGEST_HOLD : LONGEST_WAIT))) {
    throw new Refusal(holdsAwake ? TOO_LONG_TO_HOLD : TOO_LONG_TO_WAIT);
  }
  if (!condition) return { ...state, stage: { name: "waiting", at: until } };
  return { ...state, stage: WATCHING, condition: { ...condition, snoozedUntil: until, latest } };
}

/** Whether a condition that was met now would start the warning. */
export function mayWarn({ warningMs, condition = {} }: TimerState, now: number): boolean {
  const { snoozedUntil = now, startsAt = now } = condition;
  return now >= snoozedUntil && now + warningMs >= startsAt;
}

function afterLook(state: TimerState, isMet: boolean | "unsure", now: number): Stage {
  const { stage, warningMs } = state;
  if (stage.name === "watching") {
    return isMet === true && mayWarn(state, now)
      ? warnUntil(now + warningMs, { isUnconditional: false }, warningMs)
      : stage;
  }
  if (!("isUnconditional" in stage) || stage.isUnconditional || isMet === true) return stage;
  return isMet === "unsure" && stage.name === "warning" ? stage : WATCHING;
}

/** A timer's trigger as others should see it in some state. `news` is what the last look found. */
export function triggerIn(
  { stage, condition }: TimerState,
  trigger: Trigger,
  news?: Partial<ConditionTrigger>,
): Trigger {
  const at = "at" in stage ? stage.at : undefined;
  if (trigger.kind === "time") return { kind: "time", at: at ?? trigger.at };
  return {
    ...trigger,
    ...news,
    at,
    notBefore: condition?.snoozedUntil ?? condition?.startsAt,
    latest: condition?.latest,
  };
}
