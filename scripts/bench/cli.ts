import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { unzipWorkflow } from "../../test/simulator/alfred";
import { loadedJob } from "../../test/simulator/mac/launchd";
import type { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { ROOT } from "../ray";
import { type Figure, nodeStartUp, runTime, sideBySide } from "./measure";

const LINES = ["status --json", "restart 11pm --dry-run --json"];
/** As a multiple of Node's own start. */
const limit = 3;

export async function measureCli(mac: SimulatedMac): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const line of LINES) {
    const args = [join(ROOT, "bin/power-commands.cjs"), ...line.split(" ")];
    const times = await sideBySide(31, () => nodeStartUp(args, mac.env), nodeStartUp);
    figures.push({ name: `power-commands ${line}`, unit: "ms", ...times, limit });
  }
  return [...figures, await measureAlfred(mac), await measureCheck(mac)];
}

/** The whole of a keystroke's script, from bash's start, for a query that needs the clock's format and the status. */
async function measureAlfred(mac: SimulatedMac): Promise<Figure> {
  const cwd = unzipWorkflow(mac.path("workflow"));
  mkdirSync(mac.path("opt/homebrew/bin"), { recursive: true });
  symlinkSync(process.execPath, mac.path("opt/homebrew/bin/node"));
  const args = ["--norc", "-c", 'source ./run.sh filter sleep "$1"', "script", "90"];
  const keystroke = (): Promise<number> =>
    runTime("/bin/bash", args, { cwd, env: { ...mac.env, PATH: mac.path("none") } }, "in 1 h 30 min");
  return { name: "Alfred's filter", unit: "ms", ...(await sideBySide(31, keystroke, nodeStartUp)), limit };
}

/** The agent's program as launchd would start it, with a schedule that is half a day away. */
async function measureCheck(mac: SimulatedMac): Promise<Figure> {
  const time = new Date(Date.now() + 12 * 3_600_000).toLocaleTimeString("en-US", { hour: "numeric" });
  await nodeStartUp([join(ROOT, "bin/power-commands.cjs"), "sleep", `daily ${time}`, "--yes"], mac.env);
  const { ProgramArguments: [program = ""] = [], EnvironmentVariables: env } = loadedJob(mac) ?? {};
  const times = await sideBySide(31, () => runTime(program, [], { env }, "checked"), nodeStartUp);
  return { name: "A check with nothing due", unit: "ms", ...times, limit };
}
