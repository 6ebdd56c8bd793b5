// What pmset tells: who holds the Mac awake, the battery, and dark wakes.
import { plainText } from "../base/plain-text";
import { SECOND } from "../base/time";
import { notUnderstood, readList, readTool } from "./run-tool";

const PMSET = "/usr/bin/pmset";
/** `pid 640(HandBrake): [0x0000a1b200018c3d] 00:04:10 PreventUserIdleSystemSleep named: "Encoding"` */
const ROW = /^\s*pid (\d+)\((.*?)\): \[0x[\da-f]+\] +(?:([\d:]+) +)?(\w+) named: "(.*)"(.*)/;
const FOR_COMMAND = /^\s+Details: .* on behalf of '(.*)' \(pid (\d+)\)/m;
const FOR_PID = /^\s+(?:Created for PID:|Details: .* on behalf of Process ID) (\d+)/m;
const HOLDS_AWAKE = [
  "PreventUserIdleSystemSleep",
  "PreventUserIdleDisplaySleep",
  "PreventSystemSleep",
  "NoIdleSleepAssertion",
  "NoDisplaySleepAssertion",
  "NetworkClientActive",
];

/** A process's request that the Mac stay awake. */
export interface Assertion {
  pid: number;
  process: string;
  reason: string;
  /** How long it has been held, or zero if pmset does not say. */
  ageMs: number;
  /** The process that it was made for, as when the audio server acts for a player or caffeinate runs a command. */
  forPid?: number;
  /** The command that caffeinate runs. It has none when it only watches a pid. */
  forCommand?: string;
  /** What it uses, such as "audio-in". */
  resources: string[];
}

export async function readAssertions(): Promise<Assertion[]> {
  const output = await readList(PMSET, ["-g", "assertions"]);
  if (!isWhole(output)) throw notUnderstood(PMSET);
  const entries = output.split(/\n(?= *pid \d+\()/);
  return entries.map(assertionIn).filter((assertion) => assertion !== undefined);
}

let printsKernelAssertions = false;

/** The kernel's assertions come last. Where pmset has never shown those, the list has to bear out the totals above it. */
function isWhole(output: string): boolean {
  if (!/^(Assertion status system-wide|Listed by owning process):/m.test(output)) return false;
  const hasKernelAssertions = /^(No kernel assertions|Kernel Assertions)/m.test(output);
  printsKernelAssertions ||= hasKernelAssertions;
  if (printsKernelAssertions) return hasKernelAssertions;
  const totals = [...output.matchAll(/^ +(\w+) +(\d+) *$/gm)].filter(([, type = ""]) => HOLDS_AWAKE.includes(type));
  const isListed = totals.length > 0 && totals.every(([, , count]) => count === "0");
  return isListed || /^ *pid \d+\(/m.test(output);
}

/** A row, and the lines of details below it. It gives nothing for one that does not hold the Mac awake. */
function assertionIn(entry: string): Assertion | undefined {
  const [, pid, name = "", age = "0", type = "", reason = "", state = ""] = ROW.exec(entry) ?? [];
  if (!HOLDS_AWAKE.includes(type) || /timed out|suspended/i.test(state)) return undefined;
  const [, command, commandPid] = FOR_COMMAND.exec(entry) ?? [];
  return {
    pid: Number(pid),
    process: plainText(name),
    reason: plainText(reason),
    ageMs: age.split(":").reduce((total, part) => total * 60 + Number(part), 0) * SECOND,
    forPid: Number(commandPid ?? FOR_PID.exec(entry)?.[1]) || undefined,
    forCommand: command && plainText(command.split("/").at(-1) ?? ""),
    resources: /^\s+Resources: (.*)/m.exec(entry)?.[1]?.trim().split(" ") ?? [],
  };
}

export interface Battery {
  percent: number;
  /** Whether the Mac is running on it. */
  isInUse: boolean;
}

/** Below this, nothing of ours keeps the Mac awake. */
export const LOW_BATTERY = 10;

export const isLow = ({ isInUse, percent }: Battery): boolean => isInUse && percent <= LOW_BATTERY;

/** The Mac's own battery, if it has one. A UPS does not count. */
export async function readBattery(): Promise<Battery | undefined> {
  const output = await readList(PMSET, ["-g", "batt"]);
  const source = /drawing from '(.+)'/.exec(output)?.[1];
  const row = /^\s*-InternalBattery.*/m.exec(output)?.[0];
  const percent = row && /\s(\d+)%/.exec(row)?.[1];
  const isInUse = source === "Battery Power";
  if (!source || ((row || isInUse) && !percent)) throw notUnderstood(PMSET);
  return percent ? { percent: Number(percent), isInUse } : undefined;
}

/** Whether the Mac is only awake for its own chores. A display that is merely off still counts as Graphics. */
export async function readDarkWake(): Promise<boolean> {
  const output = await readTool(PMSET, ["-g", "systemstate"]);
  const capabilities = /^Current System Capabilities are:(.*)/m.exec(output)?.[1]?.trim().split(/\s+/);
  if (!capabilities?.includes("CPU")) throw notUnderstood(PMSET);
  return !capabilities.includes("Graphics");
}

/** Output that is not understood means awake, or a change in macOS would stop every timer. */
export function isDarkWake(): Promise<boolean> {
  return readDarkWake().catch(() => false);
}
