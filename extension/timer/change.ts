// What any front can do to a pending timer. Only its own process may change it, but anyone can end it.
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../base/errors";
import { MINUTE, SECOND } from "../base/time";
import { type Action, actionOf } from "../power/actions";
import { SendError } from "../power/errors";
import { SNOOZE_MS } from "../when/limits";
import { quote } from "../when/text";
import { describeEnding, describeStaying, describeTimer } from "./describe";
import { handleOf } from "./ids";
import { isRunning, type Order, tell, wake } from "./orders";
import { untilGone } from "./socket";
import { findPending, lookAt, NO_TIMER, statusOf, timerToSnooze } from "./status";
import { Store } from "./store";
import { type Ending, type PastTimer, type Timer, wentWrong } from "./timer";

const CANCELED: Ending = { outcome: "cancelled" };

/** What came of a cancel. */
export interface Canceled {
  /** None of these can fire. One whose file can't be read is undefined. */
  timers: (Timer | undefined)[];
  /** The timers that were meant, and had ended by themselves. */
  over: PastTimer[];
}

/**
 * Cancels the timers with these ids. That is recorded before this returns its promise, because the menu bar can be
 * unloaded at any `await`.
 */
async function cancelThese(ids: string[], store: Store): Promise<Canceled> {
  const timers = ids.map((id) => store.tryRead(id));
  const done = await Promise.all(ids.map((id) => cancelOne(id, store)));
  const over = ids.filter((_, place) => !done[place]).flatMap((id) => store.past(id) ?? []);
  return { timers: timers.filter((_, place) => done[place]), over };
}

/** Cancels a timer, and gives false if it had ended. */
async function cancelOne(id: string, store: Store): Promise<boolean> {
  try {
    if (!store.end(id, CANCELED)) return false;
  } catch (error) {
    // The folder can't be written, but the timer's socket still takes an order.
    if (!(await isRunning(id))) return false;
    await tell(id, CANCELED).catch(() => Promise.reject(error));
  }
  // That closes its warning.
  await wake(id);
  return true;
}

/** Cancels every timer that is pending, or that takes the place of one meanwhile. */
export async function cancelAll(store: Store = new Store()): Promise<Canceled> {
  const seen = store.pendingIds();
  await findPending(store);
  const timers: Canceled["timers"] = [];
  const tried: string[] = [];
  for (let ids = store.pendingIds(); ids.length > 0; ids = store.pendingIds().filter((id) => !tried.includes(id))) {
    tried.push(...ids);
    timers.push(...(await cancelThese(ids, store)).timers);
  }
  const recent = store.recent();
  const hasJustStopped = (past: PastTimer): boolean => seen.includes(past.id) && wentWrong(past);
  // Once the user has set another timer, it is that one that they mean.
  const isLatest = ({ at }: PastTimer): boolean => !recent.some(({ setAt = 0 }) => setAt > at);
  return { timers, over: recent.filter((past) => hasJustStopped(past) || (hasJustActed(past) && isLatest(past))) };
}

/** Whether someone who reaches for this timer now was only a moment too late. */
export function hasJustActed(past: PastTimer): boolean {
  return past.outcome === "sent" && actionOf(past).disturbs && Math.abs(Date.now() - past.at) < MINUTE;
}

/** Cancels some timers, and says what it did, a line for each. It throws if none of them was pending. */
export async function cancelTimer(...ids: string[]): Promise<string> {
  const canceled = await cancelThese(ids, new Store());
  if (canceled.timers.length === 0) throw gone(canceled.over[0]);
  return describeCancel(canceled);
}

/** Cancels the timer that has a number, or an id. */
export async function cancelByNumber(typed: string): Promise<string> {
  const isMeant = ({ id }: { id: string }): boolean => id === typed || handleOf(id) === typed;
  const [timer, twin] = (await findPending()).timers.filter(isMeant);
  // Two copies of an earlier release could both take the same number.
  if (timer && twin) throw new Refusal(`Two timers have that number. Give ${timer.id} or ${twin.id} instead.`);
  if (timer) return cancelTimer(timer.id);
  const past = new Store().recent().find(isMeant);
  const advice = "Name an action, or a timer’s number from “power-commands status”.";
  throw new Refusal(past ? gone(past).message : `cancel does not take ${quote(typed)}. ${advice}`);
}

