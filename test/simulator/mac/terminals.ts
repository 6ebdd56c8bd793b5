// Invented terminals, whose times move as a Mac's do: a write sets mtime, and a read sets atime as it starts to wait.
import { existsSync, readdirSync, readFileSync, renameSync, statSync, utimesSync, writeFileSync } from "node:fs";

export interface Terminal {
  isRaw?: boolean;
  /** Echo is off, as for a password. */
  hidesKeys?: boolean;
  /** Its program starts to wait for a key as soon as it has written. */
  isReading?: boolean;
  /** How often it is written to, and how often a key comes, by a timer's clock. */
  writesEveryMs?: number;
  readsEveryMs?: number;
  /** How long ago the last write was. */
  silentMs?: number;
}

/** How long before a command's last output its shell last waited for a key. */
const TYPED_BEFORE_MS = 5000;

/** Opens a terminal on the Mac in some folder, or changes what goes on in one. */
export function setTerminal(root: string, number: number, terminal: Terminal): void {
  const name = `ttys${String(number).padStart(3, "0")}`;
  writeFileSync(`${root}/sim/draft`, JSON.stringify(terminal));
  renameSync(`${root}/sim/draft`, `${root}/sim/terminals/${name}`);
  const device = `${root}/dev/${name}`;
  if (existsSync(device)) return;
  const wroteAt = Date.now() - (terminal.silentMs ?? 0);
  const readAt = terminal.isReading || terminal.readsEveryMs ? wroteAt : wroteAt - TYPED_BEFORE_MS;
  writeFileSync(device, "");
  utimesSync(device, new Date(readAt), new Date(wroteAt));
}

export function terminalAt(root: string, name: string): Terminal {
  return JSON.parse(readFileSync(`${root}/sim/terminals/${name}`, "utf8")) as Terminal;
}

/** Writes to and reads from the terminals that are due for it by now. */
export function useTerminals(root: string, now: number): void {
  for (const name of readdirSync(`${root}/sim/terminals`)) {
    const { writesEveryMs = Infinity, readsEveryMs = Infinity, isReading } = terminalAt(root, name);
    const times = statSync(`${root}/dev/${name}`, { throwIfNoEntry: false });
    if (!times) continue;
    const writes = now - times.mtimeMs >= writesEveryMs;
    const reads = now - times.atimeMs >= readsEveryMs || (writes && isReading);
    utimesSync(`${root}/dev/${name}`, new Date(reads ? now : times.atimeMs), new Date(writes ? now : times.mtimeMs));
  }
}
