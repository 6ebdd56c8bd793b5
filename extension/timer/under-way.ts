// Sending, for everything that can act. It leaves word of a restart or the like, so that no timer acts on top of it.
import { existsSync } from "node:fs";
import { orNothing, readRecord, writeRecord } from "../macos/record";
import { statePath } from "../macos/system-path";
import { type Action, findAction } from "../power/actions";
import { send, type SendOptions } from "../power/send";
import { MINUTE } from "../when/durations";
import { type Login, readLogin } from "./login";
import { Store } from "./store/store";
import { LATEST_MS, type Timer } from "./timer";

/** After this long, an app has stopped a restart, a shutdown or a log-out. */
export const TIME_TO_END_MS = 3 * MINUTE;

const FILE = "under-way.json";

interface UnderWay {
  action: string;
  at: number;
  login: string;
  /** The user's timers at the time. One that they set afterward is meant to act. */
  timers: string[];
}

const idOf = (login: Login): string => (typeof login === "string" ? login : login.id);

export async function sendAndNote(action: Action, options: SendOptions, login?: Login): Promise<void> {
  await send(action, options);
  // With no folder, there is neither a timer nor a schedule.
  if (!action.stopsWork || options.dialog || !existsSync(statePath())) return;
  try {
    const timers = new Store().pendingIds("own");
    const note: UnderWay = { action: action.id, at: Date.now(), timers, login: idOf(login ?? (await readLogin())) };
    writeRecord(statePath(FILE), note);
  } catch {
    // The event is out, and must not be reported as a failure.
  }
}

/** The action that keeps a timer from acting at this moment, if there is one. */
export function findUnderWay(timer: Timer, login: Login): Action | undefined {
  const note = orNothing(() => readRecord<UnderWay>(statePath(FILE), ({ timers }) => Array.isArray(timers)));
  const action = note && findAction(note.action);
  if (!note || !action || note.login !== idOf(login)) return undefined;
  if (!timer.schedule && !note.timers.includes(timer.id)) return undefined;
  const age = Math.abs(Date.now() - note.at);
  if (action.ends) return age < TIME_TO_END_MS ? action : undefined;
  // What is sent to a Mac that is falling asleep might only be carried out when it wakes.
  return age < LATEST_MS && findAction(timer.action)?.stopsWork ? action : undefined;
}
