// What `powertimer` shows.
import { CHANGES, changesFor } from "../schedules/change";
import { describeListed, describeSchedule, readSchedules } from "../schedules/status";
import { readFreshStatus } from "../timer/jobs";
import { parseSnooze } from "../timer/parse-snooze";
import { summarize } from "../timer/status";
import { formatDelay, sentences } from "../when/format";
import { ASSETS } from "./preferences";
import { refused, type Row } from "./rows";

/** The query is how long to snooze for. With none, the first row does nothing, so a habitual Return is harmless. */
export async function timerRows(query: string): Promise<Row[]> {
  const status = await readFreshStatus();
  const { headline, progress, lists, caveat, recent } = await summarize(status);
  const first: Row = { title: headline, subtitle: sentences(progress, caveat), valid: false };
  const rest = [
    ...lists.flatMap(({ heading = "Waited for", lines }) =>
      lines.map((title): Row => ({ title, subtitle: heading, valid: false })),
    ),
    ...scheduleRows(),
    ...recent.map(({ title, detail }): Row => ({ title, subtitle: detail, valid: false })),
  ];
  // The list can be stale, so its rows name the timer that they were drawn for.
  const id = status.pending?.id;
  const cancel: Row = { title: "Cancel Timer", valid: true, arg: `cancel ${id ?? ""}`.trim() };
  if (!id) return [first, ...(status.problem ? [cancel] : []), ...rest];
  try {
    const delay = formatDelay(parseSnooze(query));
    const snooze: Row = { title: `Snooze for ${delay}`, valid: true, arg: `snooze ${id} ${delay}` };
    return query.trim() ? [{ ...snooze, subtitle: headline }] : [first, snooze, cancel, ...rest];
  } catch (error) {
    return [refused(error), cancel];
  }
}

/** Each schedule, the soonest first, with what can be done to it. */
function scheduleRows(): Row[] {
  const { schedules, problem } = readSchedules(ASSETS);
  const rows = schedules.flatMap((schedule): Row[] => [
    { title: describeListed(schedule), valid: false },
    ...changesFor(schedule).map((change) => ({
      title: CHANGES[change],
      subtitle: describeSchedule(schedule),
      valid: true,
      arg: `${change} ${schedule.id}`,
    })),
  ]);
  return problem ? [{ title: "Schedules need attention", subtitle: problem, valid: false }, ...rows] : rows;
}
