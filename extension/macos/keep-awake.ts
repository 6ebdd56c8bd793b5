import { runTool } from "./run-tool";

/** Holds off idle sleep until the returned function is called, or this process ends in any way at all. */
export function keepAwake(): () => void {
  const release = new AbortController();
  void runTool("/usr/bin/caffeinate", ["-i", "-w", String(process.pid)], { timeoutMs: 0, signal: release.signal });
  return () => release.abort();
}
