// Scripts rely on these shapes. A field can be added, but never renamed or taken away.
import type { Trigger } from "../timer/timer";
import { SECOND } from "../when/durations";
import type { Repeat } from "../when/when";

export const instant = (at: number): string => new Date(at).toISOString();

type Shown = Trigger | "now" | (Repeat & { next?: number });

export function shapeOf(trigger: Shown): object {
  if (trigger === "now") return { kind: "now" };
  if (trigger.kind === "time") return { kind: "time", at: instant(trigger.at) };
  if (trigger.kind === "schedule") {
    const { days, time, next, untilDone, idleMs } = trigger;
    return {
      kind: "schedule",
      days,
      time,
      next: next ? instant(next) : null,
      until: untilDone && "done",
      idleSeconds: idleMs && idleMs / SECOND,
    };
  }
  const of = trigger.of?.map(({ kind, at }) => ({ kind, at: at && instant(at) }));
  return { kind: trigger.name, of, latest: trigger.latest && instant(trigger.latest) };
}

export function planJson(action: string, trigger: Shown): string {
  return JSON.stringify({ action, trigger: shapeOf(trigger) });
}
