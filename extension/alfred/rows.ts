// What the Script Filters show. No row has a uid, which would let Alfred reorder them by habit.
import type { Action } from "../power/actions";
import { messageOf } from "../power/errors";
import { describeEffect } from "../power/settings";
import { describeTimer } from "../timer/describe";
import { parseSnooze } from "../timer/orders";
import { preview } from "../timer/preview";
import { parseWait, requestOf } from "../timer/request";
import { readStatus } from "../timer/status";
import { summarize } from "../timer/summary";
import { formatDelay } from "../when/format";
import { readPlan } from "./preferences";

export interface Row {
  title: string;
  subtitle?: string;
  /** Whether Return does anything. */
  valid: boolean;
  /** What the next script gets as its argument. */
  arg?: string;
  icon?: { path: string };
}

const refused = (error: unknown): Row => ({ title: "Not Understood", subtitle: messageOf(error), valid: false });

export async function actionRows(action: Action, query: string): Promise<Row[]> {
  const plan = readPlan(action);
  const row = {
    subtitle: describeEffect(action, plan.settings),
    valid: true,
    icon: { path: `assets/${action.id}.png` },
  };
  try {
    const when = parseWait(query);
    if (when.kind === "now") return [{ ...row, title: `${action.verb} now`, arg: "now" }];
    const [{ words }, { pending }] = await Promise.all([preview(requestOf(plan, when)), readStatus()]);
    return [{ ...row, title: words, arg: query, ...(pending && { subtitle: `Replaces: ${describeTimer(pending)}` }) }];
  } catch (error) {
    return [refused(error)];
  }
}

/** The query is how long to snooze for. With none, the first row does nothing, so a habitual Return is harmless. */
export async function timerRows(query: string): Promise<Row[]> {
  const status = await readStatus();
  const { headline, caveat, recent } = await summarize(status);
  const first: Row = { title: headline, subtitle: caveat, valid: false };
  const past = recent.map(({ title, detail }): Row => ({ title, subtitle: detail, valid: false }));
  // The list can be stale, so its rows name the timer that they were drawn for.
  const id = status.pending?.id;
  const cancel: Row = { title: "Cancel Timer", valid: true, arg: `cancel ${id ?? ""}`.trim() };
  if (!id) return [first, ...(status.problem ? [cancel] : []), ...past];
  try {
    const delay = formatDelay(parseSnooze(query));
    const snooze: Row = { title: `Snooze for ${delay}`, valid: true, arg: `snooze ${id} ${delay}` };
    return query.trim() ? [{ ...snooze, subtitle: headline }] : [first, snooze, cancel, ...past];
  } catch (error) {
    return [refused(error), cancel];
  }
}
