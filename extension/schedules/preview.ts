// Whether a new schedule can stand beside the others, and what it would come to.
import { getAction } from "../power/actions";
import { foreseeSkip } from "../timer/give-way";
import { type Request, warningOf } from "../timer/request";
import { Store } from "../timer/store/store";
import { Refusal } from "../when/text";
import type { Repeat } from "../when/when";
import { nextOccasions } from "./occasions";
import { describeSchedule } from "./status";
import { readSchedulesFile } from "./store";
import type { Schedule } from "./times";

const MOST = 10;

/** Throws a refusal if a schedule can't be added beside the others. */
export function requireRoom(
  { action, replaces }: Request,
  { days, time }: Repeat,
  all: Schedule[] = readSchedulesFile().schedules,
): void {
  const others = all.filter(({ id }) => id !== replaces);
  if (replaces && others.length === all.length) throw new Refusal("That schedule has been removed since.");
  for (const other of others.filter((each) => each.time === time)) {
    const sharedDays = days.filter((day) => other.days.includes(day));
    const advice = `${describeSchedule(other)}. Edit or remove schedule ${other.id} first.`;
    if (other.action === action && sharedDays.length === days.length) {
      throw new Refusal(`There is already a schedule for that: ${advice}`);
    }
    const bothStopWork = getAction(action).stopsWork && getAction(other.action).stopsWork;
    if (other.action !== action && bothStopWork && sharedDays.length > 0) {
      throw new Refusal(`Only one of them could act, as there is already a schedule for that time: ${advice}`);
    }
  }
  if (others.length >= MOST) {
    throw new Refusal(`There are already ${MOST} schedules, which is the most. Remove one first.`);
  }
}

/** Its first three times, whether the first would give way, and what it replaces. It throws any refusal. */
export function previewSchedule(
  request: Request,
  repeat: Repeat,
): { times: number[]; skips: string[]; oldSchedule?: string } {
  const file = readSchedulesFile();
  requireRoom(request, repeat, file.schedules);
  const times = nextOccasions(file, { ...repeat, action: request.action }, 3).map(({ at }) => at);
  const [own] = new Store().pendingTimers("own");
  const skip = foreseeSkip(request.action, (times[0] ?? Infinity) - warningOf(request), own);
  const old = file.schedules.find(({ id }) => id === request.replaces);
  return { times, skips: skip ? [`The first of them ${skip}.`] : [], oldSchedule: old && describeSchedule(old) };
}
