import { passGuards } from "../guards/prompts";
import { requireMac } from "../macos/system-path";
import { getAction } from "../power/actions";
import { messageOf } from "../power/errors";
import { cancelTimer, untilEnded } from "../timer/change";
import { describeEnding, describeStarted, describeTimer } from "../timer/describe";
import { wentWrong } from "../timer/timer";
import type { WrappedRequest } from "../timer/request";
import { wrapInTimer, type WrappedTimer } from "../timer/wrapped";
import { remark } from "./output";
import { requireRunnable, runWrapped } from "./run-wrapped";
import { onInterrupt, terminal } from "./terminal";

/** `power-commands <action> -- <command>`. It gives the command's status, or 1 if only the action failed. */
export async function wrap(request: WrappedRequest, command: string[], ifOk: boolean): Promise<number> {
  requireMac();
  // A typo must not cost the pending timer.
  requireRunnable(command);
  // All that needs the user is done before the command starts, and before they walk away.
  await passGuards(request, terminal);
  const wrapped = await wrapInTimer(request);
  const { name } = request.command;
  try {
    remark(
      [...describeStarted(wrapped), "“power-commands cancel” stops the timer, and leaves the command running."].join(
        "\n",
      ),
    );
    const { status, wasInterrupted } = await runWrapped(command);
    if (wasInterrupted || (ifOk && status !== 0)) {
      const reason = `${name} ${wasInterrupted ? "was interrupted" : `exited with ${status}`}. Nothing was sent.`;
      await wrapped.end({ outcome: wasInterrupted ? "cancelled" : "skipped", reason }).catch(() => undefined);
      remark(reason);
      return status;
    }
    const hasWorked = await followTimer(wrapped, status).catch((error: unknown) => remark(messageOf(error)));
    return status || (hasWorked ? 0 : 1);
  } finally {
    wrapped.hangUp();
  }
}

/** The last command's wrapper stays until the timer has ended, so that Ctrl-C cancels it. */
async function followTimer({ timer: { id, action }, exit }: WrappedTimer, status: number): Promise<boolean> {
  // A cancel that fails has lost to some other outcome, which is the one to report.
  const stopListening = onInterrupt(() => void cancelTimer(id).catch(() => undefined));
  try {
    const left = await exit(status);
    if (left)
      remark(
        `${describeTimer(left.timer)}\n${left.waitsForOthers ? "It waits for the other commands." : "Press Ctrl-C to cancel."}`,
      );
    if (left?.waitsForOthers) return true;
    const past = await untilEnded(id);
    remark(past.outcome === "sent" && left ? getAction(action).underway : describeEnding(past));
    return !wentWrong(past);
  } finally {
    stopListening();
  }
}
