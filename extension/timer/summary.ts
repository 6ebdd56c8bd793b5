// A status in words, for the fronts that show it as text.
import type { JobList } from "../activity/describe";
import { keyWithSide } from "../activity/job";
import { sentences } from "../base/sentences";
import { hour12OrDefault } from "../macos/user-settings";
import { formatMoment } from "../when/format";
import { describeBriefly, describeOutcome, describeTimer, progressAndListsOf } from "./describe";
import { NO_TIMER, type Status } from "./status";
import { jobsOf, type Timer } from "./timer";

export interface TimerSummary {
  id?: string;
  /** The timer, or why there is none. */
  headline: string;
  /** What it is waiting for now. */
  progress?: string;
  /** Each of several jobs that it waits for, and those that it leaves out. */
  lists: JobList[];
  caveat?: string;
}

export interface Summary extends TimerSummary {
  /** The rest of the pending timers, the soonest first, and any problem with one. */
  others: TimerSummary[];
  /** Newest first: "Restart: missed", then "today at 9:00 PM." and the reason. */
  recent: { title: string; detail: string }[];
}

export async function summarize({ timers, pending, problem, recent }: Status): Promise<Summary> {
  const hour12 = pending?.hour12 ?? (recent.length === 0 || (await hour12OrDefault()));
  const all = [...new Set(pending ? [pending, ...timers] : [])].map(summarizeTimer);
  if (problem) all.push({ headline: problem, lists: [] });
  const [first = { headline: NO_TIMER, lists: [] }, ...others] = all;
  return {
    ...first,
    others,
    recent: recent.map((past) => ({
      title: describeOutcome(past),
      detail: `${formatMoment(past.at, Date.now(), hour12)}. ${past.reason ?? ""}`.trim(),
    })),
  };
}

const sidesOf = (timer: Timer): string => jobsOf(timer).map(keyWithSide).join();

/** Two timers can wait for the same jobs, which are then listed under the first alone. */
function summarizeTimer(timer: Timer, place: number, all: Timer[]): TimerSummary {
  const { progress, lists } = progressAndListsOf(timer);
  const twin = lists.length > 0 && all.slice(0, place).find((earlier) => sidesOf(earlier) === sidesOf(timer));
  return {
    id: timer.id,
    headline: describeTimer(timer),
    progress: twin ? sentences(progress, `Its jobs are those of “${describeBriefly(twin)}”.`) : progress,
    lists: twin ? [] : lists,
    caveat: timer.caveat,
  };
}
