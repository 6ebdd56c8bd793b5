import { emitKeypressEvents, type Key } from "node:readline";

export const interactive = Boolean(process.stdin.isTTY && process.stdout.isTTY);

let lastShown = "";

/** Draws a screen, unless it is the one that is already there. */
export function draw(heading: string, text: string, keys: string[]): void {
  const lines = [...text.split("\n"), "", keys.join("  ")];
  const screen = [`┌── ${heading} (simulated)`, ...lines.map((line) => `│ ${line}`), "└──"].join("\n");
  if (screen !== lastShown) console.log((lastShown = screen));
}

/** Passes on the name of each key, until the returned function is called. */
export function readKeys(onKey: (name: string) => void): () => void {
  if (!interactive) return () => undefined;
  emitKeypressEvents(process.stdin.setRawMode(true));
  process.stdin.on("keypress", (_: string, { name = "", ctrl }: Key) => onKey(ctrl ? `ctrl-${name}` : name));
  return () => process.stdin.setRawMode(false).pause();
}
