// What any front can do to the list of jobs that a timer waits for.
import { type Choices, hasName, readIgnored, withoutName, writeIgnored } from "../activity/choices";
import { someOf } from "../activity/describe";
import { findLeftOut, type LeftOut } from "../activity/exceptions";
import { readOwners } from "../activity/owners/owners";
import { Snapshot } from "../activity/snapshot";
import { Refusal } from "../base/errors";
import { logError } from "../base/log";
import { plainText } from "../base/plain-text";
import { requireMac } from "../base/system-path";
import { quote } from "../when/text";
import { order } from "./change";
import { withLock } from "./lock";
import { tell } from "./orders";
import { askerFrom } from "./own-processes";
import { findPending } from "./status";
import { choicesOf, type Timer } from "./timer";

/** Has a timer follow the ignore list. A timer that does not answer still follows at its next look. */
async function relist({ id }: Timer): Promise<void> {
  await tell(id, { relist: true }).catch(() => undefined);
}

/** Moves a job to one side of a pending timer's list. With no side, it goes back to where it would be. */
export async function moveJob(timerId: string, name: string, to?: keyof Choices): Promise<void> {
  await order({ move: name, to }, timerId);
}

/** Leaves a job out of every wait for "done", and says so. The name need not be running. */
export async function ignoreJob(typed: string): Promise<string> {
  if (!plainText(typed)) throw new Refusal("Name the job to ignore. Try “ignore Slack”.");
  requireMac();
  const owners = await new Snapshot(askerFrom("")).read(readOwners).catch(logError);
  const found = owners && findLeftOut(plainText(typed), owners);
  const name = found?.name ?? plainText(typed);
  return changeIgnored((names) => {
    if (hasName(names, name)) return { said: `${quote(name)} is already ignored.` };
    return { names: [...names, name], said: describeIgnoring(name, found) };
  });
}

function describeIgnoring(name: string, found?: LeftOut): string {
  if (found?.owners) return `${quote(name)} is ignored: “when done” does not wait for ${someOf(found.owners)}.`;
  const stored = `${quote(name)} is on the ignore list${found ? ", but no job of that name is running" : ""}.`;
  return found?.near ? `${stored} Did you mean ${quote(found.near)}?` : stored;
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
  const { timers } = await findPending();
  await Promise.all(timers.filter(choicesOf).map(relist));
  return said;
}
