// One small log for every process of ours, so that a user can tell us what a timer saw. It holds the names of jobs, and
// never their arguments.
import { appendFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { messageOf, orNothing } from "./errors";
import { isThere } from "./record";
import { statePath } from "./system-path";

export const logFile = (): string => statePath("power-commands.log");

const LARGEST_BYTES = 128 * 1024;

/**
 * Adds a line to the log. It never throws, and never makes the state folder: deleting that has to end every timer for
 * good.
 */
export function log(text: string): void {
  orNothing(() => {
    const line = `${new Date(Date.now()).toISOString()} [${process.pid}] ${text.replaceAll("\n", "\n  ")}\n`;
    appendFileSync(logFile(), line.slice(-LARGEST_BYTES / 8), { mode: 0o600 });
    if (statSync(logFile()).size > LARGEST_BYTES) keepNewerHalf();
  });
}

function keepNewerHalf(): void {
  const bytes = readFileSync(logFile());
  const start = bytes.indexOf("\n", bytes.length - LARGEST_BYTES / 2) + 1;
  writeFileSync(logFile(), bytes.subarray(start));
}

const logged = new WeakSet<object>();
const counts = new Map<string, number>();

/** An error that comes at every look would crowd out all else, so it is logged the 1st, 2nd, 4th and 8th time, and so on. */
export function logError(error: unknown): undefined {
  if (error instanceof Error && logged.has(error)) return;
  if (error instanceof Error) logged.add(error);
  const message = messageOf(error);
  const count = (counts.get(message) ?? 0) + 1;
  counts.set(message, count);
  if (Number.isInteger(Math.log2(count))) log(`Failed: ${message}${count > 1 ? ` (${count} times)` : ""}`);
}

/** The error for a reading that failed, which is logged whoever catches it. */
export function failedReading(message: string): Error {
  const error = new Error(message);
  logError(error);
  return error;
}

/** The whole log, which may be empty. It throws if the log can't be read. */
export function readLog(): string {
  return isThere(logFile()) ? readFileSync(logFile(), "utf8") : "";
}
