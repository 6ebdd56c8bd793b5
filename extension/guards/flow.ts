// The guards, as a pure function of the state, the event and the time. Every front drives this one.
import { MINUTE, SECOND } from "../base/time";
import type { Guards } from "../power/actions";
import { clockJumped } from "../timer/timer";

const SETTLE_MS = 500;
const REPEAT_MS = 200;
/** Raycast brings hidden views back, so an old confirmation can meet an Enter that was meant for something else. */
export const CONFIRMATION_LIFETIME_MS = MINUTE;

export const COUNTDOWN_BROKEN = "Your Mac slept, or its clock changed, during the countdown. Nothing was sent.";

export type Stage =
  | { name: "confirming" }
  | { name: "counting"; deadline: number }
  | { name: "acting"; dialog: boolean }
  | { name: "failed"; error: unknown }
  | { name: "expired" | "broken" | "canceled" };

/** The way from a launch to an action, through the guards. */
export interface Flow {
  stage: Stage;
  /** When the screen appeared, and when a key on it was last taken for a reflex. */
  shownAt: number;
  ignoredAt?: number;
  lookedAt: number;
}

export type FlowEvent = "tick" | "confirm" | "skip countdown" | "show dialog" | "cancel" | "retry" | { error: unknown };

/** A press is a reflex if it comes before the screen could be read, or right behind another, as a held key does. */
export function isReflex(screen: Pick<Flow, "shownAt" | "ignoredAt">, now: number, repeatDelay: () => number): boolean {
  const { shownAt, ignoredAt = -Infinity } = screen;
  return now - shownAt < SETTLE_MS || now - ignoredAt <= REPEAT_MS || now - shownAt < repeatDelay();
}

/** Whether a flow has stopped short, in a way that the user has to be shown. */
export function isSetback({ name }: Stage): boolean {
  return name === "failed" || name === "expired" || name === "broken";
}

/** How long until a flow needs a tick: when a countdown's seconds change, and otherwise in a second. */
export function untilNextTick({ stage }: Flow, now: number): number {
  if (stage.name !== "counting") return SECOND;
  return stage.deadline <= now ? 0 : (stage.deadline - now) % SECOND || SECOND;
}

const counting = ({ countdown }: Guards, now: number): Stage => ({
  name: "counting",
  deadline: now + countdown * SECOND,
});

export function startFlow(guards: Guards, now: number): Flow {
  // With both guards off this is a countdown of no seconds, which the first tick ends.
  return { stage: guards.confirm ? { name: "confirming" } : counting(guards, now), shownAt: now, lookedAt: now };
}

/**
 * Every event is checked against the stage, because a key can reach the actions of a screen that is already gone.
 * `repeatDelay` gives how long the user's keys are held before they repeat.
 */
export function advance(flow: Flow, event: FlowEvent, guards: Guards, now: number, repeatDelay: () => number): Flow {
  const { stage } = flow;
  const to = (next: Stage): Flow => ({ ...flow, stage: next, lookedAt: now });
  const setback = (next: Stage): Flow => ({ stage: next, shownAt: now, lookedAt: now });
  const unlessReflex = (next: Flow): Flow => (isReflex(flow, now, repeatDelay) ? { ...flow, ignoredAt: now } : next);
  const act = to({ name: "acting", dialog: event === "show dialog" });

  switch (stage.name) {
    case "confirming":
      if (Math.abs(now - flow.shownAt) >= CONFIRMATION_LIFETIME_MS) return setback({ name: "expired" });
      if (event === "confirm" && guards.countdown > 0) return unlessReflex(to(counting(guards, now)));
      if (event === "confirm" || event === "skip countdown" || event === "show dialog") return unlessReflex(act);
      return to(event === "cancel" ? { name: "canceled" } : stage);
    case "counting":
      if (event === "cancel") return to({ name: "canceled" });
      // A countdown that the user could not watch throughout must not act.
      if (clockJumped(flow.lookedAt, now)) return setback({ name: "broken" });
      if (now >= stage.deadline) return act;
      return event === "skip countdown" ? unlessReflex(act) : to(stage);
    case "acting":
      return typeof event === "string" ? flow : setback({ name: "failed", error: event.error });
    case "canceled":
      return flow;
    default:
      return event === "retry" ? unlessReflex(startFlow(guards, now)) : flow;
  }
}
