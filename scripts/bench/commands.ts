import { once } from "node:events";
import { copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { processes } from "../../test/simulator/mac/outputs";
import type { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { ROOT } from "../../test/simulator/paths";
import { hrtime } from "../../test/simulator/raycast/protocol";
import { Run } from "../../test/simulator/raycast/run";
import { until } from "../../test/simulator/until";
import { ray, RAY_BUILD } from "../ray";
import { type Figure, sideBySide } from "./measure";
import { furnish } from "./scenes";

/** Builds the commands in baselines/ with the same `ray build` as ours. */
function buildBaselines(): string {
  const project = join(ROOT, "build/baselines");
  rmSync(project, { recursive: true, force: true });
  mkdirSync(project, { recursive: true });
  cpSync(join(__dirname, "baselines"), join(project, "extension"), { recursive: true });
  copyFileSync(join(ROOT, "tsconfig.json"), join(project, "tsconfig.json"));
  symlinkSync(join(ROOT, "node_modules"), join(project, "node_modules"));
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as object;
  const commands = ["empty", "shell-out"].map((name) => ({ name, title: name, description: name, mode: "view" }));
  writeFileSync(join(project, "package.json"), JSON.stringify({ ...manifest, commands, tools: [] }));
  ray(RAY_BUILD, project);
  return join(project, "dist");
}

export async function measureCommands(mac: SimulatedMac): Promise<Figure[]> {
  const baselines = buildBaselines();
  // React's production build starts sooner, which makes our share of the time larger.
  const env = { ...mac.env, NODE_ENV: "production" };

  async function withRun(command: string, measure: (run: Run) => Promise<number>, dist?: string): Promise<number> {
    const run = new Run(command, { env, dist, clock: "real", preferences: { countdown: "0" } });
    await run.started;
    return measure(run).finally(() => run.dispose());
  }
  async function firstFrame({ times }: Run): Promise<number> {
    await sleep(100);
    return times.firstFrame - times.launch;
  }
  async function firstRows(run: Run): Promise<number> {
    while (run.rows.length === 0) await once(run, "change");
    return hrtime() - run.times.launch;
  }
  async function keyUntil(run: Run, end: () => number | undefined): Promise<number> {
    await sleep(600);
    await run.enter();
    await until(() => run.hud);
    return (end() ?? NaN) - run.times.lastKey;
  }

  const send = await sideBySide(
    31,
    () => withRun("restart", (run) => keyUntil(run, () => mac.received().at(-1)?.hrtime)),
    () => withRun("shell-out", (run) => keyUntil(run, () => Number(run.hud)), baselines),
  );
  const frame = await sideBySide(
    41,
    () => withRun("restart", firstFrame),
    () => withRun("empty", firstFrame, baselines),
  );
  furnish(mac, { size: 1, work: "an encode" });
  const rows: number[] = [];
  while (rows.length < 11) rows.push(await withRun("activity", firstRows));
  const hostile = `./deploy.sh \x1b[2J ${"é".repeat(500_000)}`;
  mac.reply("processes", { stdout: processes([100_001, "/bin/bash", { terminal: 0, args: hostile }]) });
  const withMegabyte = await withRun("activity", firstRows);
  return [
    { name: "Activity's first rows, with a command line of a megabyte", unit: "ms", ours: withMegabyte, limit: 700 },
    { name: "Launch to Activity's first rows, slowest", unit: "ms", ours: Math.max(...rows), limit: 700 },
    { name: "Keypress to AESendMessage", unit: "ms", ...send, limit: 0.15 },
    { name: "Launch to first frame", unit: "ms", ...frame, limit: 2 },
  ];
}
