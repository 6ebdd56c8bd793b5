// What a row or a hotkey does. Each gives the text of a notification, and any guards are dialogs.
import { orNothing } from "../base/errors";
import { logError } from "../base/log";
import { pause, SECOND } from "../base/time";
import { CONFIRMATION_LIFETIME_MS } from "../guards/flow";
import { passGuards, perform, type Prompts } from "../guards/prompts";
import { paragraphsOf } from "../guards/question";
import { type Dialog, type DialogAnswer, showDialog } from "../macos/osascript";
import { type Action, getAction } from "../power/actions";
import { cancelPending, type Change, CHANGES, changeSchedules } from "../schedules/change";
import { cancelTimer, snoozeTimer } from "../timer/change";
import { Busy, takeLock } from "../timer/lock";
import { Store } from "../timer/store";
import { parseSnooze } from "../when";
import { ASSETS, requestFor } from "./preferences";

export async function act(id: string, query: string): Promise<string> {
  const action = getAction(id);
  const request = await requestFor(action, query);
  return (await onlyOnce(action, () => passGuards(request, dialogs).then(perform))).lines.join("\n");
}

export function changeTimer(order: string): Promise<string> {
  const [verb = "", ...words] = order.split(" ");
  const [id, ...rest] = words;
  if (verb === "cancel") return id ? cancelTimer(...words) : cancelPending();
  if (verb === "snooze") return snoozeTimer(id, parseSnooze(rest.join(" ")));
  if (id && Object.hasOwn(CHANGES, verb)) {
    return changeSchedules(verb as Change, id, ASSETS, Number(rest[0]) || undefined);
  }
  throw new Error("A timer can be told to “cancel” or “snooze”.");
}

const OTHER = "I Meant the Other";

async function show(dialog: Dialog): Promise<DialogAnswer> {
  const answer = await showDialog(dialog);
  if (answer === "not shown" && !dialog.signal?.aborted) {
    throw new Error("The dialog could not be shown, so nothing was done. Try again, or use the Apple menu.");
  }
  return answer;
}

export const dialogs: Prompts = {
  async ask(question, signal) {
    // There is no default button, because the Return that chose Alfred's row may still be down.
    const text = [`${question.subject}?`, ...paragraphsOf(question)].join("\n\n");
    const answer = await show({
      text,
      buttons: question.other ? ["Cancel", OTHER, question.yes] : ["Cancel", question.yes],
      seconds: CONFIRMATION_LIFETIME_MS / SECOND,
      signal,
    });
    if (typeof answer !== "object") return false;
    return answer.button === OTHER ? "other" : true;
  },

  async showCountdown({ verb }, seconds, signal) {
    const text = `${verb} in ${seconds} seconds.\n\nPress Return to cancel this countdown.`;
    return (await show({ text, buttons: ["Cancel"], defaultButton: "Cancel", seconds, signal })) === "gave up";
  },
};

/** Long enough for the second process of a double press to have started. */
const DOUBLE_PRESS_MS = SECOND;

/** Each press of a hotkey starts a process. This throws while the last press is still at work. */
async function onlyOnce<T>({ id, title }: Action, work: () => Promise<T>): Promise<T> {
  orNothing(() => new Store().prepare());
  const release = await takeLock(`pressing-${id}`, { waits: false }).catch((error: unknown) => {
    if (error instanceof Busy) throw new Error(`${title} is already under way, so it was not started again.`);
    // A state folder that can't be written must not stop a restart.
    return logError(error);
  });
  const pressIsOver = pause(DOUBLE_PRESS_MS);
  return work().finally(() => pressIsOver.then(release));
}
