// Whom each assertion is really for. Apps, playback and calls all go by these.
import { groupBy } from "../../base/group-by";
import { type Assertion, readAssertions } from "../../macos/pmset";
import type { Snapshot } from "../snapshot";
import { isShell, isWrapper } from "./lists";
import { type Identity, type Owner, Owners, readOwners } from "./owners";
import { conditionFor, isSystem, programOf } from "./programs";

/** For when there is no path to go by. */
const SYSTEM_NAMES = new RegExp(
  "^(kernel_task|powerd|WindowServer|loginwindow|UserEventAgent|AddressBookSourceSync|com\\.apple\\..*|" +
    "backupd.*|mds|mds_.*|mdworker.*|(aps|bluetooth|cloud|config|coreaudio|corespeech|cups|das|hid|nsurlsession|" +
    "screensharing|sharing|softwareupdate|storagekit|useractivity)d)$",
);

export interface Hold extends Pick<Assertion, "reason" | "ageMs"> {
  /** The process that it is for. */
  pid: number;
  /** That process's owner, unless ps did not show it. */
  owner?: Owner;
  identity: Identity;
  /** Whether it is the program's own, as against the audio server's for its sound. */
  isOwn: boolean;
  plays: boolean;
  records: boolean;
  isSystem: boolean;
}

export type Holds = [Hold, ...Hold[]];

/** If ps fails, the assertions have names enough for a list. A wait can't tell by those whose hold has gone. */
export function readOwnersOfHolds(snapshot: Snapshot): Promise<Owners> {
  const owners = snapshot.read(readOwners);
  return snapshot.purpose === "opening" ? owners.catch(() => new Owners()) : owners;
}

export async function readHolds(snapshot: Snapshot): Promise<Hold[]> {
  const assertions = (await snapshot.read(readAssertions)).filter(meansSomething);
  if (assertions.length === 0) return [];
  const owners = await readOwnersOfHolds(snapshot);
  return assertions.flatMap((assertion) => holdOf(assertion, owners) ?? []);
}

function meansSomething({ process, reason, forPid }: Assertion): boolean {
  // runningboardd's rows stay while a video is paused, or last two seconds.
  if (process === "runningboardd" || reason.endsWith("(FinishTask)")) return false;
  return Boolean(forPid) || process !== "powerd";
}

function holdOf(assertion: Assertion, owners: Owners): Hold | undefined {
  const { table } = owners;
  const { process, reason, ageMs, forPid, forCommand, resources } = assertion;
  const isOwn = process !== "coreaudiod";
  const pid = process === "caffeinate" ? caffeinateFor(assertion, owners) : (forPid ?? assertion.pid);
  if (pid === undefined || table.ourPids.includes(pid)) return undefined;

  const holder = isOwn || forPid ? table.get(pid) : undefined;
  const owner = holder && owners.of(holder);
  const program = owner?.identity.name ?? forCommand ?? (isOwn ? process : "Something");
  const isWebPage = program.startsWith("com.apple.WebKit");
  const browser = isWebPage && table.all.some((each) => programOf(each).name === "Safari") ? "Safari" : "A web page";
  const name = isWebPage ? browser : program;
  const identity =
    owner && !isWebPage ? owner.identity : { ownerId: name, name, who: name, condition: conditionFor(name, table) };
  const records = !isOwn && resources.includes("audio-in");
  return {
    pid,
    owner,
    reason,
    ageMs,
    identity,
    isOwn,
    records,
    plays: !isOwn && (resources.includes("audio-out") || !records),
    isSystem: !isWebPage && (owner ? isSystem(owner.process) : SYSTEM_NAMES.test(program)),
  };
}

/** The pid that a caffeinate holds the Mac awake for. That is its own if it is only a switch. */
function caffeinateFor({ pid, forPid, forCommand }: Assertion, owners: Owners): number | undefined {
  const { table } = owners;
  if (forCommand) return forPid;
  const caffeinate = table.get(pid);
  const parent = caffeinate && table.get(caffeinate.parent);
  const isDetached = caffeinate?.parent === 1;
  if (forPid) {
    const watched = table.get(forPid);
    // Coffee's "Caffeinate While" leaves one that watches an app for as long as that is open.
    return watched && isDetached && programOf(watched).isApp ? pid : watched?.pid;
  }
  if (!parent || isDetached) return pid;
  const { name } = parent.executable;
  const command = owners.commandOf(parent);
  const isScript = command?.owner === parent && command.role === "work";
  return (isShell(name) && !isScript) || isWrapper(name) ? pid : parent.pid;
}

/** The holds of each owner. */
export const byOwner = (holds: Hold[]): Holds[] => [...groupBy(holds, ({ identity }) => identity.ownerId).values()];

/** A call takes one row for both, or one for each. */
export const isInCall = (holds: Hold[]): boolean =>
  holds.some(({ records }) => records) && holds.some(({ plays }) => plays);

export function isAboutMedia({ reason }: Hold): boolean {
  const namesMedia = /\bplay(ing|back|er)?\b|_playing|audio|video|\bmedia\b|movie/i.test(reason);
  return namesMedia && !/encod|transcod|export|convert|render|download|record|import|process/i.test(reason);
}
