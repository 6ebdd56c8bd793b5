// The dialog that comes before a timer acts.
import { bulleted, LINES_IN_A_DIALOG, listJobs } from "../../activity/describe";
import { type Job, without } from "../../activity/job";
import { log } from "../../base/log";
import { sentences } from "../../base/sentences";
import { SECOND } from "../../base/time";
import { notify, showDialog } from "../../macos/osascript";
import { findAction } from "../../power/actions";
import { describeEffect } from "../../power/preferences";
import { SNOOZE_MS } from "../../when/limits";
import { describeTimer, progressAndListsOf } from "../describe";
import type { Request } from "../request";
import { expectedAt, jobsOf, snoozeTitle, type Timer } from "../timer";
import type { TimerEvent } from "./stages";

const HOW_TO_STOP = "To stop it, run Cancel Timer or “power-commands cancel”.";
const TEST_TEXT = "This is a test of the timer’s warning. Nothing will be sent to macOS.";

/** Warns until the deadline, or until the signal closes the dialog, and gives what the user's answer comes to. */
export async function warn(timer: Timer, request: Request, goingOn: Job[], signal: AbortSignal): Promise<TimerEvent> {
  const action = findAction(timer.action);
  const own = progressAndListsOf(timer, LINES_IN_A_DIALOG);
  const summary = action ? (sentences(`${describeTimer(timer)}.`, own.progress) ?? "") : TEST_TEXT;
  const lists = [...own.lists, ...listJobs("Still going on", without(goingOn, jobsOf(timer)), LINES_IN_A_DIALOG)];
  const nowTitle = `${action?.title ?? "Finish"} Now`;
  const answer = await showDialog({
    text: [summary, ...lists.map(bulleted), ...(action ? [describeEffect(action, request.settings)] : [])].join("\n\n"),
    buttons: ["Cancel", nowTitle, snoozeTitle(timer)],
    // The dialog can take the keyboard in mid-sentence, so Return and Escape both have to be harmless.
    defaultButton: snoozeTitle(timer),
    seconds: (expectedAt(timer) - Date.now()) / SECOND,
    signal,
  });

  if (answer === "canceled") return { outcome: "cancelled" };
  if (answer === "gave up" || signal.aborted) return "tick";
  if (answer !== "not shown") return answer.button === nowTitle ? "now" : { snooze: SNOOZE_MS };
  log(`Timer ${timer.id} could not show its warning.`);
  if (request.origin === "ai" || !action) {
    return { outcome: "skipped", reason: "Its warning could not be shown. Nothing was sent." };
  }
  await notify([summary, ...lists.flatMap(({ lines }) => lines), HOW_TO_STOP].join(" "));
  return "tick";
}
