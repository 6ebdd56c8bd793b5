import { Action, type Tool } from "@raycast/api";
import { type ActionId, getAction } from "../power/actions";
import { questionForTimer } from "../timer/questions";
import { parseWait, requestOf, type TimerRequest, WARNING_ONLY } from "../timer/request";
import { describeStarted, startTimer } from "../timer/start";
import { refreshMenuBar } from "../views/change-timer";
import { readSettings } from "../views/preferences";

type Input = {
  /** What the Mac should do. */
  action: ActionId;
  /**
   * When, in one of these forms: "now", "30m", "1h 30m", "11pm", "tomorrow 7am", "after Xcode quits",
   * "after pid 4242", "after downloads", "after backup", "idle 20m" or "battery 10%".
   */
  when: string;
};

/** Always a timer with a full warning, because the user can switch the confirmation off. */
function read({ action: id, when }: Input): TimerRequest {
  const action = getAction(id);
  // A model can send any JSON.
  const wait = parseWait(String(when ?? ""));
  const plan = { action, guards: action.guards, settings: readSettings() };
  return requestOf(plan, wait.kind === "now" ? WARNING_ONLY : wait, "ai");
}

export const confirmation: Tool.Confirmation<Input> = async (input) => {
  const { heading, details } = await questionForTimer(read(input));
  return { style: Action.Style.Destructive, message: [heading, ...details].join("\n\n") };
};

export default async function setTimer(input: Input): Promise<string> {
  const started = await startTimer(read(input));
  await refreshMenuBar();
  return ["The timer is set, and will warn before it acts.", ...describeStarted(started)].join("\n");
}
