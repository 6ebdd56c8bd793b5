// What the user may not expect of the words that they typed.
import { getAction } from "../power/actions";
import { wordsFor } from "../timer/describe";
import type { Request } from "../timer/request";
import { formatWhen } from "../when/format";
import { quote } from "../when/text";

/** If "when done or 7" is taken for the wrong 7, work is cut short. */
export const mustAskWhich = ({ when, other, isAnswered }: Request): boolean =>
  when.kind === "condition" && other !== undefined && !isAnswered;

/** The other thing that the text could well have meant: "in 1:30", which is "in 1 h 30 min". */
export function otherReadingOf(
  { action, other }: Pick<Request, "action" | "other">,
  hour12: boolean,
): { typed: string; words: string } | undefined {
  return other && { typed: other.typed, words: wordsFor({ action }, formatWhen(other.when, hour12)) };
}

/** The same request, for the other thing that its text could have meant. */
export function withOtherReading(request: Request): Request {
  return { ...request, ...request.other, other: undefined };
}

/** Every front shows these, with or without a question. */
export function remarksOn(request: Request, hour12: boolean): string[] {
  const other = otherReadingOf(request, hour12);
  const { lasts, effect } = getAction(request.action);
  const remarks = [
    // No confirmation has told of it.
    lasts && effect,
    other && `If you meant ${other.words}, type ${quote(other.typed)} instead.`,
    request.saysFor && !lasts && "It waits for that long, and then acts. It won’t wake your Mac later.",
    request.when.kind === "time" &&
      !lasts &&
      request.isOneWeekday &&
      "This is once only. A plural, as in “Fridays 6pm”, would repeat.",
    request.isNightAfter && "That time of night is after midnight, so it falls on the day after each that you named.",
  ];
  return remarks.filter((remark) => typeof remark === "string");
}
