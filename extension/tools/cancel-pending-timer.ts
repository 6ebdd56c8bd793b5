import type { Tool } from "@raycast/api";
import { confirmChange } from "../raycast/confirm-change";
import { refreshMenuBar } from "../raycast/menu-bar";
import { cancelPending } from "../schedules/change";
import { readStatus } from "../timer/status";

export const confirmation: Tool.Confirmation<object> = async () => {
  const { timers } = await readStatus();
  return confirmChange(timers.length > 1 ? "Cancel these timers?" : "Cancel this timer?", timers);
};

export default function cancelPendingTimer(): Promise<string> {
  return cancelPending().finally(refreshMenuBar);
}
