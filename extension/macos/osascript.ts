// Scripts, and the dialogs and notifications that they show.
import { log } from "../base/log";
import { SECOND } from "../base/time";
import { runTool, type ToolOptions } from "./run-tool";

type ScriptResult = { ok: true; output: string } | { ok: false; status?: number; detail: string };

export const TIMED_OUT = -1712;

/** Runs a script. The script must be our own text: anything else goes in `args`, and is read from `argv`. */
export async function osascript(
  script: string,
  args: string[],
  options: ToolOptions & { language?: "JavaScript" } = {},
): Promise<ScriptResult> {
  const argv = args.length > 0 ? ["--", ...args] : [];
  const language = options.language ? ["-l", options.language] : [];
  const { exit, stdout, stderr } = await runTool("/usr/bin/osascript", [...language, "-e", script, ...argv], options);
  if (exit === 0) return { ok: true, output: stdout.trim() };
  if (exit === "killed") return { ok: false, status: TIMED_OUT, detail: "osascript did not finish" };
  if (exit === "not started") return { ok: false, detail: "osascript could not be started" };
  // The wording follows the user's language, so only the number at the end can be trusted.
  const status = /\((-?\d+)\)\s*$/.exec(stderr)?.[1];
  return { ok: false, status: status ? Number(status) : undefined, detail: stderr.trim() || "osascript failed" };
}

export interface Dialog {
  text: string;
  /** Left to right, three at most. The first is the cancel button, which Escape presses. */
  buttons: string[];
  /** The button that Return presses. Without one, Return does nothing. */
  defaultButton?: string;
  seconds: number;
  /** Closes the dialog. */
  signal?: AbortSignal;
}

export type DialogAnswer = { button: string } | "canceled" | "gave up" | "not shown";

const CANCELED = -128;

export const NOTIFICATION_SCRIPT = `on run argv
  display notification (item 1 of argv) with title "Power Commands"
end run`;

export function dialogScript(withDefault: boolean): string {
  // Outside any tell block, so that it needs no Automation consent. There, it is osascript that comes to the front.
  return `on run argv
  activate
  display dialog (item 1 of argv) with title "Power Commands" with icon caution buttons (items 4 thru -1 of argv) \
cancel button 1${withDefault ? " default button (item 3 of argv)" : ""} giving up after ((item 2 of argv) as integer)
end run`;
}

/**
 * Posts a notification. It arrives as Script Editor's, which may not be allowed to notify. So it is never the only
 * record of anything.
 */
export async function notify(text: string): Promise<boolean> {
  const result = await osascript(NOTIFICATION_SCRIPT, [text]);
  if (!result.ok) log(`A notification was not shown: ${result.detail}`);
  return result.ok;
}

export async function showDialog({ text, buttons, defaultButton, seconds, signal }: Dialog): Promise<DialogAnswer> {
  // Zero would mean "never give up".
  const wholeSeconds = Math.max(1, Math.ceil(seconds));
  const args = [text, String(wholeSeconds), defaultButton ?? "", ...buttons];
  const result = await osascript(dialogScript(Boolean(defaultButton)), args, {
    signal,
    timeoutMs: (wholeSeconds + 5) * SECOND,
  });
  if (!result.ok) return result.status === CANCELED ? "canceled" : "not shown";
  if (result.output.endsWith("gave up:true")) return "gave up";
  const button = /^button returned:(.+), gave up:false$/.exec(result.output)?.[1];
  return button ? { button } : "not shown";
}
