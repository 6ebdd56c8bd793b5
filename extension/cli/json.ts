// Scripts rely on these shapes. A field can be added, but never renamed or taken away.
import { reportOn } from "../activity/survey";
import type { Listed, Schedules } from "../schedules/status";
import { progressOf } from "../timer/describe";
import type { Status } from "../timer/status";
import { jobsOf, type Trigger } from "../timer/timer";
import { SECOND } from "../when/durations";
import type { Repeat } from "../when/when";

const instant = (at: number): string => new Date(at).toISOString();

type Shown = Trigger | "now" | (Repeat & { next?: number });

function shapeOf(trigger: Shown): object {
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

export function scheduleShape(schedule: Listed): object {
  const { id, action, paused = false } = schedule;
  return { id, action, trigger: shapeOf({ ...schedule, kind: "schedule" }), paused };
}

export function schedulesShape({ schedules, problem }: Schedules): object {
  return { schedules: schedules.map(scheduleShape), scheduleProblem: problem };
}

export function statusJson({ pending, recent }: Status, schedules: Schedules): string {
  const list = pending && reportOn(jobsOf(pending));
  return JSON.stringify({
    pending: pending ? { action: pending.action, trigger: shapeOf(pending.trigger) } : null,
    progress: pending && progressOf(pending),
    jobs: list?.activity,
    leftOut: list?.leftOut,
    caveat: pending?.caveat,
    recent: recent.map(({ action, outcome, at, reason }) => ({ action, outcome, at: instant(at), reason })),
    ...schedulesShape(schedules),
  });
}
