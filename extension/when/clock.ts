// From a time of day as it was typed to the instants that it can mean, by the local clock.
import { DAY } from "../base/time";
import { dayOf, instantsOn } from "./local-time";

/** The first and last hour that a word can mean, counted from the start of its day. A night runs into the next day. */
export const PERIODS = {
  morning: [0, 11],
  afternoon: [12, 18],
  evening: [16, 24],
  night: [17, 29],
} as const;

export type Period = keyof typeof PERIODS;

/** What a clock shows, as it was typed. */
export interface Dial {
  /** "9" can be morning or evening, and "09" can't. Noon and midnight have their hour as a number. */
  hour: string | number;
  minute?: number;
  second?: number;
  half?: "am" | "pm";
  /** "Quarter to" is minus 900. It is NaN if it makes no sense, or could mean two things. */
  offsetSeconds?: number;
}

/** The hours that a dial can mean, counted from the start of the day, so that a night's can be 24 or more. */
export function hoursOf(dial: Dial, periods: Period[], isOnNamedDay: boolean): number[] {
  const { hour, minute = 0, second = 0, offsetSeconds = 0 } = dial;
  if (minute > 59 || second > 59 || Number.isNaN(offsetSeconds)) return [];
  let hours = typeof hour === "number" ? [hour] : hoursInADay(hour, dial, isOnNamedDay && periods.length === 0);
  if (periods.length > 0 && typeof hour === "string") hours = hours.flatMap((each) => [each, each + 24]);
  return hours.filter((each) => periods.every((period) => each >= PERIODS[period][0] && each <= PERIODS[period][1]));
}

function hoursInADay(hour: string, { minute, second, half }: Dial, isDayAlone: boolean): number[] {
  const value = Number(hour);
  const isOnDial = value >= 1 && value <= 12;
  if (half) return isOnDial ? [(value % 12) + (half === "pm" ? 12 : 0)] : [];
  if (!isOnDial || hour.startsWith("0")) return value < 24 || (value === 24 && !minute && !second) ? [value] : [];
  // On a named day, "12:30" is the one that a 24-hour clock shows, and not the one just after midnight.
  return value === 12 && isDayAlone ? [12, 24] : [value % 12, (value % 12) + 12];
}

export const secondsPastHour = ({ minute = 0, second = 0, offsetSeconds = 0 }: Dial): number =>
  minute * 60 + second + offsetSeconds;

/** When the clock shows a time, some days from today. */
export function onClock(now: number, daysAhead: number, hour: number, seconds: number): number[] {
  return instantsOn(dayOf(now) + daysAhead, hour * 3600 + seconds);
}

/** How many days ahead a date is, or nothing if there is no such date. January is 1. */
export function daysUntil(now: number, year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  // Date takes February 30 for a day in March.
  if (date.getUTCFullYear() !== year || date.getUTCMonth() !== month - 1) return undefined;
  return date.getTime() / DAY - dayOf(now);
}
