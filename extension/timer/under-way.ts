// Sending, for everything that can act. It leaves word of a restart or the like, so that no timer acts on top of it.
import { existsSync, rmSync } from "node:fs";
import { orNothing } from "../base/errors";
import { readRecord, writeRecord } from "../base/record";
import { statePath } from "../base/system-path";
import { type Action, findAction } from "../power/actions";
import { SendError } from "../power/errors";
import { send, type SendOptions } from "../power/send";
import { MINUTE } from "../when/durations";
import { type Login, readLogin } from "./login";
import { Store } from "./store";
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

const idOf = (login: Login): string => (typeof login === "string" ? login : login.id);

const readNote = (): UnderWay | undefined =>
  orNothing(() => readRecord<UnderWay>(statePath(FILE), ({ timers }) => Array.isArray(timers)));

/** A folder that can't be written must not stop a restart, or make one that is out look like a failure. */
function leaveNote(note: UnderWay | undefined): void {
  orNothing(() => (note ? writeRecord(statePath(FILE), note) : rmSync(statePath(FILE))));
}

/** A timer passes the login that it has. Otherwise that is read after the send, which should not wait for a tool. */
export async function sendAndNote(action: Action, options: SendOptions, login?: Login): Promise<void> {
  // With no folder, there is neither a timer nor a schedule.
  if (!action.stopsWork || options.dialog || !existsSync(statePath())) return send(action, options);

  const earlier = readNote();
  const timers = orNothing(() => new Store().pendingIds("own")) ?? [];
  // The note comes first, because macOS can end this process as soon as it has the event.
  leaveNote({ action: action.id, at: Date.now(), timers, login: login && idOf(login) });
  try {
    await send(action, options);
  } catch (error) {
    const mayStillAct = error instanceof SendError && error.mayStillAct;
    if (!mayStillAct) leaveNote(earlier);
    throw error;
  }
  leaveNote({ action: action.id, at: Date.now(), timers, login: idOf(login ?? (await readLogin())) });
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
