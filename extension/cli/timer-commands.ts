import { cancelPending } from "../schedules/change";
import { snoozeTimer } from "../timer/change";
import { parseSnooze } from "../timer/parse-snooze";
import { report } from "./output";

export async function cancel(): Promise<number> {
  report(await cancelPending());
  return 0;
}

export async function snooze(delay: string): Promise<number> {
  report(await snoozeTimer(undefined, parseSnooze(delay)));
  return 0;
}
