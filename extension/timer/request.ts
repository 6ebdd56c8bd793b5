import { withSoundAdvice } from "../activity/advice";
import type { Choices } from "../activity/choices";
import { CONDITIONS } from "../activity/conditions";
import type { Asker } from "../activity/snapshot";
import { Watch } from "../activity/watch";
import { orNothing, Refusal } from "../base/errors";
import { SECOND } from "../base/time";
import { nameOfFolder } from "../macos/lsof";
import { isLow, readBattery } from "../macos/pmset";
import { type ActionId, actionOf, type Guards, SLOTS } from "../power/actions";
import type { Settings } from "../power/preferences";
import { formatConditions } from "../when/format";
import { type Condition, conditionsOf, instantOf, isCondition, type Moment, type Parsed } from "../when/when";
import { readTimerPids } from "./own-processes";
import { Store } from "./store";
import { type ConditionTrigger, type Occasion, ownIn, type Timer, type Trigger } from "./timer";

/** A `when`, with an action and the preferences that it was asked for under. It is plain JSON. */
export interface Request extends Parsed {
  action: ActionId;
  /** The `when` as it was typed, for a quicklink. */
  typed?: string;
  /** No timer fires sooner than its countdown would. */
  guards: Guards;
  settings: Settings;
  /**
   * Only a request by hand, which has no origin, can act with less than a full warning. One from an AI tool is skipped
   * if its warning can't be shown, as that may be the only question the user is asked. A test sends nothing.
   */
  origin?: "ai" | "schedule" | "test";
  /** The schedule and the occasion that a timer is for. */
  schedule?: Timer["schedule"];
  occasion?: Occasion;
  /** The id of the schedule that a new one takes the place of. */
  replaces?: string;
  /** When to give up on a condition, in place of 48 hours on. */
  expiresAt?: number;
  /** A schedule's next time, which no snooze may pass. */
  snoozeLimit?: number;
  /** The request comes from `--wait`, after which a script goes on. */
  isFollowed?: boolean;
  /** Nothing was typed, so `when` is only the action's usual one. */
  isUnsaid?: boolean;
  /** `--yes`, which is the only thing that answers the question before a schedule is added. */
  isAnswered?: boolean;
  /** What the user changed in the list of jobs before setting the timer. */
  choices?: Choices;
  /** The wrapped command that a `wrapped` condition starts with. */
  wrapped?: Wrapped;
}

export interface Wrapped {
  /** The command's wrapper listens on `<id>.sock`. */
  id: string;
  name: string;
  folder?: string;
}

export interface Checked {
  trigger: Trigger;
  now: number;
  watch?: Watch;
  /** What the timer could not see. */
  caveat?: string;
  isLaptop?: boolean;
}

/** What a request's timer would wait for if it were set at this moment. */
export function triggerOf(request: Request, now: number): Trigger {
  const { when, guards, settings, origin } = request;
  if (when.kind === "schedule") {
    throw new Refusal("A timer can’t repeat. Add a schedule yourself, in Raycast or on the command line.");
  }
  const seconds = Math.max(guards.countdown, origin ? settings.warning : 0);
  const soonest = actionOf(request).disturbs ? now + seconds * SECOND : now;
  const deadline = (moment: Moment): number => Math.max(instantOf(moment, now), soonest);
  if (when.kind === "now") return { kind: "time", at: soonest };
  if (when.kind !== "condition") return { kind: "time", at: deadline(when) };
  const of = when.terms.map((term) =>
    isCondition(term) ? { kind: CONDITIONS[term.name].jsonKind } : { kind: "time", at: instantOf(term, now) },
  );
  return {
    kind: "condition",
    name: of.length > 1 ? "all" : (of[0]?.kind ?? ""),
    ...wordsOf(conditionsOf(when), request),
    of: of.length > 1 ? of : undefined,
    notBefore: of.find(({ at }) => at)?.at,
    latest: when.latest && deadline(when.latest),
  };
}

export const askerOf = ({ settings, schedule }: Request): Asker => ({
  assets: settings.assets,
  readTimerPids,
  isUnattended: Boolean(schedule),
});

/** Like `triggerOf`, but it looks at the clock and the Mac, and throws a refusal if the request can't be set now. */
export async function checkRequest(request: Request, asker: Asker = askerOf(request)): Promise<Checked> {
  const { when } = request;
  const parts = when.kind === "condition" ? [...when.terms, when.latest] : [when];
  if (parts.some((part) => part && "at" in part && part.at <= Date.now())) {
    throw new Refusal("That time has just passed. Try a later one.");
  }
  const action = actionOf(request);
  const [watch, isLaptop] = await Promise.all([startWatch(request, asker), action.holdsAwake && checkBattery()]);
  requireRoomForTimer(request);
  const now = Date.now();
  const trigger = triggerOf({ ...request, when: watch?.when ?? when }, now);
  if (!watch || trigger.kind === "time") return { trigger, now, isLaptop };
  return {
    trigger: { ...trigger, ...newsOf(watch, request) },
    now,
    watch,
    caveat: caveatOfWatch(watch, request),
    isLaptop,
  };
}

