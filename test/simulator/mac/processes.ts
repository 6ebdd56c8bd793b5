import { execFileSync } from "node:child_process";

/** The live processes on this machine. Zombies have ended, and are left out. */
export function liveProcesses(): { pid: number; command: string }[] {
  return execFileSync("ps", ["-axww", "-o", "pid=,stat=,command="], { encoding: "utf8" })
    .split("\n")
    .flatMap((line) => {
      const [, pid, state, command = ""] = /^\s*(\d+) +(\S+) +(.*)$/.exec(line) ?? [];
      return pid && !state?.startsWith("Z") ? { pid: Number(pid), command } : [];
    });
}
