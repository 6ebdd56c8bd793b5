import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** The command line of a live process on this machine. It is empty while the process exits, and a zombie has none. */
export function commandOf(pid: number): string | undefined {
  if (process.platform === "darwin") {
    const { stdout } = spawnSync("ps", ["-ww", "-o", "stat=,command=", "-p", String(pid)], { encoding: "utf8" });
    return /^\s*[^Z\s]\S* +(.*)/.exec(stdout)?.[1];
  }
  // Tests ask a hundred times a second, which is too often to start ps, or even to throw.
  if (!existsSync(`/proc/${pid}`)) return undefined;
  try {
    const command = readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ");
    // Its sockets stay open until its last thread has gone.
    return command || !/^State:\s+Z.*^Threads:\s+1$/ms.test(readFileSync(`/proc/${pid}/status`, "utf8"))
      ? command
      : undefined;
  } catch {
    return undefined;
  }
}
