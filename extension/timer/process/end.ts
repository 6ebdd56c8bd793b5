// How a timer ends: the last reasons not to act, the send, and what is told afterward.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { POLL_MS } from "../../activity/thresholds";
import { messageOf } from "../../base/errors";
import { log, logError } from "../../base/log";
import { listOf, sentences } from "../../base/sentences";
import { pause, SECOND } from "../../base/time";
import { notify, showDialog } from "../../macos/osascript";
import { isDarkWake } from "../../macos/pmset";
import { type Action, actionOf, findAction } from "../../power/actions";
import { SendError } from "../../power/errors";
import { playSound, showNotice } from "../../power/notice";
import { usesSystemEvents } from "../../power/send";
import { describeBriefly, describeEnding } from "../describe";
import { MISSED, ZONE_CHANGED } from "../endings";
import { givesWay } from "../give-way";
import { takeLock } from "../lock";
import { type Login, readWhoIsLeft, whyNotNow } from "../login";
import { isRunning, untilHungUp } from "../orders";
import type { Request } from "../request";
import { sendAndNote } from "../send";
import { endTimer, tellIfWrong } from "../status";
import { Store } from "../store";
import { type Ending, hasMoved, LATEST_MS, type Timer } from "../timer";
import { findUnderWay, TIME_TO_END_MS } from "../under-way";
import { leaveUnrecorded } from "../unrecorded";
import { storeFor } from "./start";

const WAIT_FOR_OTHERS_MS = 3 * SECOND;

/** A dialog that can't be shown has failed by then. */
const DIALOG_START_MS = 2 * SECOND;

const NOT_SHOWN = "Neither a notification nor a dialog could be shown. It would have said:";
const TEST_IS_OVER = "The test timer ran to its end. Nothing was sent to macOS.";
const WITHOUT_CONSENT = "Automation was refused, so the direct event was sent, and windows will reopen.";

/** What is left to do once others can see a timer's outcome. */
type Afterward = () => Promise<unknown>;

export async function whyNotToAct(request: Request, login: Login): Promise<string | undefined> {
  const whyNot = actionOf(request).disturbs ? await whyNotNow(login) : undefined;
  // An update leaves the script where it was. With the product gone, nothing could have shown or canceled this timer.
  const isInstalled = existsSync(`${request.settings.assets}/timer.cjs`);
  return whyNot ?? (isInstalled ? undefined : "Power Commands had been removed.");
}

/** How a schedule's timer has to end, if its occasion is off. */
export async function whyOccasionIsOff({ occasion }: Timer): Promise<Ending | undefined> {
  if (!occasion) return undefined;
  if (hasMoved(occasion)) return ZONE_CHANGED;
  for (const own of new Store().pendingTimers("own")) {
    if (!givesWay(occasion.action, own) || !(await isRunning(own.id))) continue;
    return { outcome: "skipped", reason: `It gave way to your own ${actionOf(own).title} timer. Nothing was sent.` };
  }
  return undefined;
}

/** Records an ending. "Sent" means that the wait is over, and the timer may still lose to a cancel. */
export async function conclude(
  ending: Ending,
  timer: Timer,
  request: Request,
  login: Login,
): Promise<Afterward | void> {
  const store = storeFor(request);
  try {
    if (ending.outcome === "sent" && !ending.isStale) return await fire(timer, request, login, ending.reason);
    if (!store.end(timer.id, ending)) return;
    return async () => {
      // Nobody would see it under a closed lid.
      while (ending.outcome === "missed" && (await isDarkWake())) await pause(POLL_MS);
      await tellIfWrong(store, timer.id, ending);
    };
  } catch (error) {
    log(`Timer ${timer.id} could not record that it was ${ending.outcome}. ${messageOf(error)}`);
    if (ending.outcome === "cancelled") return leaveUnrecorded(timer.id, ending);
    const failure: Ending = { outcome: "failed", reason: messageOf(error) };
    leaveUnrecorded(timer.id, failure);
    // The history can't hold this one yet, and a notification may never be seen.
    const text = describeEnding({ action: timer.action, ...failure });
    return () => Promise.all([notify(text), showDialog({ text, buttons: ["OK"], defaultButton: "OK", seconds: 3600 })]);
  }
}

/** Carries the action out, unless another process has ended the timer. `reason` is what ended the wait. */
async function fire(timer: Timer, request: Request, login: Login, reason?: string): Promise<Afterward | void> {
  const store = storeFor(request);
  // A test timer is stored with an action that is in no table, which is what keeps it from sending.
  const action = findAction(timer.action);
  if (!action?.disturbs) return tellOfEnd(timer, request, reason);
  const dueAt = Date.now();
  if (action.stopsWork) await letHarmlessOnesGoFirst(store);
  // A disk that has no room for the lock must not stop the timer. One that is never let go makes it too late.
  const release = await takeLock("acting").catch(logError);
  try {
    const obstacle = findObstacle(timer, store, login, dueAt);
    if (obstacle) return await endTimer(store, timer.id, obstacle);
    // "Sent" is recorded first, because macOS asks this process to quit within half a second of a restart.
    if (!store.end(timer.id, { outcome: "sent", reason })) return;
    return await sendOrRecordFailure(action, timer, request, login, reason);
  } finally {
    release?.();
  }
}

