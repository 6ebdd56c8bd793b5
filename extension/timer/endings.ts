// The ways in which a timer can end other than as planned, and what each means for its action.
import { sentences } from "../base/sentences";
import { actionOf } from "../power/actions";
import type { Ending, Outcome } from "./timer";

type Of = { action: string };

/** An ending in which a timer did not do its job. Its action says what is left undone. */
export function undone(timer: Of, outcome: Outcome, why: string, advice?: string): Ending {
  return { outcome, reason: sentences(why, actionOf(timer).words.undone, advice) };
}

export const MISSED: Ending = {
  outcome: "missed",
  reason: "Your Mac was asleep at that time, or its clock was changed. Nothing was sent.",
};

const RAN_OUT: Ending = { outcome: "sent", reason: "It ran out while your Mac was asleep.", isStale: true };

/** How a timer ends if the Mac has slept through its end. It gives nothing for one that goes on, and is late. */
export function lateEnding(timer: Of): Ending | undefined {
  return { missed: MISSED, over: RAN_OUT, told: undefined }[actionOf(timer).ifLate];
}

export const SLEPT_TOO_LONG: Ending = {
  outcome: "missed",
  reason: "Your Mac slept for more than 30 minutes while it waited, so it gave up. Nothing was sent.",
};

export const ZONE_CHANGED: Ending = {
  outcome: "missed",
  reason: "The time zone changed, and its schedule follows the local clock. Nothing was sent.",
};

export const expired = (timer: Of): Ending => undone(timer, "expired", "It waited for as long as it may, and gave up.");

export const crashed = (timer: Of): Ending =>
  undone(timer, "failed", "Its process crashed.", "Check Setup and “power-commands log” show the error.");

export const stopped = (timer: Of): Ending =>
  undone(
    timer,
    "stopped",
    "Its process was ended, perhaps by a restart or by quitting the app or the terminal that set it.",
    "To let timers outlast that app, allow it under Background App Activity in System Settings.",
  );
