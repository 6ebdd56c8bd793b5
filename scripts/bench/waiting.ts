// What the waiting process costs. The waits run side by side, as each one's own processor time is what is counted.
import { execFile, execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { MINUTE } from "../../extension/base/time";
import { progressOf } from "../../extension/timer/describe";
import { readStatus } from "../../extension/timer/status";
import { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { useTerminals } from "../../test/simulator/mac/terminals";
import { ROOT } from "../ray";
import type { Figure } from "./measure";
import { furnish, listProcesses, type Scene } from "./scenes";

/** The first looks also compile the code. */
const SETTLE_MS = 60_000;
/** It holds one of each of the slowest readings, which are the battery's and the dark wake's. */
const WINDOW_MS = 120_000;

interface Wait extends Scene {
  what: string;
  when: string;
  /** That many notices, in place of one timer to sleep. */
  notices?: number;
  /** In percent of a core. */
  limit?: number;
  /** The wait that it is compared with, and how many times that one's cost it may have. */
  against?: { what: string; limit: number };
}

/** A wait, and the same at ten times the size. */
function atBothSizes(wait: Wait): Wait[] {
  const against = { what: wait.what, limit: 10 };
  return [wait, { ...wait, what: `Ten times the size, ${wait.what}`, size: 10, limit: undefined, against }];
}

// With no encode to settle it early, every silent job is asked for every sign.
const DONE = { when: "2h and done", size: 1 };
const ENCODING = { when: "when done", size: 1, work: "an encode" } as const;
const WAITS: Wait[] = [
  { what: "a time", when: "1h", size: 1, limit: 0.05 },
  { what: "an app to quit", when: "after HandBrake quits", size: 1, limit: 0.5 },
  { ...ENCODING, what: "done, beside an encode", hasFiles: true, limit: 0.5 },
  { ...ENCODING, what: "a notice", notices: 1 },
  { ...ENCODING, what: "Ten notices against one", notices: 10, against: { what: "a notice", limit: 12 } },
  ...atBothSizes({ ...DONE, what: "in terminals", crowd: "terminals" }),
  ...atBothSizes({ ...DONE, what: "behind &", crowd: "behind &" }),
  ...atBothSizes({ ...DONE, what: "in apps' helpers", crowd: "helpers" }),
  // Last, since the first look at 500,000 files times out if it has to share the processor with the others' starts.
  ...atBothSizes({ ...DONE, what: "done", hasFiles: true, limit: 0.5 }),
];

const ps = (field: string, pid: number): string => execFileSync("ps", ["-o", `${field}=`, "-p", `${pid}`]).toString();
const megabytes = (pid: number): number => Number(ps("rss", pid)) / 1024;

/** On Linux the scheduler counts nanoseconds for each thread. On a Mac, ps gives hundredths of a second. */
function cpuMs(pid: number): number {
  const threads = `/proc/${pid}/task`;
  if (!existsSync(threads))
    return (
      ps("time", pid)
        .split(":")
        .reduce((total, part) => total * 60 + Number(part), 0) * 1000
    );
  return readdirSync(threads).reduce(
    (total, id) => total + parseInt(readFileSync(`${threads}/${id}/schedstat`, "utf8")) / 1e6,
    0,
  );
}

function setTimer(mac: SimulatedMac, action: string, when: string): Promise<unknown> {
  const args = [join(ROOT, "bin/power-commands.cjs"), action, when, "--yes"];
  return promisify(execFile)(process.execPath, args, { env: mac.env, maxBuffer: Infinity });
}

/** Gives a wait's share of a core, in percent. */
async function measureWait(scene: Wait, mac: SimulatedMac): Promise<number> {
  const { what, when, notices } = scene;
  for (let count = 0; count < (notices ?? 1); count++) await setTimer(mac, notices ? "notify" : "sleep", when);
  listProcesses(mac, scene);
  const pids = mac.waiters();
  const usedMs = (): number => pids.reduce((total, each) => total + cpuMs(each), 0);
  await sleep(SETTLE_MS);
  const beforeMs = usedMs();
  await sleep(WINDOW_MS);
  const share = ((usedMs() - beforeMs) / WINDOW_MS) * 100;

  process.env.POWER_COMMANDS_SYSROOT = mac.root;
  const { pending } = await readStatus();
  const progress = pending ? progressOf(pending) : "It has ended.";
  if (!pending || progress?.includes("failing")) throw new Error(`The wait for ${what} went wrong. ${progress}`);
  return share;
}

export async function measureWaiting(): Promise<Figure[]> {
  const all = WAITS.map((wait) => ({ wait, mac: new SimulatedMac() }));
  const writing = setInterval(() => all.forEach(({ mac }) => useTerminals(mac.root, Date.now())), 5000);
  try {
    for (const { mac, wait } of all) furnish(mac, wait);
    const measured = await Promise.all(
      // They start apart, so that their readings do not fall together.
      all.map(({ mac, wait }, place) => sleep(1500 + place * 2300).then(() => measureWait(wait, mac))),
    );
    const shareOf = (what: string): number => measured[WAITS.findIndex((each) => each.what === what)] ?? NaN;
    return WAITS.flatMap(({ what, limit, against }): Figure[] => {
      const figure = { unit: "%", ours: shareOf(what) };
      if (against) return [{ ...figure, name: what, baseline: shareOf(against.what), limit: against.limit }];
      return limit ? [{ ...figure, name: `Share of a core, waiting for ${what}`, limit }] : [];
    });
  } finally {
    clearInterval(writing);
    await Promise.all(all.map(({ mac }) => mac.dispose()));
  }
}

/** A leak only shows over hours, so this wait runs on the simulator's clock. */
export async function measureMemory(mac: SimulatedMac): Promise<Figure[]> {
  furnish(mac, { size: 1, work: "an encode" });
  mac.stopClock();
  await setTimer(mac, "sleep", "when done");
  const [pid = NaN] = mac.waiters();
  const byHour: number[] = [];
  for (let minutes = 10; minutes <= 180; minutes += 10) {
    await mac.pass(10 * MINUTE);
    if (minutes % 60 === 0) byHour.push(megabytes(pid));
  }
  const [first = NaN, , third = NaN] = byHour;
  return [{ name: "Memory after three hours, against one", unit: "MB", ours: third, baseline: first, limit: 1.1 }];
}
