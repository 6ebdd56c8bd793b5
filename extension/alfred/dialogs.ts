import { CONFIRMATION_LIFETIME_MS } from "../guards/flow";
import type { Prompts } from "../guards/prompts";
import { paragraphsOf } from "../guards/question";
import { type Dialog, type DialogAnswer, showDialog } from "../macos/dialog";
import { SECOND } from "../when/durations";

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
