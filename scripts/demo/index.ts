// Runs a built command in the terminal against the simulated Mac: npm run demo -- [command] [when]
// With no command, it shows `sleep when done` waiting for a real one.
import { setTimeout as sleep } from "node:timers/promises";
import { buildAll } from "../../test/simulator/build";
import { type Dialog, SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { Run } from "../../test/simulator/raycast/run";
import { draw, interactive, readKeys } from "./terminal";
import { showWaiting } from "./waiting";

/** Without a terminal nobody can stop it, so it does not sit through a long timer. */
const UNATTENDED_MS = 45_000;

function drawRun({ text, rows, actions }: Run): void {
  const keys = actions.map((title, index) => `[${index === 0 ? "Enter" : index + 1}] ${title}`);
  if (text || rows.length > 0) draw("Raycast", text || rows.join("\n"), [...keys, "[Esc] Leave"]);
}

function drawDialog({ text, buttons }: Dialog): void {
  const keys = buttons.map((title, index) => `[${index + 1}] ${title}`);
  draw("Warning", text, keys);
}

/** Shows the command, and its timer's warning, until neither has anything more to do. */
async function show(mac: SimulatedMac, run: Run): Promise<void> {
  const startedAt = Date.now();
  let quit = false;
  const stopReading = readKeys((key) => {
    const [dialog, place] = [mac.openDialog(), Number(key) - 1];
    const button = { return: dialog?.defaultButton, escape: dialog?.buttons[0] }[key] ?? dialog?.buttons[place];
    if (key === "ctrl-c") quit = true;
    else if (button) void mac.press(button);
    else if (key === "escape") void run.dispose();
    else if (key === "return" || place >= 0) void run.choose(key === "return" ? 0 : place);
  });
  process.once("SIGINT", () => (quit = true));

  let confirmed = false;
  let shownDialog: number | undefined;
  let shownNotifications = 0;
  try {
    for (await run.started; !quit; await sleep(100)) {
      const dialog = mac.openDialog();
      // A view that ticks would scroll the warning away.
      if (!run.ended && (!dialog || dialog.pid !== shownDialog)) drawRun(run);
      if (dialog && dialog.pid !== shownDialog) drawDialog(dialog);
      shownDialog = dialog?.pid;
      for (const text of mac.notifications().slice(shownNotifications)) {
        console.log(`Notification ${++shownNotifications}: ${text}`);
      }

      const isOver = mac.events().length > 0 || mac.waiters().length === 0;
      if (run.ended && isOver) break;
      if (interactive || Date.now() - startedAt < 1500) continue;
      if (!confirmed && /^.*\?\n/.test(run.text)) {
        console.log("There is no terminal, so the demo presses Enter.");
        await run.enter();
        confirmed = true;
      } else if (isOver && !run.frame.isLoading && !/^Cancel$|Snooze/m.test(run.actions.join("\n"))) break;
      quit = Date.now() - startedAt > UNATTENDED_MS;
    }
  } finally {
    stopReading();
  }
  if (run.hud) console.log(`HUD: ${run.hud}`);
  if (quit && mac.waiters().length > 0) console.log("The demo ends here, and takes its timer with it.");
}

async function demo([command, ...words]: string[]): Promise<void> {
  console.log("Building the extension and the simulator…");
  buildAll();
  const when = words.join(" ");
  if (when) console.log("So that there is something to see, confirmation is on and the warning is 10 seconds.");
  const preferences = when ? { confirm: true, warning: "10" } : {};
  const mac = new SimulatedMac();
  try {
    if (command) {
      const run = new Run(command, { env: mac.env, clock: "real", arguments: { when }, preferences });
      await show(mac, run).finally(() => run.dispose());
    } else {
      await showWaiting(mac);
    }
    console.log(`\nThe simulated loginwindow received: ${mac.events().join(", ") || "nothing"}`);
    console.log("This was a simulation. Nothing was sent to a real Mac.");
  } finally {
    await mac.dispose();
  }
}

demo(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
