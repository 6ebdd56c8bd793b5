// Each waiting process listens on a Unix socket. The system closes it however the process ends, so unlike a pid it
// can't be mistaken for someone else's, and looking at it starts no process.
import { mkdtempSync, rmdirSync, rmSync, symlinkSync } from "node:fs";
import { createConnection, createServer, type Socket } from "node:net";
import { basename, dirname } from "node:path";
import { codeOf, messageOf, orNothing, Refusal } from "../base/errors";
import { SECOND } from "../base/time";

export type Answer<T> = { value: T } | { error: string; isRefusal: boolean };

export const ANSWER_TIMEOUT_MS = 3 * SECOND;
/** macOS allows 104 bytes. */
const LONGEST_PATH = 100;

export function errorAnswer(error: unknown): Answer<never> {
  return { error: messageOf(error), isRefusal: error instanceof Refusal };
}

/** The value that another process answered with. It throws that process's error, or `silence` if there was none. */
export function openAnswer<T>(text: string, silence: string): T {
  if (!text.trimEnd().endsWith("}")) throw new Error(silence);
  const answer = JSON.parse(text) as Answer<T>;
  if ("value" in answer) return answer.value;
  throw answer.isRefusal ? new Refusal(answer.error) : new Error(answer.error);
}

/** Calls `handle` for every caller, with no order if it only looked. It gives a function that stops listening. */
export async function listen<Order>(
  path: string,
  handle: (order?: Order) => unknown = () => undefined,
): Promise<() => void> {
  /** The callers that stay on the line to hear when it closes. */
  const callers = new Set<Socket>();
  const server = createServer({ allowHalfOpen: true }, async (socket) => {
    // A caller that stays on the line must not keep this process from ending.
    callers.add(socket.on("close", () => callers.delete(socket)));
    const text = await readAll(socket.unref(), "end");
    callers.delete(socket);
    // A caller that has given up has told the user that nothing was changed.
    if (text && !(await isStillThere(socket))) return;
    try {
      const value = await handle(text ? (JSON.parse(text) as Order) : undefined);
      socket.end(JSON.stringify({ value: value ?? null }));
    } catch (error) {
      socket.end(JSON.stringify(errorAnswer(error)));
    }
  });
  await viaShortPath(path, (short) => new Promise<void>((done, fail) => server.on("error", fail).listen(short, done)));
  return () => {
    server.close();
    orNothing(() => rmSync(path));
    for (const caller of callers) caller.destroy();
  };
}

function isStillThere(caller: Socket): Promise<boolean> {
  return new Promise((resolve) => caller.write("\n", (error) => resolve(!error)));
}

/** Whether the process exists, even if it is suspended. */
export async function isAlive(path: string): Promise<boolean> {
  try {
    (await connect(path)).destroy();
    return true;
  } catch (error) {
    return !["ECONNREFUSED", "ENOENT", "ENOTSOCK"].includes(codeOf(error));
  }
}

/** Removes those of some sockets whose process has gone, and gives the rest. */
export async function sweep(paths: string[]): Promise<string[]> {
  const alive = await Promise.all(paths.map(isAlive));
  for (const path of paths.filter((_, place) => !alive[place])) orNothing(() => rmSync(path));
  return paths.filter((_, place) => alive[place]);
}

/** Stays on the line, and resolves when the process at the other end has gone. */
export async function untilGone(path: string): Promise<void> {
  await connect(path).then(
    // A timer that has been ended by its marker may be frozen, and must not keep this process.
    (socket) => readAll(socket.unref(), "close"),
    () => undefined,
  );
}

/** With no order, it only asks for an answer. */
export async function ask<T>(path: string, order?: object, timeoutMs: number = ANSWER_TIMEOUT_MS): Promise<T> {
  const socket = await connect(path).catch(() => undefined);
  socket?.setTimeout(timeoutMs, () => socket.destroy()).end(order ? JSON.stringify(order) : "");
  const text = socket ? await readAll(socket, "close") : "";
  return openAnswer(text, "The timer did not answer, so nothing was changed. Look at it again, or cancel it.");
}

function connect(path: string): Promise<Socket> {
  return viaShortPath(path, (short) => {
    const socket = createConnection(short);
    return new Promise((done, fail) => socket.on("error", fail).on("connect", () => done(socket)));
  });
}

function readAll(socket: Socket, last: "end" | "close"): Promise<string> {
  const chunks: string[] = [];
  socket.setEncoding("utf8").on("data", (chunk: string) => chunks.push(chunk));
  return new Promise((done) => socket.on("error", () => done("")).on(last, () => done(chunks.join(""))));
}

/** A socket under a very long home folder is reached through a link that lasts only for the call. */
async function viaShortPath<T>(path: string, use: (short: string) => Promise<T>): Promise<T> {
  if (Buffer.byteLength(path) <= LONGEST_PATH) return use(path);
  const folder = mkdtempSync("/tmp/power-commands-");
  try {
    symlinkSync(dirname(path), `${folder}/link`);
    return await use(`${folder}/link/${basename(path)}`);
  } finally {
    rmSync(`${folder}/link`, { force: true });
    rmdirSync(folder);
  }
}
