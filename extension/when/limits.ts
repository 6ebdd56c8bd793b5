// How far ahead a timer may be, and how far a snooze moves it.
import { DAY, HOUR, MINUTE } from "../base/time";

export const LONGEST_WAIT = 48 * HOUR;
/** Holding the Mac awake harms nothing, however long ago it was asked for. */
export const LONGEST_HOLD = 365 * DAY;
export const SNOOZE_MS = 15 * MINUTE;
