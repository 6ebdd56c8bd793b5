// Runs the built commands in the stand-in Raycast. Only a file that imports this waits for `ray build`.
import { buildExtension } from "../simulator/build";
import { Run } from "../simulator/raycast/run";
import { buildOnce } from "./build-once";
import { mac, until } from "./fixture";

buildOnce(buildExtension);

export const UNGUARDED = { confirm: false, countdown: "0" };

/** Launches a built command in the stand-in Raycast. Names that aren't options of a run are preferences. */
export async function launch(
  command,
  { when, input, enabled, launchContext, appearance, env, clock, raycast, ...preferences } = {},
) {
  const run = new Run(command, {
    env: { ...mac.env, ...env },
    appearance: appearance ?? "dark",
    arguments: input ?? { when },
    clock: clock ?? "fake",
    ...(enabled && { enabled }),
    launchContext,
    preferences,
    ...raycast,
  });
  mac.guests.push(run);
  await run.started;
  return run;
}

/** Presses Enter after long enough to have read the screen. */
export async function confirm(run) {
  await run.pass(600);
  await run.enter();
}

/** Gives what the command said: its HUD, or the screen that it stopped at. */
export async function setInRaycast(command, when, preferences) {
  const run = await launch(command, { ...UNGUARDED, when, clock: "real", ...preferences });
  return until(() => run.hud ?? run.text);
}

export async function cancel() {
  return (await launch("cancel-timer", { clock: "real" })).hud;
}
