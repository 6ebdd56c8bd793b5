/** We look at the clock every second or two, so a longer silence than this means that the Mac slept. */
const SLEEP_GAP_MS = 5000;

export const COUNTDOWN_BROKEN = "Your Mac slept, or its clock changed, during the countdown. Nothing was sent.";

export interface Countdown {
  deadline: number;
  lookedAt: number;
}

export function startCountdown(seconds: number, now: number): Countdown {
  return { deadline: now + seconds * 1000, lookedAt: now };
}

/** Looks at the clock. A countdown that the user could not watch throughout is `broken`, and must not act. */
export function tickCountdown(countdown: Countdown, now: number): Countdown | "due" | "broken" {
  if (clockJumped(countdown.lookedAt, now)) return "broken";
  return now >= countdown.deadline ? "due" : { ...countdown, lookedAt: now };
}

export function secondsLeft({ deadline, lookedAt }: Countdown): number {
  return Math.ceil((deadline - lookedAt) / 1000);
}

/** How long until the number of seconds left changes. */
export function untilNextSecond(deadline: number, now: number): number {
  return deadline <= now ? 0 : (deadline - now) % 1000 || 1000;
}

/** Whether the Mac slept, or its clock was set, between two looks at it. */
export function clockJumped(lookedAt: number, now: number): boolean {
  return Math.abs(now - lookedAt) > SLEEP_GAP_MS;
}
