// From what was typed to a request, for every front, and what the user may not expect of their words.
import { readRunningNames, withSoundAdvice } from "../activity/advice";
import { orError, Refusal } from "../base/errors";
import { type Action, actionOf } from "../power/actions";
import { describeHold } from "../power/preferences";
import { askerFrom } from "../timer/own-processes";
import type { Request } from "../timer/request";
import { readFor } from "../when";
import { formatWhen } from "../when/format";
import { quote } from "../when/text";
import { conditionsOf, namesIn } from "../when/when";

/** What a front knows, apart from the action and the text. */
type Circumstances = Pick<
  Request,
  "guards" | "settings" | "origin" | "isAnswered" | "choices" | "replaces" | "isFollowed"
>;

/**
 * The request for a text, or a refusal if that is not understood. The Mac is only looked at if that could make a
 * difference.
 */
export async function readRequest(action: Action, typed: string, circumstances: Circumstances): Promise<Request> {
  const plain = orError(() => buildRequest(action, typed, circumstances));
  if (!(plain instanceof Error) && isFinal(plain)) return plain;
  const asker = askerFrom(circumstances.settings.assets);
  const running = await readRunningNames(asker);
  const request = orError(() => buildRequest(action, typed, circumstances, running));
  if (request instanceof Error) throw await withSoundAdvice(request, typed, action, asker, running);
  return request;
}

/** Whether a text means the same whatever is running. A name can have any word in it, as Backup and Sync does. */
export function isFinal({ when }: Request): boolean {
  const conditions = conditionsOf(when);
  return conditions.length <= 1 && conditions.flatMap(namesIn).length === 0;
}

/** The request for a text with no look at the Mac, going by the names that are known to be running. */
export function buildRequest(
  action: Action,
  typed: string,
  circumstances: Circumstances,
  running: string[] = [],
): Request {
  const { screenOn, ...parsed } = readFor(action.takes, typed, running);
  // "Now" is a time to act, and no length of time.
  const saysNothing = parsed.when.kind === "now" && (action.takes === "how long" || typed.trim() === "");
  const unsaid = saysNothing ? action.unsaid : undefined;
  if (parsed.when.kind === "schedule" && !action.disturbs) {
    throw new Refusal(`${action.title} can’t repeat. Give one time.`);
  }
  return {
    action: action.id,
    typed,
    ...(unsaid ? readFor(action.takes, unsaid) : parsed),
    isUnsaid: Boolean(unsaid),
    ...circumstances,
    settings: screenOn ? { ...circumstances.settings, screenOn } : circumstances.settings,
  };
}

/** If "when done or 7" is taken for the wrong 7, work is cut short. */
export const mustAskWhich = ({ when, other, isAnswered }: Request): boolean =>
  when.kind === "condition" && other !== undefined && !other.isEvening && !isAnswered;

/** The other thing that the text could well have meant: "in 1:30", which is "in 1 h 30 min". */
export function otherReadingOf(request: Request, hour12: boolean): { typed: string; words: string } | undefined {
  const { other } = request;
  return other && { typed: other.typed, words: formatWhen(other.when, hour12, Date.now(), actionOf(request).takes) };
}

/** The same request, for the other thing that its text could have meant. */
export function withOtherReading(request: Request): Request {
  const { typed, when } = request.other ?? request;
  return { ...request, typed, when, other: undefined };
}

/** "After this episode" can't tell one episode from the next. */
function mayPlayOn({ when, isOneTrack, action }: Request): boolean {
  const isOpenEnded = when.kind === "condition" && !when.latest && actionOf({ action }).takes === "when";
  return Boolean(isOneTrack) && isOpenEnded && conditionsOf(when).some(({ name }) => name === "playback");
}

/** Every front shows these, with or without a question. */
export function remarksOn(request: Request, hour12: boolean, mac: { isLaptop?: boolean } = {}): string[] {
  const other = otherReadingOf(request, hour12);
  const { holdsAwake, disturbs, effect } = actionOf(request);
  const remarks = [
    // No confirmation has told of it.
    holdsAwake && `${effect} ${describeHold(request.settings, mac)}`,
    other && `If you meant ${other.words}, type ${quote(other.typed)} instead.`,
    request.assumed,
    mayPlayOn(request) &&
      `Playback only ends when nothing is playing, so autoplay keeps it going. For a latest time, type ${quote(`${request.typed} or 1h`)}.`,
    request.saysFor && disturbs && "It waits for that long, and then acts. It won’t wake your Mac later.",
    request.when.kind === "time" &&
      disturbs &&
      request.isOneWeekday &&
      "This is once only. A plural, as in “Fridays 6pm”, would repeat.",
    request.isNightAfter && "That time of night is after midnight, so it falls on the day after each that you named.",
  ];
  return remarks.filter((remark) => typeof remark === "string");
}
