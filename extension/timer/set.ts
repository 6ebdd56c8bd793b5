import { execFile } from "node:child_process";
import { thisFront } from "../activity/snapshot";
import { logError } from "../base/log";
import { requireMac } from "../base/system-path";
import { SECOND } from "../base/time";
import { hour12OrDefault } from "../macos/user-settings";
import { getAction } from "../power/actions";
import { askForConsent } from "../power/send";
import { zoneInUse } from "../when/local-time";
import type { Request } from "./request";
import { openAnswer } from "./socket";
import { findPending } from "./status";
import type { Started } from "./timer";

const START_TIMEOUT_MS = 20 * SECOND;

/** Unless it is a schedule's, it replaces the user's timer. It resolves once the new timer's process has answered. */
export async function setTimer(request: Request): Promise<Started> {
  requireMac();
  const [hour12] = await Promise.all([
    hour12OrDefault(),
    // The look records a timer whose process has gone as stopped, rather than replaced.
    findPending().catch(logError),
    request.origin !== "test" && askForConsent(getAction(request.action), request.settings),
  ]);
  const args = [
    `${request.settings.assets}/detach.cjs`,
    `${request.settings.assets}/timer.cjs`,
    "wait",
    JSON.stringify({ ...request, hour12, zone: zoneInUse(), front: thisFront() }),
  ];
  const answer = await new Promise<string>((resolve) => {
    // The answer lists every job, and one that was cut off would pass for a timer that was not set.
    const options = { env: process.env, timeout: START_TIMEOUT_MS, maxBuffer: Infinity };
    execFile(process.execPath, args, options, (_, out) => resolve(out));
  });
  return openAnswer(answer, "The timer’s process did not start, so nothing was set. Try again, or run Check Setup.");
}
