// Scripts rely on these shapes. A field can be added, but never renamed or taken away.
import { reportOn } from "../activity/describe";
import type { Listed, Schedules } from "../schedules/status";
import { progressOf } from "../timer/describe";
import type { Status } from "../timer/status";
import { jobsOf } from "../timer/timer";
import { instant, shapeOf } from "./plan-json";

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
