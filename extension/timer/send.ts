// Sending, for every front and every timer.
import { existsSync } from "node:fs";
import { orNothing } from "../base/errors";
import { statePath } from "../base/system-path";
import type { Action } from "../power/actions";
import { SendError } from "../power/errors";
import { send, type SendOptions } from "../power/send";
import { type Login, readLogin } from "./login";
import { Store } from "./store";
import { idOf, leaveNote, readNote } from "./under-way";

/**
 * Carries an action out, and leaves word that it is under way. A timer passes the login that it has. Otherwise that is
 * read after the send, which should not wait for a tool.
 */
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
