// What `powertimer` shows.
import { sentences } from "../base/sentences";
import { actionOf } from "../power/actions";
import { CHANGES, changesFor } from "../schedules/change";
import { describeListed, describeSchedule, readAndTendSchedules } from "../schedules/status";
import { countAll, describeAmong, describeTimer } from "../timer/describe";
import { readStatus, type Status, timerToSnooze } from "../timer/status";
import { summarize, type TimerSummary } from "../timer/summary";
import { isWorthSnoozing } from "../timer/timer";
import { parseSnooze } from "../when";
import { formatDelay } from "../when/format";
import { ASSETS } from "./preferences";
import { type AlfredItem, refused } from "./rows";

/** The query is how long to snooze for. With none, the first row does nothing, so a habitual Return is harmless. */
export async function timerRows(query: string): Promise<AlfredItem[]> {
  const status = await readStatus();
  const summary = await summarize(status);
  const rest = [
    ...jobRows(summary),
    ...summary.others.flatMap((other) => [headlineRow(other), ...jobRows(other)]),
    ...scheduleRows(),
    ...summary.recent.map(({ title, detail }): AlfredItem => ({ title, subtitle: detail, valid: false })),
  ];
  const soonest = timerToSnooze(query.trim() ? status : { timers: status.timers.filter(isWorthSnoozing) });
  if (!soonest) return [headlineRow(summary), ...cancelRows(status), ...rest];
  try {
    const delay = formatDelay(parseSnooze(query));
    // The list can be stale, so its rows name the timers that they were drawn for.
    const arg = `snooze ${soonest.id} ${delay}`;
    const snooze: AlfredItem = {
      title: `${actionOf(soonest).words.snooze} for ${delay}`,
      subtitle: describeTimer(soonest),
      valid: true,
      arg,
    };
    return query.trim() ? [snooze] : [headlineRow(summary), snooze, ...cancelRows(status), ...rest];
  } catch (error) {
    return [refused(error), ...cancelRows(status)];
  }
}

function headlineRow({ headline, progress, caveat }: TimerSummary): AlfredItem {
  return { title: headline, subtitle: sentences(progress, caveat), valid: false };
}

function jobRows({ lists }: TimerSummary): AlfredItem[] {
  return lists.flatMap(({ heading, lines }) =>
    lines.map((title): AlfredItem => ({ title, subtitle: heading, valid: false })),
  );
}

/** A Cancel for everything, and where there are several timers, one for each. */
function cancelRows({ timers, problem }: Status): AlfredItem[] {
  // A timer that can't be read has no id to name.
  if (problem) return [{ title: "Cancel Timer", valid: true, arg: "cancel" }];
  const all: AlfredItem = { title: "Cancel Timer", valid: true, arg: `cancel ${timers.map(({ id }) => id).join(" ")}` };
  if (timers.length <= 1) return timers.length === 1 ? [all] : [];
  const each = timers.map((timer): AlfredItem => {
    return { title: `Cancel Only ${describeAmong(timer, timers)}`, valid: true, arg: `cancel ${timer.id}` };
  });
  return [{ ...all, subtitle: countAll(timers) }, ...each];
}

/** Each schedule, the soonest first, with what can be done to it. */
function scheduleRows(): AlfredItem[] {
  const { schedules, problem } = readAndTendSchedules(ASSETS);
  const rows = schedules.flatMap((schedule): AlfredItem[] => [
    { title: describeListed(schedule), valid: false },
    ...changesFor(schedule).map((change) => ({
      title: CHANGES[change],
      subtitle: describeSchedule(schedule),
      valid: true,
      arg: change === "skip" ? `skip ${schedule.id} ${schedule.next}` : `${change} ${schedule.id}`,
    })),
  ]);
  return problem ? [{ title: "Schedules need attention", subtitle: problem, valid: false }, ...rows] : rows;
}
