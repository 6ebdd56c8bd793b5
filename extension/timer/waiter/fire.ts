import { notify } from "../../macos/dialog";
import { messageOf, SendError } from "../../power/errors";
import { send, usesSystemEvents } from "../../power/send";
import { MINUTE } from "../../when/durations";
import { sentences } from "../../when/format";
import { endTimer } from "../status";
import { LATEST_MS, MISSED } from "../timer";
import type { Waiter } from "./waiter";
import { isStillLoggedIn } from "./login";

const GRACE_MS = 3 * MINUTE;

const WITHOUT_CONSENT = "Automation was refused, so the direct event was sent, and windows will reopen.";

/**
 * Sends the waiter's action, unless another process has ended the timer. It returns whether macOS accepted a request.
 * `reason` is what ended the wait.
 */
export async function fire({ request, action, store, timer: { id } }: Waiter, reason?: string): Promise<boolean> {
  // A newer timer may not have got as far as replacing this one.
  const outcome = store.newestId() === id ? "sent" : "replaced";
  // Recorded first, because macOS asks this process to quit within half a second of a restart.
  if (!store.end(id, { outcome, reason: outcome === "sent" ? reason : undefined }) || outcome !== "sent") return false;
  if (!action) {
    await notify("The test timer ran to its end. Nothing was sent to macOS.");
    return false;
  }

  const startedAt = Date.now();
  const options = { ...request.settings, timeoutMs: LATEST_MS };
  try {
    await send(action, options).catch((error: unknown) => {
      if (!(usesSystemEvents(action, options) && error instanceof SendError && error.needsConsent)) throw error;
      if (Date.now() - startedAt > LATEST_MS) throw new Error(MISSED.reason);
      store.end(id, { outcome, reason: sentences(reason, WITHOUT_CONSENT) }, outcome);
      return send(action, { ...options, windows: "reopen" });
    });
    return true;
  } catch (error) {
    await endTimer(store, id, { outcome: "failed", reason: sentences(messageOf(error), reason) }, outcome);
    return false;
  }
}

/** macOS never tells the sender that an app refused to quit. Still being here a while later does. */
export async function followUp({ action, store, login, timer }: Waiter, endedBy?: string): Promise<void> {
  if (!action?.ends) return;
  await new Promise((resolve) => setTimeout(resolve, GRACE_MS));
  if ((await isStillLoggedIn(login)) ?? action.ends === "every process") {
    const reason =
      "You were still logged in three minutes later, so something stopped it, perhaps an unsaved document.";
    await endTimer(store, timer.id, { outcome: "interrupted", reason: sentences(reason, endedBy) }, "sent");
  }
}
