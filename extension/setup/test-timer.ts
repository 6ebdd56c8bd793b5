import { messageOf } from "../power/errors";
import type { Settings } from "../power/settings";
import { describeEnding } from "../timer/describe";
import { untilEnded } from "../timer/orders";
import { startTimer } from "../timer/start";
import { Store } from "../timer/store";
import type { Check } from "./checks";

export const TEST_SECONDS = 12;

/** Takes a timer that has no action through the real process and its warning. */
export async function runTestTimer(settings: Settings): Promise<Check> {
  const title = "Test timer";
  try {
    const wait = { kind: "delay", ms: TEST_SECONDS * 1000 } as const;
    const request = { action: "test", wait, countdown: 0, settings: { ...settings, warning: 10 } };
    const { timer } = await startTimer({ ...request, origin: "test" });
    const past = await untilEnded(timer.id, new Store({ test: true }));
    const ok = past.outcome === "sent";
    return { title, ok, detail: ok ? "Warned, ran to its end and asked for a notification" : describeEnding(past) };
  } catch (error) {
    return { title, ok: false, detail: messageOf(error) };
  }
}
