import { requireMac } from "../base/system-path";
import { MINUTE } from "../base/time";
import { loadAddon } from "../macos/addon";
import { osascript } from "../macos/osascript";
import type { Action } from "./actions";
import { SendError } from "./errors";
import type { Settings } from "./preferences";

export interface SendOptions extends Settings {
  /** Show macOS's own dialog for the action, instead of acting. */
  dialog?: boolean;
  /** How long osascript may take. */
  timeoutMs?: number;
}

/** Long enough to answer the Automation prompt, and no longer than a confirmation lasts. */
const PROMPT_TIMEOUT_MS = MINUTE;

const STEPS = { address: "addressing loginwindow", create: "creating the event", send: "sending the event" };

/** Only our own words from the table of actions go into these. */
export const SCRIPTS = {
  event: (code: string): string => `tell application "loginwindow" to «event aevt${code}»`,
  follow: (command: string): string => `tell application "System Events" to ${command} with state saving preference`,
  consent: (): string => 'tell application "System Events" to count processes',
};

/** Asks macOS for an action, once. Resolving means that macOS accepted the request: an app can still stop it. */
export async function send(action: Action, options: SendOptions): Promise<void> {
  requireMac();
  if (options.dialog) {
    if (!action.dialogEvent) throw new Error(`macOS has no dialog for ${action.title}.`);
    return sendEvent(action.dialogEvent, options);
  }
  if (usesSystemEvents(action, options)) {
    return tell("System Events", SCRIPTS.follow(action.followCommand ?? ""), options);
  }
  if (action.event) await sendEvent(action.event, options);
  else await action.perform?.(options.assets);
}

/** Brings up the Automation prompt that a later `send` would, while the user is there to answer. It sends nothing. */
export async function askForConsent(action: Action, settings: Settings): Promise<void> {
  if (usesSystemEvents(action, settings)) await tell("System Events", SCRIPTS.consent(), settings);
}

/** A bare event always reopens windows. Only System Events can be told to follow the user's choice. */
export function usesSystemEvents({ followCommand }: Action, { windows }: Settings): boolean {
  return windows === "follow" && Boolean(followCommand);
}

async function sendEvent(code: string, options: SendOptions): Promise<void> {
  const addon = loadAddon(options.assets);
  if (addon instanceof Error) return tell("loginwindow", SCRIPTS.event(code), options);
  const { step, status } = addon.send(code);
  if (status !== 0) throw new SendError(status, STEPS[step]);
}

async function tell(application: string, script: string, options: SendOptions): Promise<void> {
  const result = await osascript(script, [], { timeoutMs: options.timeoutMs ?? PROMPT_TIMEOUT_MS });
  if (!result.ok) throw new SendError(result.status, result.status ? `asking ${application}` : result.detail);
}
