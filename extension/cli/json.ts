// Scripts rely on these shapes. A field can be added, but never renamed or taken away.
import { reportOn } from "../activity/describe";
import { SECOND } from "../base/time";
import type { Listed, Schedules } from "../schedules/status";
import { progressOf } from "../timer/describe";
import type { Status } from "../timer/status";
import { jobsOf, type Timer, type Trigger } from "../timer/timer";
import type { Repeat } from "../when/when";

export const instant = (at: number): string => new Date(at).toISOString();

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
  const { id, action, paused = false, skip } = schedule;
  return {
    id,
    action,
    trigger: shapeOf({ ...schedule, kind: "schedule" }),
    paused,
    caveat: skip && `Its next time ${skip}.`,
  };
}

export function schedulesShape({ schedules, problem }: Schedules): object {
  return { schedules: schedules.map(scheduleShape), scheduleProblem: problem };
}

/** What is known about a timer, apart from its action and its trigger. */
function newsShape(timer: Timer): object {
  const { activity: jobs, leftOut } = reportOn(jobsOf(timer));
  return { progress: progressOf(timer), jobs, leftOut, caveat: timer.caveat };
}

const planShape = ({ action, trigger }: Timer): object => ({ action, trigger: shapeOf(trigger) });

export function statusJson({ timers, pending, problem, recent }: Status, schedules: Schedules): string {
  return JSON.stringify({
    pending: pending ? planShape(pending) : null,
    ...(pending && newsShape(pending)),
    timers: timers.map((timer) => ({
      ...planShape(timer),
      id: timer.id,
      screenOn: timer.screenOn,
      schedule: timer.schedule?.id,
      ...newsShape(timer),
    })),
    problem,
    recent: recent.map(({ action, outcome, at, reason }) => ({ action, outcome, at: instant(at), reason })),
    ...schedulesShape(schedules),
  });
}
