import { once } from "node:events";
import { readStatus } from "../../extension/timer/status";
import type { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { hrtime } from "../../test/simulator/raycast/protocol";
import { Run } from "../../test/simulator/raycast/run";
import { until } from "../../test/simulator/until";
import { type Figure, nodeStartUp, sideBySide } from "./measure";

/** Sets a timer from a hotkey, and gives the time from its first frame to its HUD. */
async function setTimer(mac: SimulatedMac, when: string): Promise<number> {
  const run = new Run("sleep", { env: { ...mac.env, NODE_ENV: "production" }, clock: "real", arguments: { when } });
  while (!run.hud && !run.ended) await once(run, "change");
  if (!run.hud) throw new Error(`The timer for “${when}” was not set: ${run.text}`);
  return hrtime() - run.times.firstFrame;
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
  while (late.length < 7) late.push(await lateness(mac));
  if (Math.min(...late) < 0) throw new Error("A timer acted before its deadline.");
  return [
    { name: "Setting a timer", unit: "ms", ...setting, limit: 6 },
    { name: "Deadline to event, latest", unit: "ms", ours: Math.max(...late), limit: 250 },
  ];
}
