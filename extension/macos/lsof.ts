// What lsof tells of the user's own processes. It is only a hint, so each reading gives what it can, and never fails.
import { basename } from "node:path";
import { plainText } from "../base/plain-text";
import { homeFolder } from "../base/system-path";
import { SECOND } from "../base/time";
import { runTool } from "./run-tool";

/** lsof exits with 1 if any pid has gone, is another user's or has nothing to show, and still prints the rest. */
async function lsof(args: string[]): Promise<string> {
  const options = { env: { LC_ALL: "en_US.UTF-8" }, timeoutMs: SECOND };
  // Without -b it touches every mounted volume, and hangs on a share that has gone. -w drops its warnings about that.
  return (await runTool("/usr/sbin/lsof", ["-b", "-w", ...args], options)).stdout;
}

/** The name of each process's working folder, by pid. */
export async function readFolders(pids: number[]): Promise<Map<number, string>> {
  const output = await lsof(["-a", "-d", "cwd", "-p", pids.join(), "-Fn"]);
  const rows = [...output.matchAll(/^p(\d+)\n(?:f.*\n)?n(\/.*)\n/gm)];
  return new Map(rows.map(([, pid, path = ""]) => [Number(pid), nameOfFolder(path)]));
}

export const nameOfFolder = (path: string): string => (path === homeFolder() ? "~" : plainText(basename(path)) || "/");

/** The `pids` that listen on a port. */
export async function readListeners(pids: number[]): Promise<Set<number>> {
  const output = await lsof(["-nP", "-a", "-iTCP", "-sTCP:LISTEN", "-p", pids.join(), "-Fp"]);
  return new Set([...output.matchAll(/^p(\d+)\n/gm)].map(([, pid]) => Number(pid)));
}
