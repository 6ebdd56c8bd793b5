// Scripts rely on these shapes. A field can be added, but never renamed or taken away.
import type { Status } from "../timer/status";
import type { Trigger } from "../timer/timer";

const instant = (at: number): string => new Date(at).toISOString();

function shapeOf(action: string, trigger: Trigger | "now" | "process"): object {
  if (typeof trigger === "string") return { action, trigger: { kind: trigger } };
  return {
    action,
    trigger: trigger.kind === "time" ? { kind: "time", at: instant(trigger.at) } : { kind: trigger.name },
  };
}

export function planJson(action: string, trigger: Trigger | "now" | "process"): string {
  return JSON.stringify(shapeOf(action, trigger));
}

export function statusJson({ pending, recent }: Status): string {
  return JSON.stringify({
    pending: pending ? shapeOf(pending.action, pending.trigger) : null,
    recent: recent.map(({ action, outcome, at }) => ({ action, outcome, at: instant(at) })),
  });
}
