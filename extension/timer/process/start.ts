// How a timer comes to be pending. Whoever asked for it reads one answer from standard output.
import { closeSync, openSync, writeSync } from "node:fs";
import type { Asker } from "../../activity/snapshot";
import { log } from "../../base/log";
import { sentences } from "../../base/sentences";
import { actionOf, SLOTS } from "../../power/actions";
import { describeTimer } from "../describe";
import { isScheduled, type Prefix } from "../ids";
import { withLock } from "../lock";
import { caveatOf, type Login } from "../login";
import { wake } from "../orders";
import { type Checked, checkRequest, type Request, requireRoomForTimer, warningOf } from "../request";
import type { Answer } from "../socket";
import { Store } from "../store";
import { hasNoEnd, type Started, type Timer, type Trigger } from "../timer";

const STDOUT = 1;

/** What a front hands to the timer's process. */
export type Launch = Request & { hour12: boolean; zone?: string; front: Asker["front"] };

/** A test timer has a folder of its own, so that it leaves a real one alone. */
export const storeFor = ({ origin }: Request): Store => new Store({ test: origin === "test" });

/** Does everything that can refuse a timer, and saves it, before any pending one is touched. */
export async function prepareTimer(launch: Launch, asker: Asker, login: Login): Promise<Checked & { timer: Timer }> {
  const checked = await checkRequest(launch, asker);
  const { trigger, watch, now, caveat } = checked;
  const action = actionOf(launch);
  if (trigger.kind === "condition" && watch?.every("outlastsSleep")) trigger.outlastsSleep = true;
  if (trigger.kind === "condition" && launch.wrapped) trigger.isJoinable = true;
  const store = storeFor(launch);
  store.prepare();
  const timer = {
    id: store.newId(prefixFor(launch, trigger), action.slot),
    schedule: launch.schedule,
    occasion: launch.occasion,
    warningMs: warningOf(launch),
    action: launch.origin === "test" ? "test" : launch.action,
    trigger,
    setAt: now,
    hour12: launch.hour12,
    screenOn: (action.holdsAwake && launch.settings.screenOn) || undefined,
    caveat: sentences(loginCaveat(launch, login), caveat),
    pid: process.pid,
  };
  store.save(timer);
  return { ...checked, timer };
}

function prefixFor(request: Request, trigger: Trigger): Prefix {
  if (request.occasion) return "s";
  return actionOf(request).alerts || hasNoEnd({ trigger }) ? "n" : "";
}

export const loginCaveat = (request: Request, login: Login): string | undefined =>
  actionOf(request).disturbs ? caveatOf(login) : undefined;

/** Makes a saved timer pending, and answers that it is. */
export async function publish(timer: Timer, request: Request, isLaptop?: boolean): Promise<void> {
  const store = storeFor(request);
  function makePending(): void {
    requireRoomForTimer(request);
    // This throws if the caller has given up, and so has told the user that nothing was set.
    writeSync(STDOUT, "\n");
    store.publish(timer.id);
  }
  // Several that start together must not all find the last place free.
  if (SLOTS[actionOf(request).slot] > 1) await withLock("publishing", makePending);
  else makePending();
  log(`Timer ${timer.id} was set: ${describeTimer(timer)}`);
  const replaced = takeOver(store, timer.id);
  const staying = store.pendingTimers("own").filter(({ id }) => id !== timer.id);
  answer({ value: { timer, replaced, staying, isLaptop } });
}

export function answer(value: Answer<Started>): void {
  writeSync(STDOUT, JSON.stringify(value));
  // The caller waits for the pipe to close. Node needs something in its place.
  closeSync(STDOUT);
  openSync("/dev/null", "w");
}

/**
 * Gives the timer that a new one replaced, in words. Each of several of the user's timers that start at once ends all
 * but the newest of its slot that it can see, so exactly one is left without any lock.
 */
function takeOver(store: Store, id: string): string | undefined {
  if (isScheduled(id)) return undefined;
  const pending = store.pendingIds().filter((other) => other !== id);
  const older = store
    .pendingIds("own")
    .filter((other) => store.slotOf(other) === store.slotOf(id) && store.isSuperseded(other));
  const timers = older.map((other) => store.tryRead(other));
  const place = older.map((other) => store.end(other, { outcome: "replaced" })).indexOf(true);
  // One that was replaced ends, and a schedule's may have to give way.
  for (const other of pending) void wake(other);
  if (!store.isPending(id)) throw new Error("Another timer was set at the same moment, and took this one’s place.");
  if (place < 0) return undefined;
  return timers[place] ? describeTimer(timers[place]) : "a timer that could not be read";
}
