import { pause } from "../base/time";
import { readSessions, type Session } from "../macos/ioreg";

/** The login session that a timer belongs to. A detached process can outlive a log-out, so it has to ask. */
export type Login = Session | "nobody" | "unreadable";

function readTwice(): Promise<Session[] | undefined> {
  return readSessions()
    .catch(() => pause(200).then(readSessions))
    .catch(() => undefined);
}

function pick(sessions: Session[]): Session | undefined {
  // Under sudo, none is ours.
  return sessions.find(({ isOurs }) => isOurs) ?? sessions.find(({ onConsole }) => onConsole);
}

export async function readLogin(): Promise<Login> {
  const sessions = await readTwice();
  return sessions ? (pick(sessions) ?? "nobody") : "unreadable";
}

export function caveatOf(login: Login): string | undefined {
  if (login === "unreadable") return "Your login session could not be read, so the timer may fire after you log out.";
  if (login === "nobody") return "Nobody is logged in at the screen, so macOS may refuse the request.";
}

/** Why a timer that was set in this session must not fire now, if there is a reason. */
export async function whyNotNow(login: Login): Promise<string | undefined> {
  const sessions = await readTwice();
  if (!sessions) return login === "unreadable" ? undefined : "It could not check that you were still logged in.";
  if (login === "nobody") return sessions.length > 0 ? "Someone logged in after it was set." : undefined;
  const session = login === "unreadable" ? pick(sessions) : sessions.find(({ id }) => id === login.id);
  if (!session) return "The login session that it was set in had ended.";
  // Sent now, a shutdown would log this user out and leave the Mac on.
  return session.onConsole ? undefined : "You were switched out, and someone else may be using the Mac.";
}

/** Whether the session is still there, which is undefined if there is no telling, and who else is logged in. */
export async function readWhoIsLeft(login: Login): Promise<{ isStillLoggedIn?: boolean; others: string[] }> {
  const sessions = typeof login === "string" ? undefined : await readTwice();
  if (!sessions || typeof login === "string") return { others: [] };
  const others = sessions.filter(({ id }) => id !== login.id);
  return { isStillLoggedIn: others.length < sessions.length, others: others.map(({ user }) => user) };
}
