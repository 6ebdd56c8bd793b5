// What the waiting process costs. The waits run side by side, as each one's own processor time is what is counted.
import { execFile, execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { progressOf } from "../../extension/timer/describe";
import { readStatus } from "../../extension/timer/status";
import { MINUTE } from "../../extension/when/durations";
import { app, assertions, processes, type ProcessRow } from "../../test/simulator/mac/outputs";
import { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { ROOT } from "../ray";
import type { Figure } from "./measure";

/** The first looks also compile the code. */
const SETTLE_MS = 60_000;
/** It holds one of each of the slowest readings, which are the battery's and the dark wake's. */
const WINDOW_MS = 120_000;

interface Scene {
  what: string;
  when: string;
  /** As a multiple of 600 processes and 20 terminals, and of 50,000 files if it has them. */
  size: number;
  hasFiles?: true;
  work?: "an encode";
  /** That many notices, in place of one timer to sleep. */
  notices?: number;
  /** In percent of a core. */
  limit?: number;
}

// "2h and done" with nothing going on is the worst case of "when done": every silent job is asked for every sign.
const SCENES: Scene[] = [
  { what: "a time", when: "1h", size: 1, limit: 0.05 },
  { what: "an app to quit", when: "after HandBrake quits", size: 1, limit: 0.5 },
  { what: "done, beside an encode", when: "when done", size: 1, hasFiles: true, work: "an encode", limit: 0.5 },
  { what: "a notice", when: "when done", size: 1, work: "an encode", notices: 1 },
  { what: "ten notices", when: "when done", size: 1, work: "an encode", notices: 10 },
  { what: "done, with nothing going on", when: "2h and done", size: 1, hasFiles: true, limit: 0.5 },
  { what: "done, at ten times the size", when: "2h and done", size: 10, hasFiles: true },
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

/** Half of them run scripts, long silent. The rest are prompts, editors, servers and agents at their prompts. */
const IN_TERMINALS: [path?: string, args?: string][] = [
  ["/bin/bash", "./sync.sh all"],
  [],
  ["python3", "-u train.py --lr 0.1"],
  ["vim"],
  ["node", "scripts/import.js"],
  ["npm run dev"],
  ["ruby", "bin/migrate"],
  ["claude"],
];

function openTerminals(mac: SimulatedMac, { size }: Pick<Scene, "size">): ProcessRow[] {
  return Array.from({ length: Math.floor(20 * size) }).flatMap((_, terminal): ProcessRow[] => {
    const [program, args] = IN_TERMINALS[terminal % IN_TERMINALS.length] ?? [];
    mac.terminal(terminal, { isRaw: terminal % 2 === 1, silentMs: 3_600_000 });
    const shell = 100_000 + 2 * terminal;
    const prompt: ProcessRow = [shell, "-zsh", { terminal, state: program ? "S" : "S+" }];
    return program ? [prompt, [shell + 1, program, { terminal, parent: shell, args }]] : [prompt];
  });
}

/** A Mac's ps shows its timers too, which the simulator's only does for the one that asks. */
function listProcesses(mac: SimulatedMac, scene: Pick<Scene, "size" | "work">): void {
  const { size, work } = scene;
  const timers = mac.waiters().map((pid): ProcessRow => [pid, process.execPath, { args: "timer.cjs wait" }]);
  const inTerminals = openTerminals(mac, scene);
  const others = Array.from({ length: 600 * size - 3 - inTerminals.length }, (_, place): ProcessRow => {
    const service = `/System/Library/PrivateFrameworks/Service${place}.framework/Versions/A/Support/service${place}d`;
    return [200_000 + place, place % 10 === 0 ? app(`App ${place}`) : service, { cpu: place % 8 === 0 ? 0.003 : 0 }];
  });
  const handBrake: ProcessRow = [99_640, app("HandBrake"), { cpu: work === "an encode" ? 3.8 : 0 }];
  mac.reply("processes", { stdout: processes(handBrake, ...timers, ...inTerminals, ...others) });
}

export function furnish(mac: SimulatedMac, scene: Pick<Scene, "size" | "hasFiles" | "work">): void {
  const { size, hasFiles, work } = scene;
  listProcesses(mac, scene);
  if (work === "an encode") mac.reply("assertions", { stdout: assertions([99_640, "HandBrake", "Encoding"]) });
  for (let folder = 0; hasFiles && folder < 1000 * size; folder++) {
    const path = join(mac.downloads, `${folder % 10}`, `${folder % 100}`, `${folder}`);
    mkdirSync(path, { recursive: true });
    for (let file = 0; file < 50; file++) writeFileSync(join(path, `photo ${file}.jpg`), "");
  }
}

function setTimer(mac: SimulatedMac, action: string, when: string): Promise<unknown> {
  const args = [join(ROOT, "bin/power-commands.cjs"), action, when, "--yes"];
  return promisify(execFile)(process.execPath, args, { env: mac.env });
}

/** Gives a wait's share of a core, in percent. */
async function measureScene(scene: Scene, mac: SimulatedMac): Promise<number> {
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
  const waits = SCENES.map((scene) => ({ scene, mac: new SimulatedMac() }));
  try {
    for (const { mac, scene } of waits) furnish(mac, scene);
    const measured = await Promise.all(
      // They start apart, so that their readings do not fall together.
      waits.map(({ mac, scene }, place) => sleep(1500 + place * 2300).then(() => measureScene(scene, mac))),
    );
    const shares = SCENES.flatMap(({ what, limit }, place) =>
      limit ? { name: `Share of a core, waiting for ${what}`, unit: "%", ours: measured[place] ?? NaN, limit } : [],
    );
    const [one = NaN, ten = NaN, usual = NaN, large = NaN] = measured.slice(-4);
    return [
      ...shares,
      { name: "Ten notices against one", unit: "%", ours: ten, baseline: one, limit: 12 },
      { name: "Ten times the size", unit: "%", ours: large, baseline: usual, limit: 10 },
    ];
  } finally {
    await Promise.all(waits.map(({ mac }) => mac.dispose()));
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
