import type { Tool } from "@raycast/api";
import { cancelTimer } from "../timer/cancel";
import { refreshMenuBar } from "../views/change-timer";
import { confirmChange } from "../views/confirm-change";

export const confirmation: Tool.Confirmation<object> = () => confirmChange("Cancel this timer?");

export default function cancelPendingTimer(): Promise<string> {
  return cancelTimer().finally(refreshMenuBar);
}
