// Each process listens on a socket of its own, and has the lock if it then finds nobody else listening. So a holder
// that was killed leaves nothing that has to be taken from it.
import { existsSync, readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { statePath } from "../base/system-path";
import { ask, isAlive, listen, sweep } from "./socket";
import { Store } from "./store";

const TRIES = 200;

/** Another process has the lock. */
export class Busy extends Error {
  constructor() {
    super("Another Power Commands is in the middle of a change, so nothing was changed. Try again.");
  }
}

/** Runs `work` while no other process runs any under the same name. */
export async function withLock<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  new Store().prepare();
  const release = await takeLock(name);
  try {
    return await work();
  } finally {
    release();
  }
}

/**
 * Takes a lock, and gives a function that lets go. It throws `Busy` in the end, or unless it `waits`, as soon as
 * another has the lock.
 */
export async function takeLock(name: string, { waits = true }: { waits?: boolean } = {}): Promise<() => void> {
  for (let tries = 1; tries <= TRIES; tries++) {
    const own = statePath(`${name}-${Math.random().toString(36).slice(2, 10)}.sock`);
    let isTaken = false;
    const release = await listen(own, () => isTaken);
    const others = await findOthers(name, own).catch(() => undefined);
    // Ours can have been taken for a dead one in the instant before it was listened on. Then nobody can see it.
    isTaken = others?.length === 0 && existsSync(own);
    if (isTaken) return release;
    release();
    // Two that come together both step back, and then neither has it.
    if (!waits && (await isTakenByAny(others ?? []))) break;
    await sleep(Math.random() * Math.min(150, 10 * tries));
  }
  throw new Busy();
}

function findOthers(name: string, own: string): Promise<string[]> {
  const paths = readdirSync(statePath()).filter((file) => new RegExp(`^${name}-\\w+\\.sock$`).test(file));
  return sweep(paths.map((file) => statePath(file)).filter((path) => path !== own));
}

async function isTakenByAny(paths: string[]): Promise<boolean> {
  const taken = await Promise.all(paths.map((path) => ask<boolean>(path).catch(() => isAlive(path))));
  return taken.includes(true);
}
