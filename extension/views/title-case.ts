import type { Wait } from "../timer/request";
import { formatDelay, formatTime } from "../when/format";

const SMALL_WORDS = /^(a|an|at|for|in|is|of|on|the|to)$/;
const UNITS: Record<string, string> = { h: "Hour", min: "Minute", s: "Second" };

/** "in 30 Minutes", "at 11:00 PM" or "After the Backup": a wait as the end of an action's or a quicklink's title. */
export function titleOfWait(wait: Wait, hour12: boolean): string {
  if (wait.kind === "time") return `at ${formatTime(wait.at, hour12)}`;
  const words = wait.kind === "delay" ? `in ${formatDelay(wait.ms)}` : wait.words;
  return words
    .replace(
      /(\d+) (h|min|s)\b/g,
      (_, count: string, unit: string) => `${count} ${UNITS[unit]}${count === "1" ? "" : "s"}`,
    )
    .replace(/(?<=^| )[a-z]+(?= |$)/g, (word) =>
      SMALL_WORDS.test(word) ? word : word.replace(/./, (first) => first.toUpperCase()),
    );
}
