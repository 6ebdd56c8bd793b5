import { accessSync, constants } from "node:fs";
import * as builtin from "../macos/builtin";
import { quote } from "../when/text";
import { INTERRUPTS, isTerminal, onInterrupt } from "./terminal";

export interface Exit {
  /** As a shell gives it: 128 plus the signal's number, if one ended the command. */
  status: number;
  wasInterrupted: boolean;
}

const WHY: Record<string, string> = { ENOENT: "it was not found", EACCES: "it is not executable" };

function notStarted(file: string, { code = "" }: NodeJS.ErrnoException): Error {
  return new Error(`${quote(file)} could not be started: ${WHY[code] ?? code}. Nothing was sent.`);
}

/** Throws if the command is not there to be run. */
export function requireRunnable([file = ""]: string[]): void {
  const folders = (process.env.PATH ?? "/usr/bin:/bin").split(":");
  const errors: NodeJS.ErrnoException[] = [];
  for (const path of file.includes("/") ? [file] : folders.map((folder) => `${folder || "."}/${file}`)) {
    try {
      return accessSync(path, constants.X_OK);
    } catch (error) {
      errors.push(error as NodeJS.ErrnoException);
    }
  }
  throw notStarted(file, errors.find(({ code }) => code === "EACCES") ?? errors[0] ?? new Error());
}

/** Runs a command in our terminal, without a shell. It throws if the command can't be started. */
export async function runWrapped([file = "", ...args]: string[]): Promise<Exit> {
  const { signals } = builtin.os().constants;
  // A shell or make that was interrupted often exits with the signal's status, and not by the signal.
  const interruptedStatuses = [...INTERRUPTS, "SIGKILL" as const].map((signal) => 128 + signals[signal]);
  let wasInterrupted = false;
  let stopListening: (() => void) | undefined;
  try {
    return await new Promise((resolve, reject) => {
      stopListening = onInterrupt((signal) => {
        wasInterrupted = true;
        // A terminal sends its keys' signals to the command too, and a second Ctrl-C often means "don't clean up".
        if (signal === "SIGTERM" || signal === "SIGHUP" || ![0, 1, 2].some(isTerminal)) child.kill(signal);
      });
      const child = builtin.childProcess().spawn(file, args, { stdio: "inherit" });
      child.on("error", reject).on("exit", (code, signal) => {
        const status = signal ? 128 + signals[signal] : (code ?? 1);
        resolve({ status, wasInterrupted: wasInterrupted || Boolean(signal) || interruptedStatuses.includes(status) });
      });
    });
  } catch (error) {
    throw notStarted(file, error as NodeJS.ErrnoException);
  } finally {
    stopListening?.();
  }
}
