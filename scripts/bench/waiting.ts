// What the waiting process costs. The waits run side by side, as each one's own processor time is what is counted.
import { execFile, execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { readStatus } from "../../extension/timer/status";
import { app, assertions, processes, type ProcessRow, sound } from "../../test/simulator/mac/outputs";
import { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { ROOT } from "../ray";
import type { Figure } from "./measure";

/** Work counts as steady after five minutes. */
const SETTLE_MS = 300_000;
/** Long enough to hold two of each of the slowest readings, which are the battery's and the dark wake's. */
const WINDOW_MS = 240_000;
/** Some minutes in, any Node that is doing something pages in its optimizing compiler, which an idle one never does. */
const EARLY_MS = 75_000;

interface Scene {
  what: string;
  when: string;
  /** As a multiple of 600 processes and 20 terminals, and of 50,000 files if it has them. */
  size: number;
  hasFiles?: true;
  work?: "an encode" | "a silent command" | "an agent" | "playback";
  /** In a minute. */
  toolLimit?: number;
  cpuLimit?: number;
  memoryLimit?: number;
}

const STEADY = { when: "when done", size: 1, hasFiles: true, toolLimit: 6, cpuLimit: 0.05 } as const;

// "2h and done" with nothing going on is the worst case of "when done": nothing is steady, so everything is read.
const SCENES: Scene[] = [
  { what: "a time", when: "1h", size: 1, toolLimit: 0.5, cpuLimit: 0.1, memoryLimit: 1.2 },
  {
    what: "an app to quit, among 6",
    when: "after HandBrake quits",
    size: 0.01,
    toolLimit: 6,
    cpuLimit: 0.05,
    memoryLimit: 1.2,
  },
  { what: "an app to quit", when: "after HandBrake quits", size: 1, toolLimit: 6, cpuLimit: 0.05 },
  { what: "an app's work", ...STEADY, when: "when HandBrake finishes", hasFiles: undefined, work: "an encode" },
  { what: "done, beside an encode", ...STEADY, work: "an encode" },
  { what: "done, beside a silent command", ...STEADY, work: "a silent command" },
  { what: "done, beside an agent", ...STEADY, work: "an agent" },
  { what: "done, beside playback", ...STEADY, work: "playback" },
  { what: "done, with nothing going on", when: "2h and done", size: 1, hasFiles: true, cpuLimit: 0.3 },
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

/** The processor time of a process's children that have ended. Only Linux tells that. */
function toolsCpuMs(pid: number): number {
  if (!existsSync(`/proc/${pid}/stat`)) return 0;
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]?.split(" ") ?? [];
  return (Number(fields[13]) + Number(fields[14])) * 10;
}

/** A quarter each of prompts, editors, idle servers and agents at their prompts. The first may have the work. */
function openTerminals(mac: SimulatedMac, { size, work }: Pick<Scene, "size" | "work">): ProcessRow[] {
  return Array.from({ length: Math.floor(20 * size) }).flatMap((_, terminal): ProcessRow[] => {
    const isCommand = terminal === 0 && work === "a silent command";
    const isAgent = terminal === 0 && work === "an agent";
    const idle = [undefined, "vim", "node", "claude"][terminal % 4];
    const program = (isCommand && "rsync") || (isAgent && "codex") || idle;
    mac.terminal(terminal, { isRaw: program !== "node" && !isCommand, silentMs: isAgent ? 0 : 3_600_000 });
    const shell = 100_000 + 2 * terminal;
    const prompt: ProcessRow = [shell, "-zsh", { terminal, state: program ? "S" : "S+" }];
    return program ? [prompt, [shell + 1, program, { terminal, parent: shell, cpu: isCommand ? 0.001 : 0 }]] : [prompt];
  });
}

export function furnish(mac: SimulatedMac, scene: Pick<Scene, "size" | "hasFiles" | "work">): void {
  const { size, hasFiles, work } = scene;
  const inTerminals = openTerminals(mac, scene);
  const others = Array.from({ length: 600 * size - 3 - inTerminals.length }, (_, place): ProcessRow => {
    const service = `/System/Library/PrivateFrameworks/Service${place}.framework/Versions/A/Support/service${place}d`;
    return [200_000 + place, place % 10 === 0 ? app(`App ${place}`) : service, { cpu: place % 8 === 0 ? 0.003 : 0 }];
  });
  const handBrake: ProcessRow = [99_640, app("HandBrake"), { cpu: work === "an encode" ? 3.8 : 0 }];
  mac.reply("processes", { stdout: processes(handBrake, ...inTerminals, ...others) });
  if (work === "an encode") mac.reply("assertions", { stdout: assertions([99_640, "HandBrake", "Encoding"]) });
  if (work === "playback") mac.reply("assertions", { stdout: assertions(sound(200_000)) });
  for (let folder = 0; hasFiles && folder < 1000 * size; folder++) {
    const path = join(mac.downloads, `${folder % 10}`, `${folder % 100}`, `${folder}`);
    mkdirSync(path, { recursive: true });
    for (let file = 0; file < 50; file++) writeFileSync(join(path, `photo ${file}.jpg`), "");
  }
}

function setTimer(mac: SimulatedMac, when: string): Promise<unknown> {
  const args = [join(ROOT, "bin/power-commands.cjs"), "sleep", when, "--yes"];
  return promisify(execFile)(process.execPath, args, { env: mac.env });
}

function usageOf(mac: SimulatedMac): { ms: number; toolsMs: number; tools: number } {
  const [pid = NaN] = mac.waiters();
  return { ms: cpuMs(pid), toolsMs: toolsCpuMs(pid), tools: mac.calls().length };
}

/** `idle` is the pid of a Node that does nothing. */
async function measureScene(scene: Scene, mac: SimulatedMac, idle: number): Promise<Figure[]> {
  const { what, when, toolLimit, cpuLimit, memoryLimit } = scene;
  const memory = (): Pick<Figure, "unit" | "ours" | "baseline"> => ({
    unit: "MB",
    ours: megabytes(mac.waiters()[0] ?? NaN),
    baseline: megabytes(idle),
  });
  await setTimer(mac, when);
  await sleep(EARLY_MS);
  const early = memory();
  await sleep(SETTLE_MS - EARLY_MS);
  const before = usageOf(mac);
  await sleep(WINDOW_MS);
  const after = usageOf(mac);

  process.env.POWER_COMMANDS_SYSROOT = mac.root;
  const status = JSON.stringify((await readStatus()).pending);
  if (!status || status.includes("failing")) throw new Error(`The wait for ${what} went wrong: ${status}`);
  const share = (ms: number): number => (ms / WINDOW_MS) * 100;
  const tools = ((after.tools - before.tools) * 60_000) / WINDOW_MS;
  return [
    { name: `Share of a core, waiting for ${what}`, unit: "%", ours: share(after.ms - before.ms), limit: cpuLimit },
    { name: "  The stand-in tools' own share", unit: "%", ours: share(after.toolsMs - before.toolsMs) },
    { name: "  Started in a minute", unit: "tools", ours: tools, limit: toolLimit },
    { name: "  Memory at 75 s", ...early, limit: memoryLimit },
    { name: "  Memory at the end", ...memory() },
  ];
}

export async function measureWaiting(): Promise<Figure[]> {
  const waits = SCENES.map((scene) => ({ scene, mac: new SimulatedMac() }));
  const idle = spawn(process.execPath, ["-e", "setInterval(() => {}, 1e9)"], { stdio: "ignore" });
  const spinners = waits.filter(({ scene }) => scene.work === "an agent").map(({ mac }) => mac.path("dev/ttys000"));
  const spinning = setInterval(() => spinners.forEach((device) => utimesSync(device, 0, new Date())), 1000);
  try {
    for (const { mac, scene } of waits) furnish(mac, scene);
    const measured = await Promise.all(
      // They start apart, so that their readings do not fall together.
      waits.map(({ mac, scene }, place) =>
        sleep(1500 + place * 2300).then(() => measureScene(scene, mac, idle.pid ?? NaN)),
      ),
    );
    const [usual, large] = measured.slice(-2).map(([share]) => share?.ours ?? NaN);
    return [
      ...measured.flat(),
      { name: "Ten times the size", unit: "%", ours: large ?? NaN, baseline: usual, limit: 10 },
    ];
  } finally {
    clearInterval(spinning);
    idle.kill();
    await Promise.all(waits.map(({ mac }) => mac.dispose()));
  }
}
