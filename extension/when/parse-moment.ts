// Most texts are one delay or one time, which a small part of the grammar can read.
import { delayAlone } from "./grammar/delay";
import { momentAlone } from "./grammar/moment";
import type * as Grammar from "./index";
import { meaningOrRefusal, readBy } from "./read";
import { Input } from "./rules";
import { quoteBriefly, Refusal } from "./text";
import type { Reading } from "./when";
import { trimmed } from "./words";

/** The rest of the grammar would add a tenth to the start of the command line, and to each keystroke in Alfred. */
export const loadGrammar = (): Promise<typeof Grammar> => import("./index");

/** Like `readFor`, for a front that is started afresh each time. */
export async function loadAndRead(subject: Grammar.Subject, typed: string): Promise<Reading> {
  const simple = subject.lasts ? undefined : readSimple(typed, Date.now());
  return simple ?? (await loadGrammar()).readFor(subject, typed);
}

/** It gives nothing for any other text, and leaves a refusal to the whole grammar, which has more advice to give. */
function readSimple(typed: string, now: number): Reading | undefined {
  if (typed.trim() === "") return { when: { kind: "now" } };
  try {
    return readBy(momentAlone, new Input(trimmed(typed), now));
  } catch {
    return undefined;
  }
}

/** Reads a length of time, in milliseconds. A time of day will not do. */
export function parseDelay(typed: string): number {
  const input = new Input(trimmed(typed), 0);
  const ms = meaningOrRefusal(delayAlone, input);
  if (!ms) throw new Refusal(`${quoteBriefly(input.text)} is not a length of time. Try “10m” or “1h 30m”.`);
  return ms;
}