/** For a timer that does nothing to the Mac. A test timer is one, so it has nothing that it could send. */
async function tellOfEnd(timer: Timer, request: Request, reason?: string): Promise<Afterward | void> {
  const action = findAction(timer.action);
  if (!storeFor(request).end(timer.id, { outcome: "sent", reason })) return;
  if (action?.alerts) return giveNoticeOrFail(timer, request, reason ?? "");
  await notify(action ? `${describeEnd(timer, reason)} ${action.underway}` : TEST_IS_OVER);
}

/** A notice is only "told" if some route showed it. The outcome waits for as long as a dialog takes to fail. */
async function giveNoticeOrFail({ id }: Timer, request: Request, text: string): Promise<Afterward> {
  const playing = request.settings.sound && playSound();
  const showing = showNotice(text, request.settings).then((isShown) => {
    if (!isShown) storeFor(request).end(id, { outcome: "failed", reason: `${NOT_SHOWN} ${text}` }, "sent");
  });
  const recorded = showing.catch(logError);
  await Promise.race([recorded, once(AbortSignal.timeout(DIALOG_START_MS), "abort")]);
  return () => Promise.all([playing, recorded]);
}

/** "Keep Awake until 7:00 AM has ended.", or "Keep Awake has ended. Xcode quit." */
function describeEnd(timer: Timer, reason?: string): string {
  const what = timer.trigger.kind === "time" ? describeBriefly(timer) : actionOf(timer).title;
  return sentences(`${what} has ended.`, reason) ?? "";
}

/** A screen that is to be locked at the same moment could not be locked afterward. */
async function letHarmlessOnesGoFirst(store: Store): Promise<void> {
  const due = store.pendingTimers().filter(({ trigger: { at = Infinity } }) => at <= Date.now());
  const harmless = due.filter((timer) => actionOf(timer).slot === "screen");
  if (harmless.length === 0) return;
  await Promise.race([Promise.all(harmless.map(({ id }) => untilHungUp(id))), pause(WAIT_FOR_OTHERS_MS)]);
}

function findObstacle(timer: Timer, store: Store, login: Login, dueAt: number): Ending | undefined {
  // A newer timer may not have got as far as replacing this one.
  if (store.isSuperseded(timer.id)) return { outcome: "replaced" };
  if (Math.abs(Date.now() - dueAt) > LATEST_MS) return MISSED;
  const underWay = findUnderWay(timer, login);
  return underWay && { outcome: "skipped", reason: `${underWay.title} was already under way. Nothing was sent.` };
}

async function sendOrRecordFailure(
  action: Action,
  { id }: Timer,
  request: Request,
  login: Login,
  reason?: string,
): Promise<Afterward | void> {
  const store = new Store();
  const startedAt = Date.now();
  const options = { ...request.settings, timeoutMs: LATEST_MS };
  try {
    await sendAndNote(action, options, login).catch((error: unknown) => {
      const wasRefusedConsent = usesSystemEvents(action, options) && error instanceof SendError && error.needsConsent;
      if (!wasRefusedConsent) throw error;
      if (Date.now() - startedAt > LATEST_MS) throw new Error(MISSED.reason);
      store.end(id, { outcome: "sent", reason: sentences(reason, WITHOUT_CONSENT) }, "sent");
      return sendAndNote(action, { ...options, windows: "reopen" }, login);
    });
    return () => followUp(action, id, login, reason);
  } catch (error) {
    const refusal = error instanceof SendError ? { status: error.status, detail: error.detail } : undefined;
    await endTimer(store, id, { outcome: "failed", reason: sentences(messageOf(error), reason), refusal }, "sent");
  }
}

/** macOS never tells the sender that something stopped it. Still being here a while later does. */
async function followUp({ ends }: Action, id: string, login: Login, endedBy?: string): Promise<void> {
  if (!ends) return;
  await pause(TIME_TO_END_MS);
  const endsEverything = ends === "every process";
  const { isStillLoggedIn = endsEverything, others } = await readWhoIsLeft(login);
  if (!isStillLoggedIn) return;
  const cause =
    endsEverything && others.length > 0
      ? `macOS waited for an administrator, with ${listOf(others)} logged in too.`
      : "Something stopped it, perhaps an unsaved document.";
  const reason = sentences("You were still logged in three minutes later.", cause, endedBy);
  await endTimer(new Store(), id, { outcome: "interrupted", reason }, "sent");
}
