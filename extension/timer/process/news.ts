// What a timer's process has to tell: to the log as it waits, and to the user at its end.
import { summarizeUnfinished } from "../../activity/describe";
import { isWaitedFor, keyWithSide, without } from "../../activity/job";
import type { Watch } from "../../activity/watch";
import { log } from "../../base/log";
import { sentences } from "../../base/sentences";
import { actionOf } from "../../power/actions";
import { formatMoment, formatTimeLeft } from "../../when/format";
import { dayOf } from "../../when/local-time";
import { expectedAt, jobsOf, LATEST_MS, type Timer } from "../timer";
import type { TimerState } from "./stages";

/** Logs the jobs that have come, gone or changed sides. */
export function logJobs(timer: Timer, before?: Timer): void {
  const earlier = jobsOf(before ?? {});
  const known = new Set(earlier.map(keyWithSide));
  for (const job of jobsOf(timer).filter((each) => !known.has(keyWithSide(each)))) {
    log(`Timer ${timer.id} ${isWaitedFor(job) ? "waits for" : "leaves out"}: ${sentences(job.text, job.leftOut)}`);
  }
  for (const { who } of without(earlier, jobsOf(timer))) log(`Timer ${timer.id} no longer sees: ${who}`);
}

/** What ended the wait, for the history. For an action that alerts, it is the notice too. */
export function whatEnded(timer: Timer, { stage, lateSince }: TimerState, watch?: Watch): string | undefined {
  const isCutShort = "isUnconditional" in stage && stage.isUnconditional;
  if (!actionOf(timer).alerts) return isCutShort ? watch?.unfinished : watch?.ending;

  const now = Date.now();
  const dueAt = Math.min(now, expectedAt(timer));
  const time = (at: number): string => formatMoment(at, now, timer.hour12, { omitsDay: dayOf(at) === dayOf(now) });
  if (watch && !isCutShort) {
    return sentences(
      watch.report,
      lateSince ? `This may be late: your Mac went to sleep ${time(lateSince)}.` : undefined,
    );
  }
  if (dueAt <= timer.setAt) return "You asked to be told now.";
  const late =
    now - dueAt > LATEST_MS ? `This is late: it was due ${time(dueAt)}, while your Mac was asleep.` : undefined;
  return sentences(
    `Your ${formatTimeLeft(dueAt - timer.setAt)} timer is up.`,
    watch && summarizeUnfinished(watch.jobs),
    late,
  );
}
