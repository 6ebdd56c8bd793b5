// Lengths of time are in milliseconds throughout.
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
