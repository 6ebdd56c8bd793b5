// Runs a built command in the terminal against the simulated Mac: npm run demo -- [command]
import { once } from "node:events";
import { emitKeypressEvents, type Key } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { buildAll } from "../test/simulator/build";
import { SimulatedMac } from "../test/simulator/mac/simulated-mac";
import { Run } from "../test/simulator/raycast/run";

const interactive = Boolean(process.stdin.isTTY && process.stdout.isTTY);

function draw(run: Run): string {
  const keys = run.actions.map((title, index) => `[${index === 0 ? "Enter" : index + 1}] ${title}`);
  const lines = [...run.text.split("\n"), "", [...keys, "[Esc] Leave"].join("  ")];
  return ["┌── Raycast (simulated)", ...lines.map((line) => `│ ${line}`), "└──"].join("\n");
}

/** Shows a command's screens until it ends, or the user leaves. */
async function show(run: Run): Promise<void> {
  let shown = "";
  run.on("change", () => {
    if (run.text && draw(run) !== shown) console.log((shown = draw(run)));
  });
  const onKey = (_: string, { name = "", ctrl }: Key): void => {
    if (name === "escape" || (ctrl && name === "c")) void run.dispose();
    else if (name === "return") void run.enter();
    else if (/^[1-9]$/.test(name)) void run.choose(Number(name) - 1);
  };
  if (interactive) process.stdin.on("keypress", onKey);
  await run.started;
  if (!interactive && /\?$/m.test(run.text)) {
    await sleep(700);
    console.log("There is no terminal, so the demo presses Enter.");
    await run.enter();
  }
  while (!run.ended) await once(run, "change");
  process.stdin.off("keypress", onKey);
  if (run.hud) console.log(`HUD: ${run.hud}`);
}

async function demo([command = "restart"]: string[]): Promise<void> {
  console.log("Building the extension and the simulator…");
  buildAll();
  const mac = new SimulatedMac();
  if (interactive) emitKeypressEvents(process.stdin.setRawMode(true));
  try {
    await show(new Run(command, { env: mac.env, clock: "real" }));
    console.log(`\nThe simulated loginwindow received: ${mac.events().join(", ") || "nothing"}`);
    console.log("This was a simulation. Nothing was sent to a real Mac.");
  } finally {
    if (interactive) process.stdin.setRawMode(false).pause();
    await mac.dispose();
  }
}

demo(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
