import { type Assertion, readAssertions } from "../macos/assertions";
import { readBackup } from "../macos/backup";
import { readPartialDownloads } from "../macos/downloads";
import { type Process, readProcesses } from "../macos/processes";
import { readSessions } from "../macos/sessions";
import type { Action } from "../power/actions";
import { quote } from "../when/tidy";

export interface Interruption {
  /** One sentence. It holds other people's text. */
  text: string;
  /** A `when` that waits for it to be over. */
  when?: string;
}

const SHOWN = 3;

const SYSTEM_FOLDERS = /^\/(System\/(Library|Volumes|Cryptexes)|usr\/(libexec|sbin)|sbin)\//;
/** For when there is no path to go by. caffeinate is ours as often as not, and has no work of its own. */
const SYSTEM_NAMES = new RegExp(
  "^(caffeinate|powerd|coreaudiod|WindowServer|loginwindow|UserEventAgent|AddressBookSourceSync|com\\.apple\\..*|" +
    "backupd.*|mds.*|(aps|bluetooth|cloud|config|das|hid|nsurlsession|runningboard|sharing|softwareupdate|useractivity)d)$",
);

function some(names: string[]): string {
  return names.slice(0, SHOWN).join(", ") + (names.length > SHOWN ? ` and ${names.length - SHOWN} more` : "");
}

async function otherUsers({ ends }: Action): Promise<Interruption[]> {
  const others = ends === "every process" ? (await readSessions()).filter(({ isOurs }) => !isOurs) : [];
  if (others.length === 0) return [];
  const users = `${some(others.map(({ user }) => user))} ${others.length === 1 ? "is" : "are"}`;
  return [{ text: `${users} also logged in, so macOS will ask for an administrator.` }];
}

async function backup(): Promise<Interruption[]> {
  const { isRunning, percent } = await readBackup();
  const text = `A Time Machine backup is ${percent === undefined ? "running" : `${percent}% done`}.`;
  return isRunning ? [{ text, when: "after the backup" }] : [];
}

async function downloads(): Promise<Interruption[]> {
  const names = (await readPartialDownloads()).flatMap(({ name, isLeftover }) => (isLeftover ? [] : quote(name)));
  const text = `${some(names)} ${names.length === 1 ? "is" : "are"} still downloading.`;
  return names.length > 0 ? [{ text, when: "after downloads" }] : [];
}

async function busyApps(): Promise<Interruption[]> {
  const assertions = (await readAssertions()).filter(({ process, forPid }) => forPid || !SYSTEM_NAMES.test(process));
  const processes = assertions.length > 0 ? await readProcesses().catch(() => []) : [];
  const byName = new Map(assertions.reverse().flatMap((assertion) => ownerOf(assertion, processes)));
  return [...byName.values()].reverse().slice(0, 2 * SHOWN);
}

function ownerOf({ pid, forPid, process, reason }: Assertion, all: Process[]): [string, Interruption][] {
  const owner = all.find((each) => each.pid === (forPid ?? pid));
  const name = owner?.apps[0] ?? owner?.name ?? process;
  if (process === "caffeinate" || SYSTEM_NAMES.test(name) || SYSTEM_FOLDERS.test(owner?.path ?? "")) return [];
  // Some reasons are only identifiers.
  const why = reason && !/^com\.|^\S{30}/.test(reason) ? ` (${reason})` : "";
  return [[name, { text: `${name} is keeping the Mac awake${why}.`, when: `after ${name} quits` }]];
}

/** Starts each reading of what an action would interrupt. One that fails has nothing to say. */
export function readInterruptions(action: Action): Promise<Interruption[]>[] {
  const readings = action.stopsWork ? [otherUsers, backup, downloads, busyApps] : [];
  return readings.map((read) => read(action).catch(() => []));
}
