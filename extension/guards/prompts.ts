// Drives the guards for a front that shows one prompt and waits for its answer: a terminal, or Alfred's dialogs.
import { requireMac } from "../base/system-path";
import { pause, SECOND } from "../base/time";
import { keyRepeatDelay } from "../macos/user-settings";
import { type Action, getAction, type Guards } from "../power/actions";
import { addSchedule } from "../schedules/add";
import { describeListed, type Listed } from "../schedules/status";
import type { Request } from "../timer/request";
import { sendAndNote } from "../timer/send";
import { setTimer } from "../timer/set";
import type { Timer } from "../timer/timer";
import { advance, COUNTDOWN_BROKEN, type FlowEvent, isSetback, type Stage, startFlow, untilNextTick } from "./flow";
import { actsNow, describeSet, mustAsk, type Question, readQuestion } from "./question";
import { remarksOn, withOtherReading } from "./typed";

/**
 * A front's prompts. Each gives false if the user said no, closes when its signal says so, and throws if it can't be
 * shown.
 */
export interface Prompts {
  /** Asks a question, and gives "other" if the user chose the question's other reading. */
  ask(question: Question, signal: AbortSignal): Promise<boolean | "other">;
  showCountdown(action: Action, seconds: number, signal: AbortSignal): Promise<boolean>;
}

/** A key that is held down would otherwise bring the question back without end. */
const MOST_ASKINGS = 3;

const WHY_NOT: Partial<Record<Stage["name"], string>> = {
  canceled: "Canceled. Nothing was sent.",
  expired: "The confirmation was left for a minute, so nothing was done.",
  broken: COUNTDOWN_BROKEN,
};

/** What came of a request, with what to tell the user, a line each. */
interface Performed {
  lines: string[];
  timer?: Timer;
  schedule?: Listed;
}

/** For a request that has passed its guards. Acting now, it resolves once macOS has accepted the event. */
export async function perform(request: Request): Promise<Performed> {
  const wasAsked = mustAsk(request);
  if (request.when.kind === "schedule") {
    const schedule = await addSchedule(request, request.when);
    const remarks = wasAsked ? [] : remarksOn(request, schedule.hour12);
    return { schedule, lines: [`Added schedule ${schedule.id}: ${describeListed(schedule)}`, ...remarks] };
  }
  if (!actsNow(request)) {
    const started = await setTimer(request);
    return { timer: started.timer, lines: describeSet(request, started, { wasAsked }) };
  }
  const action = getAction(request.action);
  await sendAndNote(action, request.settings);
  return { lines: [action.underway] };
}

/** Resolves once the flow may act, with the request that the user chose. It throws if the flow never will. */
export async function passGuards(request: Request, prompts: Prompts): Promise<Request> {
  requireMac();
  const question = mustAsk(request) ? await readQuestion(request) : undefined;
  // A timer itself takes at least as long as the countdown would.
  const guards: Guards = { confirm: mustAsk(request), countdown: actsNow(request) ? request.guards.countdown : 0 };
  const over = new AbortController();
  let flow = startFlow(guards, Date.now());

  function dispatch(event: FlowEvent, { isOnScreen = false } = {}): void {
    const next = advance(flow, event, guards, Date.now(), keyRepeatDelay);
    // A prompt takes a moment to appear, and its Cancel counts for as long as it is there.
    if (!(isOnScreen && next.stage.name === "acting")) flow = next;
    if (isSetback(flow.stage)) over.abort();
  }

  let answer: boolean | "other" = true;
  const ticking = setInterval(dispatch, SECOND, "tick", { isOnScreen: true });
  try {
    for (let asked = 0; question && flow.stage.name === "confirming"; asked++) {
      if (asked === MOST_ASKINGS) throw new Error("Each answer came too soon to count, so nothing was done.");
      const details = asked > 0 ? ["That answer came too soon to count.", ...question.details] : question.details;
      answer = await prompts.ask({ ...question, details }, over.signal);
      dispatch(answer ? "confirm" : "cancel");
    }
    if (flow.stage.name === "counting" && guards.countdown > 0) {
      const ranOut = await prompts.showCountdown(getAction(request.action), guards.countdown, over.signal);
      dispatch(ranOut ? "tick" : "cancel");
    }
    while (flow.stage.name === "counting") {
      await pause(untilNextTick(flow, Date.now()));
      dispatch("tick");
    }
  } finally {
    clearInterval(ticking);
  }
  if (flow.stage.name !== "acting") throw new Error(WHY_NOT[flow.stage.name]);
  return answer === "other" ? withOtherReading(request) : request;
}
