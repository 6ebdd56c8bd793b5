import type { Choices } from "../activity/choices";
import type { ListedJob } from "../activity/job";
import { SECOND } from "../base/time";
import { actionOf, type Slot, SLOTS } from "../power/actions";
import { instantAt } from "../when/local-time";

export const snoozeTitle = (timer: { action: string }): string => `${actionOf(timer).words.snooze} 15 Minutes`;
/** A timer that is later than this was missed, and must not act. */
export const LATEST_MS = 10 * SECOND;

/** What a timer waits for. Instants are milliseconds since 1970. */
export type Trigger =
  | { kind: "time"; at: number }
  | {
      kind: "condition";
      name: string;
      /** To follow a verb: "after Xcode quits". */
      words: string;
      /** `words` for an action that takes how long: "until Xcode quits". */
      until?: string;
      /** The end of the warning, while the condition is met. */
      at?: number;
      /** The end of a snooze, or the time in "11pm and done". */
      notBefore?: number;
      /** The time in "when done or 2am". */
      latest?: number;
      /** The terms, if `name` is "all". */
      of?: { kind: string; at?: number }[];
      /** What it is waiting for now, in sentences. */
      progress?: string;
      /** The jobs that it waits for, and those that it leaves out. */
      jobs?: ListedJob[];
      /** What the user has changed in that list. Only a wait for everything has a list that can be changed. */
      choices?: Choices;
      /** If the Mac sleeps through its warning, it goes back to waiting. */
      outlastsSleep?: true;
      /** The timer waits for wrapped commands, and another can join it. */
      isJoinable?: true;
    };

export type ConditionTrigger = Extract<Trigger, { kind: "condition" }>;

/**
 * An action and an instant, whichever schedules share it. It is known by its local date and time, so it is still the
 * same one on a night when the clock shows that time twice, or after a flight.
 */
export interface Occasion {
  action: string;
  /** "2027-01-12" and "23:00" */
  date: string;
  time: string;
  at: number;
}

export function isSameOccasion(a: Occasion, b?: Occasion): boolean {
  return a.action === b?.action && a.date === b.date && a.time === b.time;
}

/** After a change of time zone, the same date and time are another instant. */
export const hasMoved = (occasion: Occasion): boolean => instantAt(occasion) !== occasion.at;

/** A timer as it is stored. */
export interface Timer {
  id: string;
  action: string;
  trigger: Trigger;
  setAt: number;
  /** Kept, so that showing the timer needs no process to read the user's clock format. */
  hour12: boolean;
  /** The schedule that set it, with its words: "every weekday at 11:00 PM". */
  schedule?: { id: string; words: string };
  /** What a schedule set it for. */
  occasion?: Occasion;
  warningMs?: number;
  /** The timer keeps the screen on too. */
  screenOn?: boolean;
  /** The timer is a schedule's, and is expected to be skipped for the user's own. Only a status has this. */
  givesWay?: boolean;
  /** Something that this timer can't promise. */
  caveat?: string;
  /** For a person who is looking for the process. It is never signalled, as it may be another's by now. */
  pid: number;
}

/** What comes of setting a timer. */
export interface Started {
  timer: Timer;
  /** The timer that this one took the place of, in words. */
  replaced?: string;
  /** The user's other timers. */
  staying?: Timer[];
  isLaptop?: boolean;
}

export const OUTCOMES = [
  "sent",
  "cancelled",
  "replaced",
  "missed",
  "skipped",
  "failed",
  "interrupted",
  "stopped",
  "expired",
] as const;

export type Outcome = (typeof OUTCOMES)[number];

export interface Ending {
  outcome: Outcome;
  reason?: string;
  /** How macOS refused the request, if it did. */
  refusal?: { status?: number; detail: string };
  /** The timer has done its job, and by now there is nothing to tell. */
  isStale?: true;
}

export interface PastTimer extends Ending {
  id: string;
  /** "unknown" if the timer's files can't be read. */
  action: string;
  at: number;
  occasion?: Occasion;
  setAt?: number;
}

/** The user's timer in a slot that holds one, which a new timer there would replace. */
export function ownIn(slot: Slot, timers: Timer[]): Timer | undefined {
  return SLOTS[slot] === 1 ? timers.find((timer) => !timer.schedule && actionOf(timer).slot === slot) : undefined;
}

export const hasNoEnd = ({ trigger }: Pick<Timer, "trigger">): boolean =>
  trigger.kind === "condition" && trigger.name === "forever";

/** Whether to offer a snooze unasked. A wait with no end has nothing to put off, and a job's notice is due when it ends. */
export const isWorthSnoozing = (timer: Timer): boolean =>
  !hasNoEnd(timer) && !(actionOf(timer).alerts && timer.trigger.kind === "condition");

export function jobsOf({ trigger }: Partial<Pick<Timer, "trigger">>): ListedJob[] {
  return (trigger?.kind === "condition" && trigger.jobs) || [];
}

/** Only a timer that waits for everything has any. */
export function choicesOf({ trigger }: Partial<Pick<Timer, "trigger">>): Choices | undefined {
  return trigger?.kind === "condition" ? trigger.choices : undefined;
}

/** When a timer is expected to act. For most conditions there is no telling, and it is infinitely far. */
export function expectedAt({ trigger }: Pick<Timer, "trigger">, now: number = Date.now()): number {
  if (trigger.kind === "time") return trigger.at;
  const { at, notBefore = 0, latest = Infinity } = trigger;
  return at ?? (notBefore > now ? notBefore : latest);
}

/** How much of a timer's wait is left, from 1 to 0. There is no telling for a condition, which stays at 1. */
export function fractionLeft({ trigger, setAt }: Timer, now: number): number {
  return trigger.kind === "time" ? Math.min(1, Math.max(0, (trigger.at - now) / Math.max(1, trigger.at - setAt))) : 1;
}

/** Whether a timer did not do its job, though nobody told it not to. */
export function wentWrong({ outcome }: Ending): boolean {
  return outcome !== "sent" && outcome !== "cancelled" && outcome !== "replaced";
}

/** Whether the Mac slept, or its clock was set, between two ticks, which are at most two seconds apart. */
export function clockJumped(lookedAt: number, now: number): boolean {
  return Math.abs(now - lookedAt) > 5 * SECOND;
}
