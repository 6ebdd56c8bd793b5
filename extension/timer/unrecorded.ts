// How a timer ended while the state folder could not be written. The next look that can write there records it.
import { mkdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { orNothing } from "../base/errors";
import { readRecord, writeRecord } from "../base/record";
import { homePath } from "../base/system-path";
import { type Ending, OUTCOMES } from "./timer";

const fileOf = (id: string): string => homePath(`Library/Caches/power-commands/${id}.ended`);

/** If this can't be written either, the timer will pass for one that was stopped. */
export function leaveUnrecorded(id: string, { outcome, reason }: Ending): void {
  orNothing(() => {
    mkdirSync(dirname(fileOf(id)), { recursive: true, mode: 0o700 });
    writeRecord(fileOf(id), { outcome, reason });
  });
}

export function readUnrecorded(id: string): Ending | undefined {
  return orNothing(() => readRecord<Ending>(fileOf(id), ({ outcome }) => OUTCOMES.some((each) => each === outcome)));
}

export function forgetUnrecorded(id: string): void {
  rmSync(fileOf(id), { force: true });
}