/** What a wait can't see, or why it is not the one that was asked for. */
export function caveatOfWatch(watch: Watch, { isUnsaid }: Request): string | undefined {
  const isStandIn = isUnsaid && watch.conditions.some(({ name }) => name === "forever");
  return isStandIn ? "Nothing is going on to wait for, so it stays on until you stop it." : watch.caveat;
}

async function startWatch(request: Request, asker: Asker): Promise<Watch | undefined> {
  const { when, choices, isUnsaid, isFollowed } = request;
  if (when.kind !== "condition") return undefined;
  const options = { choices, action: actionOf(request) };
  return Watch.start(when, asker, options).catch(async (error: Error) => {
    // A script that waits for the end would never go on.
    const staysOn = error instanceof Refusal && isUnsaid && !isFollowed && options.action.holdsAwake;
    if (!staysOn) {
      throw await withSoundAdvice(error, request.typed || (options.action.unsaid ?? ""), options.action, asker);
    }
    return Watch.start({ kind: "condition", terms: [{ name: "forever" }] }, asker, options);
  });
}

/** Whether the Mac has a battery. It throws if that is too low to be kept awake on. */
async function checkBattery(): Promise<boolean> {
  const battery = await readBattery().catch(() => undefined);
  if (battery && isLow(battery)) {
    throw new Error(
      `The battery is down to ${battery.percent}%, so the Mac is not kept awake. Plug it in, and try again.`,
    );
  }
  return battery !== undefined;
}

/** Throws a refusal if the request is for a slot that holds several timers, and that is full. */
export function requireRoomForTimer(request: Request): void {
  const { slot, title } = actionOf(request);
  const pending = SLOTS[slot] > 1 ? new Store().pendingTimers().filter((timer) => actionOf(timer).slot === slot) : [];
  if (pending.length >= SLOTS[slot]) {
    throw new Refusal(`There are already ${pending.length} ${title} timers, which is the most. Cancel one first.`);
  }
}

/** The timer that a request would replace, or join. */
export const rivalOf = (request: Request, timers: Timer[]): Timer | undefined => ownIn(actionOf(request).slot, timers);

/** The part of a trigger that changes with each look. */
export function newsOf(watch: Watch, request: Request): Partial<ConditionTrigger> {
  const { conditions, progress, jobs, choices, isForEverything } = watch;
  return { ...wordsOf(conditions, request), progress, jobs, choices: isForEverything ? choices : undefined };
}

function wordsOf(conditions: Condition[], request: Request): Pick<ConditionTrigger, "words" | "until"> {
  const { takes } = actionOf(request);
  return {
    words: formatConditions(conditions),
    until: takes === "when" ? undefined : formatConditions(conditions, takes),
  };
}

/** Whether its timer would wait for a list of jobs that the user can change. */
export function waitsForEverything({ when }: Request): boolean {
  return conditionsOf(when).some(({ name }) => name === "done");
}

/** How long a timer's warning lasts. A condition's takes the place of the countdown too. */
export function warningOf(request: Request): number {
  const { when, guards, settings } = request;
  if (!actionOf(request).disturbs) return 0;
  return Math.max(settings.warning, when.kind === "condition" ? guards.countdown : 0) * SECOND;
}

/** A timer that is shorter than its warning needs none. Only one that was set by hand can be, so the user knows. */
export function isQuiet(request: Request, trigger: Trigger, now: number): boolean {
  return trigger.kind === "time" && trigger.at - now < warningOf(request);
}

/** Whether a request is for a wrapped command, and a timer already waits for others with the same action. */
export function joins({ action, wrapped }: Request, { trigger, ...timer }: Timer): boolean {
  return Boolean(wrapped && timer.action === action && trigger.kind === "condition" && trigger.isJoinable);
}

export type WrappedRequest = Request & { wrapped: Wrapped };

/** `name` is the command as it is to be shown. */
export function wrapping(request: Request, name: string): WrappedRequest {
  return {
    ...request,
    isUnsaid: false,
    when: { kind: "condition", terms: [{ name: "wrapped", commands: [name] }] },
    wrapped: {
      id: `command-${Math.random().toString(36).slice(2, 10)}`,
      name,
      folder: orNothing(() => nameOfFolder(process.cwd())),
    },
  };
}
