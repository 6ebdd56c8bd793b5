import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { readStatus } from "../../extension/timer/status";
import type { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { hrtime } from "../../test/simulator/raycast/protocol";
import { Run } from "../../test/simulator/raycast/run";
import { until } from "../../test/simulator/until";
import { type Figure, nodeStartUp, sideBySide } from "./measure";

const SETTLE_MS = 15_000;
const WINDOW_MS = 60_000;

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

/** Sets a timer from a hotkey, and gives the time from its first frame to its HUD. */
async function setTimer(mac: SimulatedMac, when: string): Promise<number> {
  const run = new Run("sleep", { env: { ...mac.env, NODE_ENV: "production" }, clock: "real", arguments: { when } });
  while (!run.hud && !run.ended) await once(run, "change");
  if (!run.hud) throw new Error(`The timer for “${when}” was not set: ${run.text}`);
  return hrtime() - run.times.firstFrame;
}

async function measureWaiting(mac: SimulatedMac, what: string, when: string, processes: number): Promise<Figure[]> {
  await setTimer(mac, when);
  const bare = spawn(process.execPath, ["-e", "setInterval(() => {}, 1e9)"], { stdio: "ignore" });
  try {
    await sleep(SETTLE_MS);
    const [pid = NaN] = mac.waiters();
    const [cpu, calls] = [cpuMs(pid), mac.calls().length];
    await sleep(WINDOW_MS);
    return [
      {
        name: `Memory, waiting for ${what}`,
        unit: "MB",
        ours: megabytes(pid),
        baseline: megabytes(bare.pid ?? NaN),
        limit: 1.2,
      },
      {
        name: `Share of a core, waiting for ${what}`,
        unit: "%",
        ours: ((cpuMs(pid) - cpu) / WINDOW_MS) * 100,
        limit: 0.1,
      },
      {
        name: `Started in a minute of waiting for ${what}`,
        unit: "processes",
        ours: mac.calls().length - calls,
        limit: processes,
      },
    ];
  } finally {
    bare.kill();
  }
}

async function lateness(mac: SimulatedMac): Promise<number> {
  const before = mac.received().length;
  await setTimer(mac, "2s");
  const deadline = (await readStatus()).pending?.trigger.at ?? NaN;
  return ((await until(() => mac.received()[before])).at ?? NaN) - deadline;
}

export async function measureTimer(mac: SimulatedMac): Promise<Figure[]> {
  process.env.POWER_COMMANDS_SYSROOT = mac.root;
  const setting = await sideBySide(21, () => setTimer(mac, "1h"), nodeStartUp);
  const late: number[] = [];
  while (late.length < 15) late.push(await lateness(mac));
  return [
    { name: "Setting a timer", unit: "ms", ...setting, limit: 4 },
    { name: "Deadline to event, earliest", unit: "ms", ours: Math.min(...late), limit: 250 },
    { name: "Deadline to event, latest", unit: "ms", ours: Math.max(...late), limit: 250 },
    ...(await measureWaiting(mac, "a time", "1h", 0)),
    ...(await measureWaiting(mac, "an app to quit", "after Notes quits", 6)),
  ];
}
