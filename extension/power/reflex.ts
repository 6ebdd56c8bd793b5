const SETTLE_MS = 500;
const REPEAT_MS = 200;
export const CONFIRMATION_LIFETIME_MS = 60_000;

/** Tells a decision from a reflex, on any screen where one key could act. */
export interface ReflexGuard {
  shownAt: number;
  ignoredAt?: number;
}

/** A press is a reflex if it comes before the screen could be read, or right behind another, as a held key does. */
export function isReflex({ shownAt, ignoredAt = -Infinity }: ReflexGuard, now: number): boolean {
  return now - shownAt < SETTLE_MS || now - ignoredAt <= REPEAT_MS;
}

/** Raycast brings hidden views back, so an old confirmation can meet an Enter that was meant for something else. */
export function hasExpired({ shownAt }: ReflexGuard, now: number): boolean {
  return Math.abs(now - shownAt) >= CONFIRMATION_LIFETIME_MS;
}
