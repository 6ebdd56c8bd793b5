// For tests of schedules, which go through the real agent, its script and real timers.
import { join } from "node:path";
import { runAgent } from "../simulator/mac/launchd";
import { SIMULATOR } from "../simulator/paths";
import { cli } from "./cli";
import { mac } from "./fixture";

export const schedulesFile = () => join(mac.state, "schedules.json");
export const json = async (line) => JSON.parse((await cli(`${line} --json`)).stdout);
export const history = async () => (await json("status")).recent.map(({ outcome }) => outcome);
export const iso = (text) => new Date(text).toISOString();

/** Sets the clock of every process that starts from now on. A timer's then moves only with `mac.pass`. */
export function setClock(instant) {
  mac.write("skew", String(new Date(instant) - Date.now()));
  mac.env.NODE_OPTIONS = ["faults", "clock"]
    .map((name) => `--require ${JSON.stringify(join(SIMULATOR, `${name}.js`))}`)
    .join(" ");
}

export function checkAt(instant, TZ = mac.env.TZ) {
  setClock(instant);
  return runAgent(mac, { TZ, NODE_OPTIONS: mac.env.NODE_OPTIONS });
}

export function flyTo(zone) {
  mac.setZone(zone);
  mac.env.TZ = zone;
}

/** On a Tuesday evening in Berlin. It gives what was said. */
export async function add(words = "sleep weekdays 11pm", at = "2027-01-12T19:00+01:00") {
  setClock(at);
  const { status, stdout, stderr } = await cli(`${words} --yes`);
  expect(status).toBe(0);
  expect(stderr).toBe("");
  return stdout;
}
