// What the Script Filters show. No row has a uid, which would let Alfred reorder them by habit.
import { summarizeLeftOut } from "../activity/describe";
import { actsNow, otherReadingOf, preview, questionFor } from "../guards/question";
import type { Action } from "../power/actions";
import { messageOf } from "../power/errors";
import { CHANGES, changesFor } from "../schedules/change";
import { describeListed, describeSchedule, readSchedules } from "../schedules/status";
import { parseSnooze } from "../timer/change";
import { readFreshStatus } from "../timer/jobs";
import { summarize } from "../timer/status";
import { jobsOf } from "../timer/timer";
import { formatDelay, sentences } from "../when/format";
import { ASSETS, readRequest } from "./preferences";

export interface Row {
  title: string;
  subtitle?: string;
  /** Whether Return does anything. */
  valid: boolean;
  /** What the next script gets as its argument. */
  arg?: string;
  icon?: { path: string };
}

/** Marks a row with the query that it is drawn for. */
export function drawnFor(query: string, row: Row): Row {
  return row.arg === undefined ? row : { ...row, arg: `row ${Buffer.from(query).toString("base64")} ${row.arg}` };
}

/** What a row or a hotkey asks for. It throws for a row whose query is not the last that run.sh recorded. */
export function orderIn(argument: string, recorded: string = ""): string {
  const [, query, order = argument] = /^row (\S*) (.*)$/s.exec(argument) ?? [];
  if (query !== undefined && `=${Buffer.from(query, "base64")}`.trim() !== recorded.trim()) {
    throw new Error("That row was for what you had typed before, so nothing was done. Try again.");
  }
  return order;
}

const refused = (error: unknown): Row => ({ title: "Not Understood", subtitle: messageOf(error), valid: false });

export async function actionRows(action: Action, query: string): Promise<Row[]> {
  try {
    const request = readRequest(action, query);
    const facts = await preview(request, true);
    const { subject, details } = questionFor(request, facts);
    const first = details.find((detail) => !detail.startsWith("If you meant"));
    const waitsFor = jobsOf(facts).length > 0 ? sentences(first, summarizeLeftOut(jobsOf(facts))) : undefined;
    const subtitle = facts.pending ? sentences(waitsFor, details.at(-1)) : (waitsFor ?? first);
    const icon = { path: `assets/${action.id}.png` };
    const other = otherReadingOf(request, facts.hour12 ?? true);
    const arg = actsNow(request) ? "now" : query;
    const row = { title: subject, subtitle, valid: true, arg, icon };
    return other
      ? [
          row,
          {
            title: `${action.verb} ${other.words}`,
            subtitle: "If you meant that instead",
            valid: true,
            arg: other.typed,
            icon,
          },
        ]
      : [row];
  } catch (error) {
    return [refused(error)];
  }
}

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
