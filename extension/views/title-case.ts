import "../when/grammar";
import { capitalize } from "../base/sentences";
import { knownWords } from "../when/rules";

const SMALL_WORDS = /^(a|an|and|at|for|in|of|on|or|the|to)$/;
const AFTER_A_NAME = /^(finishes|quits|stops|ends|and|or|not),?$/;
const UNITS: Record<string, string> = { h: "Hour", min: "Minute", s: "Second" };

/** "in 30 Minutes" or "When ffmpeg Finishes": a `when` as the end of a title. A program's name stays as it is. */
export function titleCase(when: string): string {
  const spelledOut = when.replace(/(\d+) (h|min|s)\b/g, (_, count: string, unit: string) => {
    return `${count} ${UNITS[unit]}${count === "1" ? "" : "s"}`;
  });
  let isInName = false;
  const words = spelledOut.split(" ").map((word) => {
    // A name starts with a word that the grammar does not know, and may go on with some that it does: "npm install".
    if (AFTER_A_NAME.test(word)) isInName = false;
    else if (/^[a-z]/.test(word) && !knownWords().has(word.replace(/,$/, ""))) isInName = true;
    return isInName || SMALL_WORDS.test(word) ? word : capitalize(word);
  });
  return words.join(" ");
}
