// What any front can do to the list of jobs that a timer waits for.
import { readdirSync } from "node:fs";
import { type Choices, hasName, readIgnored, withoutName, writeIgnored } from "../activity/choices";
import type { Viewer } from "../activity/look";
import { plainText } from "../macos/plain-text";
import { orNothing } from "../macos/record";
import { requireMac } from "../macos/system-path";
import { quote, Refusal } from "../when/text";
import { order } from "./change";
import { readStatus, type Status } from "./status";
import { withLock } from "./store/lock";
import { ask, isAlive, listen } from "./store/socket";
import { Store } from "./store/store";
import { choicesOf, type Timer } from "./timer";

const FOLLOWER = /^following-\d+-\d+\.sock$/;

/** Someone who looks at the Mac from a front. A timer's process is no job, nor is the caffeinate that it runs. */
export const viewerFrom = (assets: string): Viewer => ({ assets, readTimerPids });

/** The processes of the pending timers, and of the commands that wait for one. */
export async function readTimerPids(): Promise<number[]> {
  const store = new Store();
  const names = orNothing(() => readdirSync(store.folder)) ?? [];
  const followers = names.filter((name) => FOLLOWER.test(name)).map((name) => name.replace(".sock", ""));
  const all = [...store.pendingTimers(), ...followers.map((id) => ({ id, pid: Number(id.split("-")[1]) }))];
  const others = all.filter(({ pid }) => pid !== process.pid);
  // While its socket answers, the pid can't have been given to another process.
  const alive = await Promise.all(others.map(({ id }) => isAlive(store.path(id, "sock"))));
  return others.filter((_, place) => alive[place]).map(({ pid }) => pid);
}

/** While `work` runs, this process is no job to anyone who looks. */
export async function whileFollowing<T>(work: () => Promise<T>): Promise<T> {
  requireMac();
  const store = new Store();
  store.prepare();
  const hangUp = await listen(store.path(`following-${process.pid}-${Date.now()}`, "sock"), () => undefined);
  return work().finally(hangUp);
}

/** The status for someone who is about to read the lists of jobs. A timer that only glances is asked to look in full. */
export async function readFreshStatus(): Promise<Status> {
  const status = await readStatus();
  const steady = status.timers.filter(({ trigger }) => trigger.kind === "condition" && trigger.isSteady);
  if (steady.length === 0) return status;
  await Promise.all(steady.map(relist));
  return readStatus();
}

/** One that does not answer still follows at its next look. */
async function relist({ id }: Timer): Promise<void> {
  await ask(new Store().path(id, "sock"), { relist: true }).catch(() => undefined);
}

/** Moves a job to one side of a pending timer's list. With no side, it goes back to where it would be. */
export async function moveJob(timerId: string, name: string, to?: keyof Choices): Promise<void> {
  await order({ move: name, to }, timerId);
}

/** Leaves a job out of every wait for "done", and says so. The name need not be running. */
export function ignoreJob(typed: string): Promise<string> {
  const name = plainText(typed);
  return changeIgnored((names) => {
    if (!name) throw new Refusal("Name the job to ignore. Try “ignore Slack”.");
    if (hasName(names, name)) return { said: `${quote(name)} is already ignored.` };
    return { names: [...names, name], said: `${quote(name)} is ignored: “when done” does not wait for it.` };
  });
}

export function stopIgnoringJob(typed: string): Promise<string> {
  const name = plainText(typed);
  return changeIgnored((names) => {
    if (!hasName(names, name)) {
      throw new Refusal(`${quote(name)} is not ignored. “power-commands ignore” lists what is.`);
    }
    return { names: withoutName(names, name), said: `${quote(name)} is no longer ignored.` };
  });
}

async function changeIgnored(change: (names: string[]) => { names?: string[]; said: string }): Promise<string> {
  requireMac();
  const said = await withLock("ignoring", () => {
    const before = readIgnored();
    if (before.problem) throw new Error(before.problem);
    const { names, said } = change(before.names);
    if (names) writeIgnored(names);
    return said;
  });
  const { timers } = await readStatus();
  await Promise.all(timers.filter(choicesOf).map(relist));
  return said;
}
