import { messageOf } from "../power/errors";
import { type AfterJob, prepareAfterJob } from "../timer/after-job";
import { cancelTimer } from "../timer/cancel";
import { describeEnding } from "../timer/describe";
import { untilEnded } from "../timer/orders";
import type { Plan } from "../timer/request";
import { describeStarted } from "../timer/start";
import { type PastTimer, wentWrong } from "../timer/timer";
import { quote } from "../when/tidy";
import { onInterrupt } from "./on-interrupt";
import { remark } from "./print";
import { runWrapped } from "./run-wrapped";
import { terminal } from "./terminal";

/** `power-commands <action> -- <command>`. It gives the command's status, or 1 if only the action failed. */
export async function wrap(plan: Plan, command: string[]): Promise<number> {
  const name = quote(command.join(" "));
  const after = await prepareAfterJob(plan, name, terminal);
  const { status, wasInterrupted } = await after.during(() => runWrapped(command));
  if (wasInterrupted) {
    remark(`${name} was interrupted. Nothing was sent.`);
    return status;
  }
  try {
    const past = await followWarning(after);
    remark(past.outcome === "sent" ? plan.action.underway : describeEnding(past));
    return status || Number(wentWrong(past));
  } catch (error) {
    remark(messageOf(error));
    return status || 1;
  }
}

/** Stays until the timer has ended, so that Ctrl-C cancels it, even while it is being set. */
async function followWarning(after: AfterJob): Promise<PastTimer> {
  const starting = after.warn();
  // A cancel that fails has lost to some other outcome, which is the one to report.
  const stopListening = onInterrupt(() => void starting.then(({ timer }) => cancelTimer(timer.id)).catch(() => {}));
  try {
    const started = await starting;
    remark([...describeStarted(started), "Press Ctrl-C to cancel."].join("\n"));
    return await untilEnded(started.timer.id);
  } finally {
    stopListening();
  }
}
