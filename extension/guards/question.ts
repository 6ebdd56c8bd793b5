// What a confirmation says, in every front.
import { bulleted, type JobList, LINES_IN_A_DIALOG, listJobs, listsOf } from "../activity/describe";
import type { ListedJob } from "../activity/job";
import { Look } from "../activity/look";
import { inTime, readInterruptions } from "../activity/survey";
import { hour12OrDefault } from "../macos/user-settings";
import { getAction } from "../power/actions";
import { describeEffect } from "../power/preferences";
import { requireRoom } from "../schedules/change";
import { nextTimes } from "../schedules/times";
import { describeTimer, progressOf } from "../timer/describe";
import { checkRequest, isQuiet, joins, type Request, triggerOf, viewerOf, warningOf } from "../timer/request";
import { readStatus } from "../timer/status";
import { jobsOf, type Timer, type Trigger } from "../timer/timer";
import { formatDelay, formatMoment, formatRepeat, formatWhen, sentences } from "../when/format";
import { weekdayIn } from "../when/parse-time";
import { otherReading, parseWhen } from "../when/parse-when";
import { quote } from "../when/text";
import type { Repeat } from "../when/when";

/** All of it is plain text. */
export interface Question {
  /** "Restart now" */
  subject: string;
  /** A paragraph each. */
  details: string[];
  /** The jobs that it waits for or leaves out, and what else is going on. */
  lists: JobList[];
  /** The title of the button that goes ahead. */
  yes: string;
}

/** What has been found out so far. A view asks again as more comes in. */
export interface Facts {
  trigger?: Trigger;
  now?: number;
  hour12?: boolean;
  caveat?: string;
  pending?: Timer;
  goingOn?: ListedJob[];
}

export const BACKGROUND_ITEM =
  "macOS may tell you of a new background item, power-commands. Leave it on: it is what checks the time.";

export const actsNow = ({ when, origin }: Request): boolean => when.kind === "now" && !origin;

/** `most` is how many jobs of a list there is room for. */
export function questionFor(request: Request, facts: Facts, most: number = LINES_IN_A_DIALOG): Question {
  if (request.when.kind === "schedule") return questionForSchedule(request, request.when, facts);
  const { now = Date.now(), trigger = triggerOf(request, now), hour12 = true, caveat, pending } = facts;
  const action = getAction(request.action);
  const effect = describeEffect(action, request.settings);
  const progress = sentences(progressOf({ trigger }), caveat);
  const own = jobsOf({ trigger });
  const others = (facts.goingOn ?? []).filter(({ name }) => !own.some((job) => job.name === name));
  if (actsNow(request)) {
    return {
      subject: `${action.verb} now`,
      details: [effect],
      lists: listJobs("This would interrupt", others, most),
      yes: action.title,
    };
  }
  const other = otherReadingOf(request, hour12);
  const warning = isQuiet(request, trigger, now)
    ? "It is too short for a warning."
    : `You get a warning ${formatDelay(warningOf(request))} before it acts.`;
  return {
    subject: describeTimer({ action: action.id, trigger, hour12 }, now),
    details: [
      ...(progress ? [progress] : []),
      ...(other ? [`If you meant ${other.words}, type ${quote(other.typed)} instead.`] : []),
      ...(trigger.kind === "time" && weekdayIn(request.typed ?? "")
        ? ["This is once only. A plural, as in “Fridays 6pm”, would repeat."]
        : []),
      effect,
      `This timer keeps running when the window closes. ${warning}`,
      ...(pending ? [`${joins(request, pending) ? "Joins" : "Replaces"}: ${describeTimer(pending, now)}`] : []),
    ],
    lists: [...listsOf(own, most, "Waiting for"), ...listJobs("Going on right now", others, most)],
    yes: "Set Timer",
  };
}

function questionForSchedule(request: Request, repeat: Repeat, { now = Date.now(), hour12 = true }: Facts): Question {
  const action = getAction(request.action);
  const times = nextTimes(repeat, now, 3).map(({ at }) => formatMoment(at, now, hour12));
  return {
    subject: `${action.verb} ${formatRepeat(repeat, hour12)}`,
    details: [
      `This repeats until you remove it. The next times are ${times.join(", ").replace(/, (?!.*, )/, " and ")}.`,
      ...(repeat.untilDone || repeat.idleMs ? ["Each time, it waits for up to six hours, and then gives up."] : []),
      describeEffect(action, { ...request.settings, windows: "reopen" }),
      `You get a warning ${formatDelay(warningOf(request))} before each. A time that your Mac sleeps through is missed.`,
      BACKGROUND_ITEM,
    ],
    lists: [],
    yes: "Add Schedule",
  };
}

/** A schedule is asked about whatever the preferences are. */
export function mustAsk({ when, guards, isAnswered }: Request): boolean {
  return when.kind === "schedule" ? !isAnswered : guards.confirm;
}

/** The other thing that the text could well have meant: "in 1:30", which is "in 1 h 30 min". */
export function otherReadingOf(
  { typed = "" }: Pick<Request, "typed">,
  hour12: boolean,
): { typed: string; words: string } | undefined {
  const other = otherReading(typed);
  return other ? { typed: other, words: formatWhen(parseWhen(other), hour12) } : undefined;
}

/** What a request comes to at this moment. It sets nothing, and throws any refusal. */
export async function preview(request: Request, isHasty: boolean = false): Promise<Facts> {
  if (actsNow(request)) return {};
  if (request.when.kind === "schedule") {
    requireRoom(request, request.when);
    return { hour12: await hour12OrDefault() };
  }
  const [checked, hour12, { pending }] = await Promise.all([
    checkRequest(request, { ...viewerOf(request), isHasty }),
    hour12OrDefault(),
    readStatus(),
  ]);
  return { ...checked, hour12, pending };
}

/** The whole question, for a front that shows it once. */
export async function readQuestion(request: Request): Promise<Question> {
  const interruptions =
    request.when.kind === "schedule" ? [] : readInterruptions(getAction(request.action), new Look(viewerOf(request)));
  const [facts, goingOn] = await Promise.all([preview(request), inTime(interruptions)]);
  return questionFor(request, { ...facts, goingOn });
}

/** All but the subject, for a front with no Markdown. */
export function paragraphsOf({ details, lists }: Question): string[] {
  return [...details, ...lists.map(bulleted)];
}
