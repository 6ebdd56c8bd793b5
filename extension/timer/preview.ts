import { hour12OrDefault } from "../macos/hour-cycle";
import { describeTimer } from "./describe";
import { checkRequest, type TimerRequest } from "./request";
import type { Trigger } from "./timer";

/** The timer that a request would set at this moment, in words too. It sets nothing, and throws any refusal. */
export async function preview(request: TimerRequest): Promise<{ trigger: Trigger; now: number; words: string }> {
  const [{ trigger, now }, hour12] = await Promise.all([checkRequest(request), hour12OrDefault()]);
  return { trigger, now, words: describeTimer({ action: request.action, trigger, hour12 }, now) };
}
