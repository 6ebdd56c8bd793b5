// The whole grammar, as a front uses it. What some text means depends on whether its action is one that lasts.
import { completionsOf } from "./complete";
import { completionsOfHowLong, readHowLong } from "./how-long";
import { readWhen } from "./parse-when";
import type { Reading } from "./when";

export interface Subject {
  lasts?: true;
}

export const readFor = ({ lasts }: Subject, typed: string): Reading => (lasts ? readHowLong(typed) : readWhen(typed));

/** For a front that shows a refusal as it is typed. */
export function tryFor(subject: Subject, typed: string): Reading | Error {
  try {
    return readFor(subject, typed);
  } catch (error) {
    return error as Error;
  }
}

export function completeFor({ lasts }: Subject, typed: string, available: string[]): string[] {
  return (lasts ? completionsOfHowLong : completionsOf)(typed, available);
}
