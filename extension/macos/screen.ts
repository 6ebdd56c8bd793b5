import { loadAddon } from "./addon";
import { plainText } from "./plain-text";
import { runTool } from "./run-tool";
import { systemPath } from "./system-path";

/** A private framework, so a later macOS may drop it. It exists only in dyld's cache, and not as a file. */
const LOGIN_FRAMEWORK = "/System/Library/PrivateFrameworks/login.framework/Versions/A/login";
const USE_THE_KEYS = "Press Control-Command-Q instead.";

export async function lockScreen(assets: string): Promise<void> {
  const addon = loadAddon(assets);
  if (addon instanceof Error) throw new Error(`Locking needs the addon, which did not load. ${USE_THE_KEYS}`);
  const { step, status } = addon.lockScreen(systemPath(LOGIN_FRAMEWORK));
  if (step === "find") throw new Error(`This version of macOS lacks the call that locks the screen. ${USE_THE_KEYS}`);
  if (status !== 0) throw new Error(`macOS did not lock the screen (error ${status}). ${USE_THE_KEYS}`);
}

export async function sleepDisplays(): Promise<void> {
  const { exit, stderr } = await runTool("/usr/bin/pmset", ["displaysleepnow"]);
  // pmset exits with 0 even when it fails.
  if (exit !== 0 || stderr.trim()) throw failure("The displays did not go to sleep", stderr || `pmset: ${exit}`);
}

export async function startScreenSaver(): Promise<void> {
  const engine = systemPath("/System/Library/CoreServices/ScreenSaverEngine.app");
  const { exit, stderr } = await runTool("/usr/bin/open", [engine], { timeoutMs: 10_000 });
  if (exit !== 0) throw failure("The screen saver did not start", stderr || `open: ${exit}`);
}

function failure(what: string, detail: string): Error {
  return new Error(`${what}. Try again, or use a hot corner. (${plainText(detail)})`);
}
