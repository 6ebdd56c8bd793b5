// The confirmation and the countdown, for a front that shows one prompt and waits for its answer.
import type { Action } from "./actions";
import { clockJumped, COUNTDOWN_BROKEN } from "./countdown";
import { CONFIRMATION_LIFETIME_MS, hasExpired, isReflex, type ReflexGuard } from "./reflex";

export interface Question {
  /** "Restart now?" */
  heading: string;
  /** Plain text, a paragraph each. */
  details: string[];
  /** The title of the button that goes ahead. */
  yes: string;
}

/** Each gives false if the user said no, closes when its signal says so, and throws if it can't be shown. */
export interface Prompts {
  ask(question: Question, signal: AbortSignal): Promise<boolean>;
  showCountdown(action: Action, seconds: number, signal: AbortSignal): Promise<boolean>;
}

const CANCELLED = "Cancelled. Nothing was sent.";
const EXPIRED = "The confirmation was left for a minute, so nothing was done.";
const TOO_QUICK = "That answer came too soon to count.";

/** Resolves on a considered yes, and throws on anything else. A reflex only brings the question back. */
export async function confirm(question: Question, prompts: Prompts): Promise<void> {
  const reflex: ReflexGuard = { shownAt: Date.now() };
  const expiry = AbortSignal.timeout(CONFIRMATION_LIFETIME_MS);
  for (let asked = question; ; asked = { ...question, details: [TOO_QUICK] }) {
    const isYes = await prompts.ask(asked, expiry);
    const now = Date.now();
    if (expiry.aborted || hasExpired(reflex, now)) throw new Error(EXPIRED);
    if (!isYes) throw new Error(CANCELLED);
    if (!isReflex(reflex, now)) return;
    reflex.ignoredAt = now;
  }
}

/** Resolves once a countdown has run to its end with the Mac awake throughout, and throws otherwise. */
export async function countDown(action: Action, seconds: number, prompts: Prompts): Promise<void> {
  if (seconds === 0) return;
  const broken = new AbortController();
  let lookedAt = Date.now();
  function look(): void {
    if (clockJumped(lookedAt, Date.now())) broken.abort();
    lookedAt = Date.now();
  }
  const looking = setInterval(look, 1000);
  const ranOut = await prompts.showCountdown(action, seconds, broken.signal).finally(() => clearInterval(looking));
  look();
  if (broken.signal.aborted) throw new Error(COUNTDOWN_BROKEN);
  if (!ranOut) throw new Error(CANCELLED);
}
