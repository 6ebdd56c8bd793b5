// `sleep when done` in the simulated Raycast, beside a real command in a real pseudo-terminal.
import { setTimeout as sleep } from "node:timers/promises";
import { progressOf } from "../../extension/timer/describe";
import { readStatus } from "../../extension/timer/status";
import type { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { Run } from "../../test/simulator/raycast/run";
import { until } from "../../test/simulator/until";
import { draw } from "./terminal";

const SECOND = 1000;
/** Too light for any measure of load. */
const COMMAND = 'for part in 1 2 3 4 5 6; do echo "Uploaded part $part of 6"; sleep 2; done';

async function setTimer(mac: SimulatedMac): Promise<void> {
  const run = new Run("sleep", {
    env: mac.env,
    clock: "real",
    arguments: { when: "when done" },
    preferences: { confirm: true },
  });
  await until(
    () => run.actions.includes("Show Activity") && !run.text.includes("Going on") && run.text.includes("terminal"),
  );
  draw("Raycast", run.text, ["The demo presses Enter."]);
  await run.enter();
  await until(() => run.text.includes("The timer is set"));
  await run.dispose();
}

/** Moves the timer's clock, and prints what it is waiting for whenever that changes. */
async function follow(mac: SimulatedMac, isRealTime: () => boolean): Promise<void> {
  let shown: string | undefined;
  for (
    let pending = (await readStatus()).pending;
    pending && !pending.trigger.at;
    pending = (await readStatus()).pending
  ) {
    if (progressOf(pending) !== shown) console.log(`Timer: ${(shown = progressOf(pending))}`);
    await sleep(isRealTime() ? SECOND : 10);
    await mac.pass(SECOND);
  }
}

export async function showWaiting(mac: SimulatedMac): Promise<void> {
  process.env.POWER_COMMANDS_SYSROOT = mac.root;
  mac.stopClock();
  console.log(`In a real terminal: ${COMMAND}`);
  const terminal = mac.runInTerminal("/bin/sh", ["-c", COMMAND]);
  terminal.stdout.on("data", (text: Buffer) => console.log(`Terminal: ${String(text).trim()}`));
  terminal.on("close", () => console.log("The command has ended, so the demo speeds up the timer's clock."));
  await setTimer(mac);
  await follow(mac, () => terminal.exitCode === null);

  const { text, buttons } = await until(() => mac.openDialog());
  draw(
    "Warning",
    text,
    buttons.map((title) => `[${title}]`),
  );
  await mac.pass(60 * SECOND);
  await until(() => mac.events().length > 0);
}
