// The actions that are not Apple events.
import { plainText } from "../base/plain-text";
import { systemPath } from "../base/system-path";
import { SECOND } from "../base/time";
import { loadAddon } from "../macos/addon";
import { osascript, TIMED_OUT } from "../macos/osascript";
import { runTool, type ToolResult } from "../macos/run-tool";
import { SendError } from "./errors";

/** A private framework, so a later macOS may drop it. Its library exists only in dyld's cache, and not as a file. */
const LOGIN_FRAMEWORK = "/System/Library/PrivateFrameworks/login.framework";
const USE_THE_KEYS = "Press Control-Command-Q instead.";

/** Binding throws if the call is not there. Reports differ on whether it returns anything, so that is not read. */
export const LOCK_SCRIPT = `function run(argv) {
  ObjC.import("Foundation");
  if (!$.NSBundle.bundleWithPath(argv[0]).load) throw new Error("macOS lacks the call that locks the screen.");
  ObjC.bindFunction("SACLockScreenImmediate", ["void", []]);
  $.SACLockScreenImmediate();
}`;

export async function lockScreen(assets: string): Promise<void> {
  const addon = loadAddon(assets);
  const tried =
    addon instanceof Error ? undefined : addon.lockScreen(systemPath(`${LOGIN_FRAMEWORK}/Versions/A/login`));
  if (tried?.step === "lock") {
    // The call was made, so there is no second route.
    if (tried.status !== 0) {
      throw new Error(`macOS may not have locked the screen (error ${tried.status}). ${USE_THE_KEYS}`);
    }
    return;
  }
  const result = await osascript(LOCK_SCRIPT, [systemPath(LOGIN_FRAMEWORK)], {
    language: "JavaScript",
    timeoutMs: 10 * SECOND,
  });
  if (result.ok) return;
  if (result.status === TIMED_OUT) throw new SendError(TIMED_OUT, result.detail);
  throw new Error(`The screen was not locked. ${USE_THE_KEYS} (${plainText(result.detail)})`);
}

export async function sleepDisplays(): Promise<void> {
  const result = await runTool("/usr/bin/pmset", ["displaysleepnow"]);
  // pmset exits with 0 even when it fails.
  if (result.exit !== 0 || result.stderr.trim()) throw failure("The displays did not go to sleep", "pmset", result);
}

export async function startScreenSaver(): Promise<void> {
  const engine = systemPath("/System/Library/CoreServices/ScreenSaverEngine.app");
  const result = await runTool("/usr/bin/open", [engine], { timeoutMs: 10 * SECOND });
  if (result.exit !== 0) throw failure("The screen saver did not start", "open", result);
}

function failure(what: string, tool: string, { exit, stderr }: ToolResult): Error {
  if (exit === "killed") return new SendError(TIMED_OUT, `${tool} did not finish`);
  return new Error(`${what}. Try again, or use a hot corner. (${plainText(stderr || `${tool}: ${exit}`)})`);
}
