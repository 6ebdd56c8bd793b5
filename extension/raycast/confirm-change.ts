import type { Tool } from "@raycast/api";
import { describeTimer } from "../timer/describe";
import type { Timer } from "../timer/timer";

/** An AI tool's confirmation of a change to some timers. With none, there is nothing to ask. */
export function confirmChange(message: string, timers: Timer[]): Awaited<ReturnType<Tool.Confirmation<unknown>>> {
  if (timers.length === 0) return undefined;
  return { message, info: timers.map((timer) => ({ name: "Timer", value: describeTimer(timer) })) };
}
