// In `power-commands shut-down -- pg_dump db | gzip >dump.gz`, the work is only done once gzip is.
import { closeSync, fstatSync, openSync } from "node:fs";
import { listOf } from "../base/sentences";
import { pause, SECOND } from "../base/time";
import { type Process, readProcesses, startOf } from "../macos/processes";
import { isTerminal, onInterrupt, remark } from "./terminal";

/** A shell starts all the parts of a pipeline at once. */
const TOGETHER_MS = 2 * SECOND;
/** A pid that is this much lower than ours was given out later, after the numbers started over. */
const FAR_LOWER = 10_000;

function isPipe(descriptor: number): boolean {
  return fstatSync(descriptor).isFIFO();
}

/** Node takes the lowest free descriptor for the next file, so each that is closed needs something in its place. */
function letGoOf(descriptor: number): void {
  closeSync(descriptor);
  openSync("/dev/null", descriptor === 0 ? "r" : "w");
}

export class Pipeline {
  /** If the shell ends first, we are given another parent. So are the other parts, which is why they are found now. */
  private readonly found = isPipe(1) ? this.findLaterParts().catch(() => undefined) : Promise.resolve([]);

  /** Ends our part, and waits for the rest. It gives false if the user interrupted that. */
  async finish(): Promise<boolean> {
    // Node would also fail as it exits, if it had a terminal here that has since been closed.
    if (!isTerminal(2) || isPipe(0)) letGoOf(0);
    if (!isTerminal(1)) letGoOf(1);

    let wasInterrupted = false;
    const stopListening = onInterrupt(() => {
      wasInterrupted = true;
    });
    const parts = (await this.found) ?? (await this.findLaterParts().catch(() => []));
    let left = await stillRunning(parts);
    if (left.length > 0) {
      remark(`Waiting for the rest of the pipeline: ${listOf(left.map((each) => each.executable.name))}.`);
    }
    // After `2>&1 |`, the reader waits for this one too.
    if (left.length > 0 && isPipe(2)) letGoOf(2);
    for (let ms = 50; left.length > 0 && !wasInterrupted; ms = Math.min(2 * ms, 5 * SECOND)) {
      await pause(ms);
      left = await stillRunning(left);
    }
    stopListening();
    return !wasInterrupted;
  }

  /** The later parts of our pipeline have our parent, and were started just after us. */
  private async findLaterParts(): Promise<Process[]> {
    const all = await readProcesses();
    const own = all.find(({ pid }) => pid === process.pid);
    const isLater = ({ pid }: Process): boolean => pid > process.pid || pid < process.pid - FAR_LOWER;
    const isTogether = (other: Process): boolean => !own || Math.abs(startOf(other) - startOf(own)) <= TOGETHER_MS;
    // Whatever has lost its parent has launchd for one.
    return all.filter((each) => each.parent === process.ppid && each.parent > 1 && isLater(each) && isTogether(each));
  }
}

/** If that can't be read, they all may be. */
async function stillRunning(parts: Process[]): Promise<Process[]> {
  const all = parts.length > 0 ? await readProcesses().catch(() => parts) : [];
  return parts.filter(({ id }) => all.some((each) => each.id === id));
}
