// A timer's id is a counter, its process and its slot, as in "00000012-1a2bpower". Older releases share the folder, and
// go by the letter in front: they take an id with none for the user's one timer, and pass over a letter they don't know.
import { type Slot, SLOTS } from "../power/actions";

/** "" is for what every release knows, "s" for a schedule's timer, and "n" for what an older one would take for damage. */
export type Prefix = "" | "s" | "n";

export const ID = /^[sn]?\d{8}-[a-z0-9]+/;

export const isScheduled = (id: string): boolean => id.startsWith("s");

/** The user's timers share one counter, so this sorts them in the order that they were set. */
export const orderOf = (id: string): string => id.replace(/^[sn]/, "");

export const numberOf = (id: string): number => parseInt(orderOf(id), 10);

/** The slot that an id names. It names none if an older release set the timer. */
export const slotIn = (id: string): Slot | undefined =>
  (Object.keys(SLOTS) as Slot[]).find((slot) => id.endsWith(slot));

/** Each slot has a history of its own, and so have the schedules' timers. */
export const historyOf = (id: string): Slot | "scheduled" => (isScheduled(id) ? "scheduled" : (slotIn(id) ?? "power"));

export function idWith(prefix: Prefix, number: number, slot: Slot): string {
  return `${prefix}${String(number).padStart(8, "0")}-${process.pid.toString(36)}${slot}`;
}

/**
 * A timer of an older release ends itself once it sees a later id. So one that is to stand beside it has the same
 * counter, with a suffix that sorts before any pid. That number stays the older timer's.
 */
export function idBelow(older: string, slot: Slot): string {
  return `${older.slice(0, 8)}-0${process.hrtime.bigint().toString(36).padStart(12, "0")}${slot}`;
}

/** What a person types to cancel one timer: its number, or its id if it has no number of its own. */
export function handleOf(id: string): string {
  return isScheduled(id) || /^\d+-0/.test(id) ? id : String(numberOf(id));
}
