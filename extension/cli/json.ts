// Scripts rely on these shapes. A field can be added, but never renamed or taken away.
import { reportOn } from "../activity/describe";
import type { Listed, Schedules } from "../schedules/status";
import { progressOf } from "../timer/describe";
import type { Status } from "../timer/status";
import { jobsOf, type Timer } from "../timer/timer";
import { instant, shapeOf } from "./plan-json";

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
    timers: timers.map((timer) => ({ ...planShape(timer), schedule: timer.schedule?.id, ...newsShape(timer) })),
    problem,
    recent: recent.map(({ action, outcome, at, reason }) => ({ action, outcome, at: instant(at), reason })),
    ...schedulesShape(schedules),
  });
}
