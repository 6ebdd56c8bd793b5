import type { Guards } from "../power/actions";
import { type Countdown, startCountdown, tickCountdown } from "../power/countdown";
import { hasExpired, isReflex, type ReflexGuard } from "../power/reflex";

export type Stage =
  | { name: "confirming" }
  | { name: "counting"; countdown: Countdown }
  | { name: "acting"; dialog: boolean }
  | { name: "failed"; error: unknown }
  | { name: "expired" | "broken" | "cancelled" };

/** The way from a launch to an action, through the guards. */
export interface Flow {
  stage: Stage;
  reflex: ReflexGuard;
  now: number;
}

export type FlowEvent = "tick" | "confirm" | "skip countdown" | "show dialog" | "cancel" | "retry" | { error: unknown };

/** Whether a flow has stopped short, in a way that the user has to be shown. */
export function isSetback({ name }: Stage): boolean {
  return name === "failed" || name === "expired" || name === "broken";
}

export function startFlow(guards: Guards, now: number): Flow {
  // With both guards off this is a countdown of no seconds, which the first tick ends.
  const stage: Stage = guards.confirm
    ? { name: "confirming" }
    : { name: "counting", countdown: startCountdown(guards.countdown, now) };
  return { stage, reflex: { shownAt: now }, now };
}

/** Every event is checked against the stage, because a key can reach the actions of a screen that is already gone. */
export function advance(flow: Flow, event: FlowEvent, guards: Guards, now: number): Flow {
  const { stage, reflex } = flow;
  const to = (next: Stage): Flow => ({ stage: next, reflex, now });
  const unlessReflex = (next: Flow): Flow =>
    isReflex(reflex, now) ? { ...flow, reflex: { ...reflex, ignoredAt: now } } : next;
  const act = to({ name: "acting", dialog: event === "show dialog" });

  switch (stage.name) {
    case "confirming":
      if (hasExpired(reflex, now)) return { stage: { name: "expired" }, reflex: { shownAt: now }, now };
      if (event === "confirm" && guards.countdown > 0) {
        return unlessReflex(to({ name: "counting", countdown: startCountdown(guards.countdown, now) }));
      }
      if (event === "confirm" || event === "skip countdown" || event === "show dialog") return unlessReflex(act);
      return to(stage);
    case "counting": {
      if (event === "cancel") return to({ name: "cancelled" });
      const countdown = tickCountdown(stage.countdown, now);
      if (countdown === "broken") return { stage: { name: "broken" }, reflex: { shownAt: now }, now };
      if (countdown === "due") return act;
      return event === "skip countdown" ? unlessReflex(act) : to({ name: "counting", countdown });
    }
    case "acting":
      if (typeof event === "string") return flow;
      return { stage: { name: "failed", error: event.error }, reflex: { shownAt: now }, now };
    case "failed":
    case "expired":
    case "broken":
      return event === "retry" ? unlessReflex(startFlow(guards, now)) : flow;
    case "cancelled":
      return flow;
  }
}
