// The note that a restart or the like is under way, so that no timer acts on top of it.
import { rmSync } from "node:fs";
import { orNothing } from "../base/errors";
import { readRecord, writeRecord } from "../base/record";
import { statePath } from "../base/system-path";
import { MINUTE } from "../base/time";
import { type Action, findAction } from "../power/actions";
import type { Login } from "./login";
import { LATEST_MS, type Timer } from "./timer";

/** After this long, an app has stopped a restart, a shutdown or a log-out. */
export const TIME_TO_END_MS = 3 * MINUTE;

const FILE = "under-way.json";

interface UnderWay {
  action: string;
  at: number;
  /** The sender's login, unless it was ended before it had read that. The note then applies to any login. */
  login?: string;
  /** The user's timers at the time. One that they set afterward is meant to act. */
  timers: string[];
}

export const idOf = (login: Login): string => (typeof login === "string" ? login : login.id);

export const readNote = (): UnderWay | undefined =>
  orNothing(() => readRecord<UnderWay>(statePath(FILE), ({ timers }) => Array.isArray(timers)));

/** A folder that can't be written must not stop a restart, or make one that is out look like a failure. */
export function leaveNote(note: UnderWay | undefined): void {
  orNothing(() => (note ? writeRecord(statePath(FILE), note) : rmSync(statePath(FILE))));
}

/** The action that keeps a timer from acting at this moment, if there is one. */
export function findUnderWay(timer: Timer, login: Login): Action | undefined {
  const note = readNote();
  const action = note && findAction(note.action);
  if (!note || !action) return undefined;
  if (note.login && note.login !== idOf(login)) return undefined;
  if (!timer.schedule && !note.timers.includes(timer.id)) return undefined;
  const age = Math.abs(Date.now() - note.at);
  if (action.ends) return age < TIME_TO_END_MS ? action : undefined;
  // What is sent to a Mac that is falling asleep might only be carried out when it wakes.
  return age < LATEST_MS && findAction(timer.action)?.stopsWork ? action : undefined;
}
