import { plainText } from "./plain-text";
import { notUnderstood, readTool } from "./run-tool";

const PMSET = "/usr/bin/pmset";
const ROW = /^\s*pid (\d+)\((.*?)\): \[0x[\da-f]+\] +(?:[\d:]+ +)?(\w+) named: "(.*)"(.*)/;
const HOLDS_AWAKE = /^(Prevent(UserIdle(System|Display)|System)Sleep|No(Idle|Display)SleepAssertion)$/;

/** A process's request that the Mac stay awake. */
export interface Assertion {
  pid: number;
  process: string;
  reason: string;
  /** The process that it was made for, as when the audio server acts for a player. */
  forPid?: number;
}

export async function readAssertions(): Promise<Assertion[]> {
  const output = await readTool(PMSET, ["-g", "assertions"]);
  if (!/^(Assertion status system-wide|Listed by owning process):/m.test(output)) throw notUnderstood(PMSET);
  return output.split(/\n(?= *pid \d+\()/).flatMap((entry) => {
    const [, pid, name = "", type = "", reason = "", state = ""] = ROW.exec(entry) ?? [];
    if (!HOLDS_AWAKE.test(type) || /timed out|suspended/i.test(state)) return [];
    const forPid = Number(/^\s+Created for PID: (\d+)/m.exec(entry)?.[1]) || undefined;
    return { pid: Number(pid), process: plainText(name), reason: plainText(reason), forPid };
  });
}
