import { notUnderstood, readTool } from "./run-tool";

const IOREG = "/usr/sbin/ioreg";

/** Milliseconds since the last key or movement of the pointer. */
export async function readIdleTime(): Promise<number> {
  const nanoseconds = /"HIDIdleTime" = (\d+)\s/.exec(await readTool(IOREG, ["-c", "IOHIDSystem", "-d", "4"]))?.[1];
  if (!nanoseconds) throw notUnderstood(IOREG);
  return Number(nanoseconds) / 1e6;
}
