// Sets timers through the built commands, and looks at them as any other front would.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readStatus } from "../../extension/timer/status";
import { cli } from "./cli";
import { mac, until } from "./fixture";

export const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];

/** Gives what the user is told, as one line. It uses the command line, which starts in a third of a view's time. */
export async function setTimer(action, when, { env, keepAwake = true, ...flags } = {}) {
  const args = Object.entries({ countdown: 0, ...flags }).map(([name, value]) => `--${name}=${value}`);
  const { stdout, stderr } = await cli([action, when, "--yes", ...args, ...(keepAwake ? [] : ["--no-keep-awake"])], {
    env,
  });
  return (stdout + stderr)
    .replace(/\nTo stop it.*/, "")
    .trim()
    .replaceAll("\n", " · ");
}

/** Waits until the simulated Mac has received something, and gives all that it has. */
export const fired = () => until(() => mac.events().length > 0 && mac.events());

export function status() {
  process.env.POWER_COMMANDS_SYSROOT = mac.root;
  return readStatus();
}

export const pending = async () => (await status()).pending;
export const outcomes = async () => (await status()).recent.map(({ outcome }) => outcome);

/** Waits for every timer's process to end, and gives the last outcome. */
export async function ended() {
  await until(() => mac.waiters().length === 0);
  return (await status()).recent[0];
}

export function stateFile(ending) {
  return join(
    mac.state,
    readdirSync(mac.state).findLast((name) => name.endsWith(ending)),
  );
}
