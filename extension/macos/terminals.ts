import { statSync } from "node:fs";
import { codeOf } from "../base/errors";
import { failedReading } from "../base/log";
import { systemPath } from "../base/system-path";
import { notUnderstood, readTool } from "./run-tool";

const STTY = "/bin/stty";

export interface TerminalTimes {
  /** When a program last wrote to it. */
  wroteAt: number;
  /** When a program last began to wait for a key, as it does after each one, and at a prompt. */
  readAt: number;
}

/** When a terminal was last used, or nothing if it has just closed. */
export function readTerminalTimes(terminal: string): TerminalTimes | undefined {
  try {
    const { mtimeMs, atimeMs } = statSync(systemPath(`/dev/${terminal}`));
    return { wroteAt: mtimeMs, readAt: atimeMs };
  } catch (error) {
    const code = codeOf(error);
    if (code === "ENOENT") return undefined;
    throw failedReading(`The times of /dev/${terminal} can’t be read (${code}).`);
  }
}

export interface TerminalMode {
  /** The terminal hands over each key as it comes, and not a line at a time. */
  isRaw: boolean;
  /** The terminal shows what is typed, as it does not for a password. */
  echoes: boolean;
}

/** Asking changes nothing. */
export async function readMode(terminal: string): Promise<TerminalMode> {
  const settings = await readTool(STTY, ["-f", systemPath(`/dev/${terminal}`), "-a"]);
  const flag = /\s(-?icanon)\s/.exec(settings)?.[1];
  if (!flag) throw notUnderstood(STTY);
  return { isRaw: flag === "-icanon", echoes: !/\s-echo\s/.test(settings) };
}