/** Cancels the timers of one action, and leaves the rest. */
export async function cancelAction({ id, title }: Pick<Action, "id" | "title">): Promise<string> {
  const { timers } = await findPending();
  const ids = timers.filter(({ action }) => action === id).map((timer) => timer.id);
  const fired = new Store().recent().find((past) => past.action === id && hasJustActed(past));
  if (ids.length === 0 && fired) throw gone(fired);
  const said = ids.length > 0 ? await cancelTimer(...ids) : `No ${title} timer is pending.`;
  return [said, describeStaying(timers.filter(({ action }) => action !== id)) ?? []].flat().join("\n");
}

/** What came of a cancel, in words. It throws if all that there is to say is that it was too late. */
export function describeCancel({ timers, over }: Canceled): string {
  const fired = over.filter(({ outcome }) => outcome === "sent");
  if (timers.length > 0) {
    return [...timers.map(describeCanceled), ...fired.map((past) => gone(past).message)].join("\n");
  }
  if (fired[0]) throw gone(fired[0]);
  return [NO_TIMER, ...over.map(describeEnding)].join(" ");
}

function describeCanceled(timer?: Timer): string {
  if (!timer) return "Canceled the timer";
  const said = `${actionOf(timer).words.canceled}: ${describeTimer(timer)}`;
  return timer.schedule ? `${said}. That skips this time only, and its schedule goes on.` : said;
}

/** Puts off the timer with this id, or else the one that `timerToSnooze` picks, and says when it will now act. */
export async function snoozeTimer(only?: string, ms: number = SNOOZE_MS): Promise<string> {
  const timer = await order({ snooze: ms }, only);
  return `${actionOf(timer).words.snoozed}: ${describeTimer(timer)}`;
}

/** Has a timer act without waiting any longer. It resolves once macOS has accepted the request. */
export async function fireTimerNow(id: string): Promise<void> {
  await order({ nowAt: Date.now() }, id);
  const past = await untilEnded(id);
  if (past.refusal) throw new SendError(past.refusal.status, past.refusal.detail);
  if (past.outcome !== "sent") throw new Error(describeEnding(past));
}

/** Waits for a timer's outcome. "Sent" is recorded before the send, so it counts only once the process hangs up. */
export async function untilEnded(id: string, store: Store = new Store()): Promise<PastTimer> {
  const hungUp = new AbortController();
  void untilGone(store.path(id, "sock")).then(() => hungUp.abort());
  for (let ms = 50; ; ms = Math.min(2 * ms, SECOND)) {
    const wasRunning = await isRunning(id, store);
    if (store.isPending(id)) await lookAt(store, id);
    const past = store.past(id);
    if (past && !(past.outcome === "sent" && wasRunning)) return past;
    if (!past && !wasRunning) throw gone();
    // The end of the process is heard at once, so that whatever follows a `--wait` starts with no gap.
    await sleep(ms, undefined, { signal: wasRunning ? hungUp.signal : undefined }).catch(() => undefined);
  }
}

/** Has a timer do something. It gives the timer as it is then. */
export async function order(what: Order, only?: string): Promise<Timer> {
  const store = new Store();
  const { timers, problem } = await findPending(store);
  const pending = only ? timers.find(({ id }) => id === only) : timerToSnooze(statusOf(timers));
  if (only && !pending) throw gone(store.past(only));
  if (!pending) throw new Error(problem ?? NO_TIMER);
  try {
    return await tell(pending.id, what);
  } catch (error) {
    throw store.isPending(pending.id) ? error : gone(store.past(pending.id));
  }
}

/** The error for someone who reached for a timer after it had ended. */
export function gone(past?: PastTimer): Error {
  if (past?.outcome === "sent") return new Error(`Too late. ${describeEnding(past)}`);
  return new Error(`That timer is no longer pending. ${past ? describeEnding(past) : ""}`.trim());
}
