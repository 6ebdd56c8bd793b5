import { SECOND } from "../base/time";
import { environment, launchCommand, LaunchType, showToast, Toast, updateCommandMetadata } from "@raycast/api";
import { spawnSync } from "node:child_process";
import { messageOf } from "../base/errors";
import { readAndTendSchedules } from "../schedules/status";
import { describeSome } from "../timer/describe";
import { readStatus, type Status } from "../timer/status";
import { Store } from "../timer/store";
import type { Timer } from "../timer/timer";
import { recall, remember } from "./cache";
import "./time-zone";

const COMMAND = "timer-menu-bar";
const LAST_SHOWN = "last-timers";

export const MENU_BAR_IS_OFF = "The menu bar can’t show this until you have run Timer in Menu Bar once.";

/**
 * Redraws the menu bar. It gives false if Raycast won't run that until the user has. A menu bar that they switched off
 * is their choice.
 */
export async function refreshMenuBar(): Promise<boolean> {
  // Raycast 2.10 has a new name for this, which the types that we build against lack.
  const { entryPointMode } = environment as { entryPointMode?: string };
  if ((entryPointMode ?? environment.commandMode) === "menu-bar") return true;
  return launchCommand({ name: COMMAND, type: LaunchType.Background }).then(
    () => true,
    (error: unknown) => !/must be activated/i.test(messageOf(error)),
  );
}

/** Runs the menu bar's command for the user. That may close our window, so nothing can follow it. */
export async function activateMenuBar(): Promise<void> {
  await launchCommand({ name: COMMAND, type: LaunchType.UserInitiated }).catch(() =>
    showToast({
      style: Toast.Style.Failure,
      title: "The menu bar was not started",
      message: "Enable Timer in Menu Bar in Raycast’s settings, and run it once.",
    }),
  );
}

/** Cancels or snoozes, brings the menu bar up to date, and gives what to tell the user, whether it worked or not. */
export async function changeTimer(change: () => Promise<string>): Promise<string> {
  const message = await change().catch(messageOf);
  await refreshMenuBar();
  return message;
}

/**
 * Raycast can unload the menu bar at an action's first `await`. So a change that needs one is made by one of our own
 * scripts, while this blocks. It gives what the script said.
 */
export function runToTheEnd(script: "timer" | "schedule", ...args: string[]): string {
  const options = { env: process.env, timeout: 20 * SECOND, encoding: "utf8" } as const;
  const { stdout } = spawnSync(process.execPath, [`${environment.assetsPath}/${script}.cjs`, ...args], options);
  return stdout || "That may not have worked. Look at it in the Power Menu.";
}

/** For the menu bar's own command. Raycast unloads it once it has drawn the status, so all else is done first. */
export async function readAndShowStatus(): Promise<Status> {
  const status = await readStatus();
  readAndTendSchedules(environment.assetsPath);
  remember(LAST_SHOWN, status.timers);
  const subtitle = describeSome(status.timers) || null;
  await updateCommandMetadata({ subtitle }).catch(() => undefined);
  return status;
}

/** What the menu bar showed last, for its first frame, but for any timer that is over. */
export function lastShown(): Timer[] {
  return (recall<Timer[]>(LAST_SHOWN) ?? []).filter(seemsPending);
}

function seemsPending({ id, pid, trigger: { at = Infinity } }: Timer): boolean {
  try {
    // Zero is no signal. It only throws if the process has gone.
    process.kill(pid, 0);
    return new Store().isPending(id) && at >= Date.now();
  } catch {
    return false;
  }
}
