// Telling the user something that they are waiting for.
import { log } from "../base/log";
import { systemPath } from "../base/system-path";
import { SECOND } from "../base/time";
import { notify, showDialog } from "../macos/osascript";
import { runTool } from "../macos/run-tool";
import type { Settings } from "./preferences";

const SOUND = "/System/Library/Sounds/Glass.aiff";

/** Plays a sound, whatever the settings for notifications are, and gives whether it did. */
export async function playSound(): Promise<boolean> {
  const { exit } = await runTool("/usr/bin/afplay", [systemPath(SOUND)], { timeoutMs: 10 * SECOND });
  if (exit !== 0) log(`The sound was not played (afplay: ${exit}).`);
  return exit === 0;
}

/** Shows a dialog for up to a day, and gives whether it was shown. */
export async function showNoticeDialog(text: string, seconds: number = 24 * 3600): Promise<boolean> {
  return (await showDialog({ text, buttons: ["OK"], defaultButton: "OK", seconds })) !== "not shown";
}

/** Gives whether either route showed it, once any dialog is closed. Each stands in for the other, if that fails. */
export async function showNotice(text: string, { notice }: Settings): Promise<boolean> {
  if (notice === "dialog") return (await showNoticeDialog(text)) || notify(text);
  return (await notify(text)) || showNoticeDialog(text);
}
