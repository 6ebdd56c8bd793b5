// The `when` of an action that lasts: "until done", "for 2h", "until 7am". It is read as the moment that it ends.
import { completionsOf } from "./complete";
import { readWhen } from "./parse-when";
import { Refusal } from "./text";
import { hasPhrase, WEEKDAYS } from "./vocabulary";
import type { Reading } from "./when";
import { trimmed } from "./words";

const UNTIL = /^(until|till|til)( |$)/i;
const DAYS = ["today", "tonight", "tomorrow", ...WEEKDAYS].join("|");
const TRY = "Try “until done”, “for 2h” or “until 7am”.";

/** With no text, or only "now", it is "until done". */
export function readHowLong(typed: string, now: number = Date.now()): Reading {
  const text = typed.trim() ? trimmed(typed) : "until done";
  // "For" has no second meaning here, so there is nothing to remark on.
  const reading = { ...readEnd(text, now), saysFor: false };
  if (reading.when.kind === "schedule") throw new Refusal(`Keeping awake can’t repeat. ${TRY}`);
  if (reading.when.kind !== "now") return reading;
  if (UNTIL.test(text)) throw new Refusal(`Say for how long to keep awake. ${TRY}`);
  return readHowLong("", now);
}

/** "Until" stands for whichever word the rest needs: at 7, when claude finishes, tomorrow 7am, after ffmpeg. */
function readEnd(text: string, now: number): Reading {
  const end = text.replace(UNTIL, "").replace(/\b(and|or) until (?!\d)/gi, "$1 when ");
  if (!UNTIL.test(text) || !end) return readWhen(end, now);
  for (const lead of ["at ", "when ", "", "after "]) {
    try {
      return readWhen(lead + end, now);
    } catch {
      // The next may fit.
    }
  }
  // Of those refusals, this one's advice is nearest to what was typed.
  const isTime = /\d/.test(end) || hasPhrase(DAYS, end.toLowerCase().split(" ")[0] ?? "");
  return readWhen(isTime ? end : `when ${end}`, now);
}

/** Like `completionsOf`, for text that may start with "until". */
export function completionsOfHowLong(typed: string, available: string[]): string[] {
  const start = typed.trim().replace(/^(u|un|unt|unti|until|till|til)( |$)/i, "when ");
  const completions = completionsOf(start, available);
  return start === typed.trim() ? completions : completions.map((when) => when.replace(/^when /, "until "));
}
