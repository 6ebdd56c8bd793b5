import { cancelPending } from "../schedules/change";
import { snoozeTimer } from "../timer/change";
import { parseSnooze } from "../timer/parse-snooze";
import { print } from "./output";

export async function cancel(): Promise<number> {
  print(await cancelPending());
  return 0;
}

export async function snooze(delay: string): Promise<number> {
  print(await snoozeTimer(undefined, parseSnooze(delay)));
  return 0;
}
