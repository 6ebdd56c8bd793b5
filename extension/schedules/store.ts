// schedules.json, which any front and the check can change, one at a time.
import { existsSync } from "node:fs";
import { statePath } from "../macos/system-path";
import { ACTIONS } from "../power/actions";
import { withLock } from "../timer/store/lock";
import { NewerRecord, readRecord, writeRecord } from "../macos/record";
import type { Schedule } from "./times";

export interface Book {
  schedules: Schedule[];
  lastId: number;
}

/** A copy that knows only version 1 would act without waiting for idle time, so such a schedule makes it version 2. */
const NEWEST_VERSION = 2;
const versionOf = ({ schedules }: Book): number => (schedules.some(({ idleMs }) => idleMs) ? 2 : 1);

const FILE = "schedules.json";
const WHERE = `~/Library/Application Support/power-commands/${FILE}`;

const isDate = (text: unknown): boolean => /^2\d{3}-\d\d-\d\d$/.test(String(text)) && Date.parse(String(text)) > 0;

function isSchedule(schedule: Partial<Schedule> | null): boolean {
  const { id, action, days, time, countdown, warning, settledThrough, skippedThrough, paused, untilDone, idleMs } =
    schedule ?? {};
  return (
    typeof id === "string" &&
    ACTIONS.some((each) => each.id === action) &&
    Array.isArray(days) &&
    /^(?=.)1?2?3?4?5?6?7?$/.test(days.map((day) => (Number.isInteger(day) && day < 8 ? day : "x")).join("")) &&
    /^([01]\d|2[0-3]):[0-5]\d$/.test(String(time)) &&
    Number.isInteger(countdown) &&
    Number.isInteger(warning) &&
    Number(warning) > 0 &&
    [paused, untilDone].every((flag) => flag === undefined || typeof flag === "boolean") &&
    (idleMs === undefined || (Number.isInteger(idleMs) && idleMs > 0)) &&
    isDate(settledThrough) &&
    isDate(skippedThrough ?? settledThrough)
  );
}

/** It throws if the file is damaged or from a later release. */
export function readBook(): Book {
  if (!existsSync(statePath(FILE))) return { schedules: [], lastId: 0 };
  try {
    return readRecord<Book>(
      statePath(FILE),
      ({ schedules, lastId }) => Array.isArray(schedules) && schedules.every(isSchedule) && Number.isInteger(lastId),
      NEWEST_VERSION,
    );
  } catch (error) {
    throw new Error(
      error instanceof NewerRecord
        ? "The schedules were saved by a newer Power Commands, so this one leaves them alone. Update it."
        : `The schedules’ file is damaged, so none of them will act. Mend or delete ${WHERE}.`,
    );
  }
}

/** Hands over the schedules as they are now, with nobody else changing them, and a way to save them. */
export function changeBook<T>(change: (book: Book, save: () => void) => Promise<T>): Promise<T> {
  return withLock("scheduling", () => {
    const book = readBook();
    return change(book, () => writeRecord(statePath(FILE), book, versionOf(book)));
  });
}
