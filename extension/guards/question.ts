// What a confirmation says, and what is said once a timer is set, in every front.
import { bulleted, type JobList, LINES_IN_A_DIALOG, listJobs, summarizeLeftOut } from "../activity/describe";
import { type ListedJob, without } from "../activity/job";
import { type Asker, Snapshot } from "../activity/snapshot";
import { inTime, readInterruptions } from "../activity/survey";
import { listOf, sentences } from "../base/sentences";
import { hour12OrDefault } from "../macos/user-settings";
import { actionOf, getAction } from "../power/actions";
import { describeEffect } from "../power/preferences";
import { previewSchedule } from "../schedules/add";
import { describeSkips } from "../schedules/status";
import { describeStaying, describeTimer, progressAndListsOf, progressOf } from "../timer/describe";
import { askerOf, checkRequest, isQuiet, joins, type Request, rivalOf, triggerOf, warningOf } from "../timer/request";
import { findPending } from "../timer/status";
import { jobsOf, type Started, type Timer, type Trigger } from "../timer/timer";
import { formatDelay, formatMoment, formatRepeat } from "../when/format";
import type { Repeat } from "../when/when";
import { mustAskWhich, otherReadingOf, remarksOn } from "./typed";

/** All of it is plain text. */
export interface Question {
  /** "Restart now" */
  subject: string;
  /** A paragraph each. */
  details: string[];
  /** What it would take the place of, or join. */
  replaces?: { label: "Replaces" | "Joins"; words: string };
  /** The jobs that it waits for or leaves out, and what else is going on. */
  lists: JobList[];
  /** The title of the button that goes ahead. */
  yes: string;
  /** What else the text could mean, if the user has to choose: "when done or at 7:00 AM". */
  other?: string;
}

/** What has been found out so far. A view asks again as more comes in. */
interface Facts {
  trigger?: Trigger;
  now?: number;
  hour12?: boolean;
  caveat?: string;
  isLaptop?: boolean;
  /** The timer that it would replace or join. */
  pending?: Timer;
  /** The schedule that it would replace, in words. */
  oldSchedule?: string;
  /** A schedule's first times. */
  times?: number[];
  /** What would have to give way, in sentences. */
  skips?: string[];
  goingOn?: ListedJob[];
}

export const BACKGROUND_ITEM =
  "macOS may tell you of a new background item, power-commands. Leave it on: it is what checks the time.";

/** Whether the front itself carries a request out. A notice always comes from a timer, even one that is due at once. */
export const actsNow = (request: Request): boolean =>
  request.when.kind === "now" && !request.origin && actionOf(request).disturbs;

/** `most` is how many jobs of a list there is room for. */
export function questionFor(request: Request, facts: Facts, most: number = LINES_IN_A_DIALOG): Question {
  if (request.when.kind === "schedule") return questionForSchedule(request, request.when, facts);
  const { now = Date.now(), trigger = triggerOf(request, now), hour12 = true, caveat, pending } = facts;
  const action = getAction(request.action);
  const effect = describeEffect(action, request.settings);
  const own = progressAndListsOf({ trigger }, most);
  const progress = sentences(own.progress, caveat);
  const others = without(facts.goingOn ?? [], jobsOf({ trigger }));
  if (actsNow(request)) {
    return {
      subject: `${action.verb} now`,
      details: [effect],
      lists: listJobs("This would interrupt", others, most),
      yes: action.title,
    };
  }
  const other = mustAskWhich(request) ? otherReadingOf(request, hour12) : undefined;
  const warning = isQuiet(request, trigger, now)
    ? "It is too short for a warning."
    : `You get a warning ${formatDelay(warningOf(request))} before it acts.`;
  return {
    subject: describeTimer(
      { action: action.id, trigger, hour12, screenOn: action.holdsAwake && request.settings.screenOn },
      now,
    ),
    details: [
      ...(progress ? [progress] : []),
      ...remarksOn(request, hour12, facts),
      ...(facts.skips ?? []),
      ...(action.disturbs ? [effect, `This timer runs in the background. ${warning}`] : []),
    ],
    replaces: pending && { label: joins(request, pending) ? "Joins" : "Replaces", words: describeTimer(pending, now) },
    lists: [...own.lists, ...listJobs("Going on right now", others, most)],
    yes: action.words.set,
    other: other?.words,
  };
}

