/** What can be waited for. `activity/conditions.ts` has a row for each name. An `app` is any program's name. */
interface Details {
  done: {
    /** The jobs that it leaves out. */
    except?: string[];
    /** The words are not about playback, as "the build" is not. */
    isWorkOnly?: true;
    /** One job was meant, and there is no telling which. */
    isVague?: true;
  };
  /** `mayBePlayback` has the verb, if that is about playback where the app turns out to be playing. */
  work: { app: string; mayBePlayback?: "stops" | "finishes" };
  agent: { app?: string };
  /** Only a look at the Mac finds that `work` is a command in a terminal, or some other job of the list. */
  command: { app: string };
  job: { app: string; jobKind: string };
  process: { app?: string; pid?: number };
  wrapped: { commands: string[] };
  playback: { app?: string };
  copy: object;
  downloads: object;
  network: object;
  backup: object;
  idle: { idleMs: number };
  battery: { percent: number };
  unplugged: object;
  /** A condition that is never met. */
  forever: object;
}

export type ConditionName = keyof Details;

/** The conditions that need no details, so that a word can stand for one. */
export type PlainName = "done" | "agent" | "playback" | "copy" | "downloads" | "network" | "backup";

export type Condition<Name extends ConditionName = ConditionName> = {
  [Each in Name]: Details[Each] & {
    name: Each;
    /** The word that was taken for this condition, if a running program of that very name is meant instead. */
    mayBeName?: string;
    /** Takes the place of the usual quiet time. */
    quietMs?: number;
  };
}[Name];

/** The names of the programs in a condition. */
export function namesIn(condition: Condition): string[] {
  if (condition.name === "done") return condition.except ?? [];
  return "app" in condition && condition.app ? [condition.app] : [];
}

/** A delay is kept as one, because it counts from when the timer is set and not from when it was typed. */
export type Moment = { kind: "delay"; ms: number } | { kind: "time"; at: number };

/** All of the terms have to be met together. A moment among them means "not before". */
export interface Conditions {
  kind: "condition";
  terms: (Condition | Moment)[];
  /** When to act even though they are not met. */
  latest?: Moment;
}

/** A time that comes again, by the local clock. */
export interface Repeat {
  kind: "schedule";
  /** ISO weekdays in rising order: Monday is 1. They are calendar days, so "Fridays at midnight" has 6. */
  days: number[];
  /** "23:00" */
  time: string;
  /** "… and done" */
  untilDone?: true;
  /** "… and idle 20m" */
  idleMs?: number;
}

/** What was typed, understood. */
export type When = { kind: "now" } | Moment | Conditions | Repeat;

export const isCondition = (term: Condition | Moment): term is Condition => "name" in term;

export const conditionsOf = (when?: When): Condition[] =>
  when?.kind === "condition" ? when.terms.filter(isCondition) : [];

export const instantOf = (moment: Moment, now: number): number =>
  moment.kind === "time" ? moment.at : now + moment.ms;

/** The other thing that a text could well have meant, and the same text spelled so that it does. */
export interface OtherReading {
  typed: string;
  when: When;
  /** The other reading is the same time of day, but in the evening. Otherwise one is a delay and the other a time. */
  isEvening?: true;
}

/** A `when`, with what else its text told. */
export interface Parsed {
  when: When;
  other?: OtherReading;
  /** What a loose word was taken for, as a sentence. */
  assumed?: string;
  /** The text names one song or episode, after which the next may start by itself. */
  isOneTrack?: true;
  /** The text asks for the screen to be kept on. */
  screenOn?: true;
  /** The text says "for", as if the action were undone after that long. */
  saysFor?: boolean;
  /** The text names a weekday, and means only the next one. */
  isOneWeekday?: true;
  /** The time is in the small hours after the days that are named. */
  isNightAfter?: true;
}

/** What the text after an action says: when to act, or for how long to go on. */
export type Takes = "when" | "how long";
