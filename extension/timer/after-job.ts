import { keepAwake } from "../macos/keep-awake";
import { requireMac } from "../macos/system-path";
import { confirm, type Prompts } from "../power/prompts";
import { askForConsent } from "../power/send";
import { describeEffect } from "../power/settings";
import { describeWarning } from "./describe";
import { readLogin, whyNotNow } from "./login";
import { type Plan, requestOf, triggerOf, WARNING_ONLY } from "./request";
import { type Started, startTimer } from "./start";

export interface AfterJob {
  /** Runs the job, with the Mac kept awake. */
  during<T>(job: () => Promise<T>): Promise<T>;
  /** Starts the warning, as a timer that any front can cancel. */
  warn(): Promise<Started>;
}

/** Readies an action to follow a job. All that needs the user is done here, before they walk away. */
export async function prepareAfterJob(plan: Plan, name: string, prompts: Prompts): Promise<AfterJob> {
  requireMac();
  const { action, guards, settings } = plan;
  const request = requestOf(plan, WARNING_ONLY, "wrapped command");
  if (guards.confirm) {
    const now = Date.now();
    const details = [describeEffect(action, settings), describeWarning(request, triggerOf(request, now), now)];
    await confirm({ heading: `${action.verb} after ${name} ends?`, details, yes: action.title }, prompts);
  }
  const [login] = await Promise.all([readLogin(), askForConsent(action, settings)]);
  return {
    during(job) {
      const release = settings.keepAwake ? keepAwake() : undefined;
      return job().finally(release);
    },
    async warn() {
      // A job can outlive the login session that started it.
      const reason = await whyNotNow(login);
      if (reason) throw new Error(`${reason} Nothing was sent.`);
      return startTimer(request);
    },
  };
}