function questionForSchedule(request: Request, repeat: Repeat, facts: Facts): Question {
  const { now = Date.now(), hour12 = true, times = [], skips = [], oldSchedule } = facts;
  const action = getAction(request.action);
  const next = listOf(times.map((at) => formatMoment(at, now, hour12)));
  return {
    subject: `${action.verb} ${formatRepeat(repeat, hour12)}`,
    details: [
      `This repeats until you remove it.${next && ` The next times are ${next}.`}`,
      ...skips,
      ...remarksOn(request, hour12),
      ...(repeat.untilDone || repeat.idleMs ? ["Each time, it waits for up to six hours, and then gives up."] : []),
      describeEffect(action, { ...request.settings, windows: "reopen" }),
      `You get a warning ${formatDelay(warningOf(request))} before each. A time that your Mac sleeps through is missed.`,
      ...(oldSchedule ? [] : [BACKGROUND_ITEM]),
    ],
    replaces: oldSchedule ? { label: "Replaces", words: oldSchedule } : undefined,
    lists: [],
    yes: request.replaces ? "Save Schedule" : "Add Schedule",
  };
}

/** A schedule is asked about whatever the preferences are. */
export function mustAsk(request: Request): boolean {
  const { when, guards, isAnswered } = request;
  if (when.kind === "schedule") return !isAnswered;
  return (guards.confirm && actionOf(request).disturbs) || mustAskWhich(request);
}

/** What a request comes to at this moment. It sets nothing, and throws any refusal. */
export async function preview(request: Request, asker: Asker = askerOf(request)): Promise<Facts> {
  if (actsNow(request)) return {};
  if (request.when.kind === "schedule") {
    return { ...previewSchedule(request, request.when), hour12: await hour12OrDefault() };
  }
  const [checked, hour12, { timers }] = await Promise.all([
    checkRequest(request, asker),
    hour12OrDefault(),
    findPending().catch(() => ({ timers: [] })),
  ]);
  return { ...checked, hour12, pending: rivalOf(request, timers) };
}

/** All but the subject, for a front with no Markdown. */
export function paragraphsOf(question: Question): string[] {
  return [...question.details, describeReplaced(question) ?? [], question.lists.map(bulleted)].flat(2);
}

export const describeReplaced = ({ replaces }: Question): string | undefined =>
  replaces && `${replaces.label}: ${replaces.words}`;

export async function readQuestion(request: Request): Promise<Question> {
  if (request.when.kind === "schedule") return questionFor(request, await preview(request));
  const interruptions = readInterruptions(
    getAction(request.action),
    new Snapshot({ ...askerOf(request), cannotWait: true }),
  );
  const [facts, goingOn] = await Promise.all([preview(request), inTime(interruptions)]);
  const skips = facts.trigger && describeSkips({ action: request.action, trigger: facts.trigger });
  return questionFor(request, { ...facts, goingOn, skips });
}

interface Telling {
  /** There is room for only one line in all. */
  isBrief?: boolean;
  /** The user has just read the question, with its lists and remarks. */
  wasAsked?: boolean;
}

/** What to tell the user about a new timer, a line each. */
export function describeSet(
  request: Request,
  { timer, replaced, staying = [], isLaptop }: Started,
  { isBrief, wasAsked }: Telling = {},
): string[] {
  const { progress, lists } = progressAndListsOf(timer);
  const jobs =
    isBrief || wasAsked ? [progressOf(timer), summarizeLeftOut(jobsOf(timer))] : [progress, ...lists.map(bulleted)];
  const lines = [
    describeTimer(timer),
    ...jobs,
    replaced && `Replaces: ${replaced}`,
    describeStaying(staying),
    timer.caveat,
  ];
  const remarks = wasAsked ? [] : [...describeSkips(timer), ...remarksOn(request, timer.hour12, { isLaptop })];
  return [...lines.filter((line): line is string => Boolean(line)), ...remarks];
}
