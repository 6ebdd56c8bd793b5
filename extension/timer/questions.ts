// What a confirmation says, as plain text.
import { type Action, getAction } from "../power/actions";
import type { Question } from "../power/prompts";
import { describeEffect, type Settings } from "../power/settings";
import { describeTimer, describeWarning } from "./describe";
import { readInterruptions } from "./interruptions";
import { preview } from "./preview";
import type { TimerRequest } from "./request";
import { readStatus } from "./status";

/** A prompt can't fill in once it is shown, so it waits this long for what is going on, and no longer. */
const PATIENCE_MS = 700;

export async function questionForNow(action: Action, settings: Settings): Promise<Question> {
  const details = [describeEffect(action, settings), ...(await listInterruptions("This would interrupt", action))];
  return { heading: `${action.verb} now?`, details, yes: action.title };
}

/** It throws a refusal if the timer can't be set. */
export async function questionForTimer(request: TimerRequest): Promise<Question> {
  const action = getAction(request.action);
  const [{ trigger, now, words }, { pending }, interruptions] = await Promise.all([
    preview(request),
    readStatus(),
    listInterruptions("Going on right now", action),
  ]);
  return {
    heading: `${words}?`,
    details: [
      describeEffect(action, request.settings),
      `This timer keeps running until it acts or you cancel it. ${describeWarning(request, trigger, now)}`,
      ...(pending ? [`Replaces: ${describeTimer(pending, now)}`] : []),
      ...interruptions,
    ],
    yes: "Set Timer",
  };
}

async function listInterruptions(heading: string, action: Action): Promise<string[]> {
  const tooLate = new Promise<[]>((resolve) => setTimeout(resolve, PATIENCE_MS, []).unref());
  const found = await Promise.all(readInterruptions(action).map((reading) => Promise.race([reading, tooLate])));
  const lines = found.flat().map(({ text }) => `• ${text}`);
  return lines.length > 0 ? [`${heading}:\n${lines.join("\n")}`] : [];
}
