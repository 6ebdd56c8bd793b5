// `power-commands <action> -- <command>`.
import { spawn } from "node:child_process";
import { constants } from "node:os";
import { codeOf, messageOf } from "../base/errors";
import { requireMac } from "../base/system-path";
import { passGuards } from "../guards/prompts";
import { describeSet, mustAsk } from "../guards/question";
import { actionOf, getAction } from "../power/actions";
import { cancelTimer, untilEnded } from "../timer/change";
import { describeEnding, describeTimer } from "../timer/describe";
import { undone } from "../timer/endings";
import type { WrappedRequest } from "../timer/request";
import { type Ending, wentWrong } from "../timer/timer";
import { wrapInTimer, type WrappedTimer } from "../timer/wrapped";
import { Pipeline } from "./pipeline";
import { notStarted, requireRunnable } from "./runnable";
import { followNohup, INTERRUPTS, isTerminal, onInterrupt, remark, terminal } from "./terminal";

const HOW_TO_STOP = "“power-commands cancel” stops the timer, and leaves the command running.";
const INTERRUPTED: Ending = { outcome: "cancelled", reason: "was interrupted" };
/** As a shell gives it. */
const NOT_STARTED = 127;

/** `power-commands <action> -- <command>`. It gives the command's status, or 1 if only the action failed. */
export async function wrap(request: WrappedRequest, command: string[], ifOk: boolean): Promise<number> {
  requireMac();
  requireRunnable(command);
  const ignoresHangUp = followNohup();
  const pipeline = new Pipeline();
  // All that needs the user is done before the command starts, and before they walk away.
  await passGuards(request, terminal);
  const wrapped = await wrapInTimer(request);
  try {
    remark([...describeSet(request, wrapped, { wasAsked: mustAsk(request) }), HOW_TO_STOP].join("\n"));
    const exit = await runWrapped(command, ignoresHangUp).catch((error: unknown) => leave(wrapped, error));
    let objection = whyNotToAct(exit, { ifOk, tellsOfAnyEnd: Boolean(actionOf(request).alerts) });
    if (!objection && !(await pipeline.finish())) objection = INTERRUPTED;
    if (objection) {
      const ending = undone(request, objection.outcome, `${request.wrapped.name} ${objection.reason}.`);
      await wrapped.end(ending).catch(() => undefined);
      remark(ending.reason ?? "");
      return exit.status;
    }
    const hasWorked = await followTimer(wrapped, exit.status).catch((error: unknown) => remark(messageOf(error)));
    return exit.status || (hasWorked ? 0 : 1);
  } finally {
    wrapped.hangUp();
  }
}

/** Why a command's exit stops the action, if it does. The reason is to follow the command's name. */
function whyNotToAct(
  exit: Exit,
  { ifOk, tellsOfAnyEnd }: { ifOk: boolean; tellsOfAnyEnd: boolean },
): Ending | undefined {
  const { status, wereWeInterrupted, wasInterrupted, crash } = exit;
  if (tellsOfAnyEnd ? wereWeInterrupted : wasInterrupted) return INTERRUPTED;
  if (crash && !tellsOfAnyEnd) return { outcome: "skipped", reason: `crashed, with ${crash}` };
  return ifOk && status !== 0 ? { outcome: "skipped", reason: `exited with ${status}` } : undefined;
}

/** For a command that could not be started. A timer that it had joined goes on for the others. */
async function leave({ isJoined, exit, end }: WrappedTimer, error: unknown): Promise<never> {
  const leaving = isJoined ? exit(NOT_STARTED) : end({ outcome: "skipped", reason: messageOf(error) });
  await leaving.catch(() => undefined);
  throw error;
}

/** The last command's wrapper stays until the timer has ended, so that Ctrl-C cancels it. */
async function followTimer({ timer: { id, action }, exit }: WrappedTimer, status: number): Promise<boolean> {
  // A cancel that fails has lost to some other outcome, which is the one to report.
  const stopListening = onInterrupt(() => void cancelTimer(id).catch(() => undefined));
  try {
    const left = await exit(status);
    const next = left?.waitsForOthers ? "It waits for the other commands." : "Press Ctrl-C to cancel.";
    if (left && (left.waitsForOthers || actionOf({ action }).disturbs)) remark(`${describeTimer(left.timer)}\n${next}`);
    if (left?.waitsForOthers) return true;
    const past = await untilEnded(id);
    remark((past.outcome === "sent" && left && (getAction(action).underway || past.reason)) || describeEnding(past));
    return !wentWrong(past);
  } finally {
    stopListening();
  }
}

export interface Exit {
  /** As a shell gives it: 128 plus the signal's number, if one ended the command. */
  status: number;
  /** Someone stopped us, and so the command. */
  wereWeInterrupted: boolean;
  /** Someone stopped it. */
  wasInterrupted: boolean;
  /** Any other signal that ended it. */
  crash?: NodeJS.Signals;
}

/**
 * Node gives each child the default for every signal, so only a shell can do what nohup did. The command follows as
 * arguments, and is no part of the shell's text.
 */
const IGNORING_HANG_UP = ["/bin/sh", "-c", `trap '' HUP; exec "$@"`, "sh"];

/** We can hear of a command's end before we hear of the Ctrl-C that caused it. */
const SIGNAL_LAG_MS = 50;

/** Runs a command in our terminal, with its arguments as they are. It throws if the command can't be started. */
async function runWrapped(command: string[], ignoresHangUp: boolean): Promise<Exit> {
  const [file = "", ...args] = ignoresHangUp ? [...IGNORING_HANG_UP, ...command] : command;
  let wasInterrupted = false;
  let stopListening: (() => void) | undefined;
  try {
    return await new Promise((resolve, reject) => {
      stopListening = onInterrupt((signal) => {
        wasInterrupted = true;
        // A terminal sends its keys' signals to the command too, and a second Ctrl-C often means "don't clean up".
        if (signal === "SIGTERM" || signal === "SIGHUP" || ![0, 1, 2].some(isTerminal)) child.kill(signal);
      });
      const child = spawn(file, args, { stdio: "inherit" });
      child.on("error", reject).on("exit", (code, signal) => {
        setTimeout(() => resolve(exitOf(code, signal, wasInterrupted)), SIGNAL_LAG_MS);
      });
    });
  } catch (error) {
    throw notStarted(command[0] ?? "", `error ${codeOf(error)}`);
  } finally {
    stopListening?.();
  }
}

function exitOf(code: number | null, signal: NodeJS.Signals | null, wereWeInterrupted: boolean): Exit {
  const { signals } = constants;
  const status = signal ? 128 + signals[signal] : (code ?? 1);
  // A shell or make that was interrupted often exits with the signal's status, and not by the signal.
  const isInterruption = [...INTERRUPTS, "SIGKILL" as const].some((each) => status === 128 + signals[each]);
  const wasInterrupted = wereWeInterrupted || isInterruption;
  return { status, wereWeInterrupted, wasInterrupted, crash: signal && !wasInterrupted ? signal : undefined };
}
