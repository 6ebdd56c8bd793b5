// Whether a schedule can stand beside the others.
import type { Request } from "../timer/request";
import { Refusal } from "../when/text";
import type { Repeat } from "../when/when";
import { describeListed, listed } from "./status";
import { readBook } from "./store";
import type { Schedule } from "./times";

const MOST = 10;

/** Throws a refusal if a schedule can't be added beside the others. */
export function requireRoom(
  { action }: Request,
  { days, time }: Repeat,
  others: Schedule[] = readBook().schedules,
): void {
  const same = others.find(
    (other) => other.action === action && other.time === time && days.every((day) => other.days.includes(day)),
  );
  if (same)
    throw new Refusal(
      `There is already a schedule for that: ${describeListed(listed(same))}. Remove it first, to change it.`,
    );
  if (others.length >= MOST)
    throw new Refusal(`There are already ${MOST} schedules, which is the most. Remove one first.`);
}
