// schedules.json, which any front and the check can change, one at a time.
import { isThere, readRecord, troubleWith, writeRecord } from "../base/record";
import { statePath } from "../base/system-path";
import { findAction } from "../power/actions";
import { withLock } from "../timer/lock";
import type { Occasion } from "../timer/timer";
import type { Schedule } from "./times";

export interface SchedulesFile {
  schedules: Schedule[];
  lastId: number;
  /** The occasions of the last few days that need nothing more, and later ones that were skipped. */
  settled: Occasion[];
}

const FILE = "schedules.json";

/** A copy that knows only version 1 would act without waiting for idle time, so such a schedule makes it version 2. */
const NEWEST_VERSION = 2;
const versionOf = ({ schedules }: SchedulesFile): number => (schedules.some(({ idleMs }) => idleMs) ? 2 : 1);

/** Reads schedules.json, and throws if that is damaged, forbidden or from a later release. */
export function readSchedulesFile(): SchedulesFile {
  if (!isThere(statePath(FILE))) return { schedules: [], lastId: 0, settled: [] };
  try {
    const file = readRecord<SchedulesFile>(statePath(FILE), isWhole, NEWEST_VERSION);
    return { ...file, settled: file.settled ?? [] };
  } catch (error) {
    const { cause, remedy } = troubleWith(FILE, error);
    throw new Error(`The schedules’ file ${cause}, so this Power Commands acts on none of them. ${remedy}`);
  }
}

export const withSchedulesLocked = <T>(work: () => Promise<T>): Promise<T> => withLock("scheduling", work);

/** Hands over the file as it is now, with nobody else changing it, and a way to save it. */
export function changeSchedulesFile<T>(change: (file: SchedulesFile, save: () => void) => Promise<T>): Promise<T> {
  return withSchedulesLocked(() => {
    const file = readSchedulesFile();
    return change(file, () => writeRecord(statePath(FILE), file, versionOf(file)));
  });
}

const isDate = (text: unknown): boolean => /^2\d{3}-\d\d-\d\d$/.test(String(text)) && Date.parse(String(text)) > 0;
const isTime = (text: unknown): boolean => /^([01]\d|2[0-3]):[0-5]\d$/.test(String(text));
const isPositive = (value: unknown): boolean => Number.isInteger(value) && Number(value) > 0;
const isFlag = (value: unknown): boolean => value === undefined || typeof value === "boolean";

function isWhole({ schedules, lastId, settled = [] }: Partial<SchedulesFile>): boolean {
  if (!Array.isArray(schedules) || !Array.isArray(settled) || !Number.isInteger(lastId)) return false;
  return schedules.every(isSchedule) && settled.every((occasion) => isDate(occasion?.date) && isTime(occasion.time));
}

function areWeekdays(days: unknown): boolean {
  if (!Array.isArray(days) || days.length === 0) return false;
  return days.every((day, place) => isPositive(day) && day <= 7 && day > (days[place - 1] ?? 0));
}

function isSchedule(schedule: Partial<Schedule> | null): boolean {
  if (!schedule) return false;
  const { settledThrough, skippedThrough = settledThrough, idleMs } = schedule;
  return (
    typeof schedule.id === "string" &&
    findAction(String(schedule.action)) !== undefined &&
    areWeekdays(schedule.days) &&
    isTime(schedule.time) &&
    Number.isInteger(schedule.countdown) &&
    isPositive(schedule.warning) &&
    isFlag(schedule.paused) &&
    isFlag(schedule.untilDone) &&
    (idleMs === undefined || isPositive(idleMs)) &&
    isDate(settledThrough) &&
    isDate(skippedThrough)
  );
}
