// The local calendar and clock. A day is a number here, counted from January 1, 1970, so days can simply be added.
import { DAY, MINUTE, SECOND } from "../base/time";

let readZone: () => string | undefined = () => undefined;
const formats = new Map<string, Intl.DateTimeFormat | undefined>();

/** For a process that can't trust its own time zone. Where `read` gives none, that is used after all. */
export function takeZoneFrom(read: () => string | undefined): void {
  readZone = read;
}

export const zoneInUse = (): string | undefined => readZone();

/** How far the local clock is ahead of UTC at some instant. */
function offsetAt(at: number): number {
  const format = formatFor(readZone());
  if (!format) return -new Date(at).getTimezoneOffset() * MINUTE;
  // It ends in "GMT+05:45", or in only "GMT".
  const [, sign, hours = 0, minutes = 0] = /GMT(\D)(\d\d):(\d\d)/.exec(format.format(at)) ?? [];
  const ms = (Number(hours) * 60 + Number(minutes)) * MINUTE;
  return sign === "+" ? ms : -ms;
}

function formatFor(timeZone?: string): Intl.DateTimeFormat | undefined {
  if (!timeZone || formats.has(timeZone)) return formats.get(timeZone ?? "");
  try {
    formats.set(timeZone, new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" }));
  } catch {
    // The zone is newer than this Node.
    formats.set(timeZone, undefined);
  }
  return formats.get(timeZone);
}

export const dayOf = (at: number): number => Math.floor((at + offsetAt(at)) / DAY);

/** Monday is 1, and Sunday is 7. */
export const weekdayOf = (day: number): number => new Date(day * DAY).getUTCDay() || 7;

/** "2027-01-12" */
export const dateOf = (day: number): string => new Date(day * DAY).toISOString().slice(0, 10);
export const dayAt = (date: string): number => Date.parse(date) / DAY;

export function clockAt(at: number): { hour: number; minute: number } {
  const shown = new Date(at + offsetAt(at));
  return { hour: shown.getUTCHours(), minute: shown.getUTCMinutes() };
}

/**
 * When the clock shows some time of a day. That is twice on the night that clocks go back. A time that they skip comes
 * the same distance past the gap.
 */
export function instantsOn(day: number, secondsPastMidnight: number): [number, ...number[]] {
  const shown = day * DAY + secondsPastMidnight * SECOND;
  const byEarlierOffset = shown - offsetAt(shown - DAY);
  const byLaterOffset = shown - offsetAt(shown + DAY);
  const isShown = (at: number): boolean => at + offsetAt(at) === shown;
  if (byEarlierOffset === byLaterOffset || !isShown(byLaterOffset)) return [byEarlierOffset];
  return isShown(byEarlierOffset) ? [byEarlierOffset, byLaterOffset] : [byLaterOffset];
}

/** The first instant of a date at which the clock shows a time such as "23:00". */
export function instantAt({ date, time }: { date: string; time: string }): number {
  const [hour = 0, minute = 0] = time.split(":").map(Number);
  return instantsOn(dayAt(date), (hour * 60 + minute) * 60)[0];
}
