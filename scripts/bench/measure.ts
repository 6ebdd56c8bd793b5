import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

export interface Figure {
  name: string;
  unit: string;
  ours: number;
  /** What ours is compared with. Without one, the limit applies to ours itself. */
  baseline?: number;
  /** A figure without one is only reported. */
  limit?: number;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

/** Takes the two measurements in turn, so that both see the same machine, and gives their medians. */
export async function sideBySide(
  rounds: number,
  ours: () => Promise<number>,
  baseline: () => Promise<number>,
): Promise<{ ours: number; baseline: number }> {
  const pairs: [number, number][] = [];
  while (pairs.length < rounds) pairs.push([await ours(), await baseline()]);
  return { ours: median(pairs.map(([first]) => first)), baseline: median(pairs.map(([, second]) => second)) };
}

/** How long Node takes to run with these arguments. With none, it runs an empty script. */
export function nodeStartUp(args: string[] = ["-e", ""], env?: NodeJS.ProcessEnv): Promise<number> {
  return runTime(process.execPath, args, { env });
}

/** It throws unless the program succeeds, and prints what is expected. */
export async function runTime(file: string, args: string[], options: SpawnSyncOptions, expected = ""): Promise<number> {
  // The last measurement's processes have to be out of the way.
  await sleep(200);
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(file, args, options);
  const ms = performance.now() - start;
  if (status !== 0 || !String(stdout).includes(expected)) throw new Error(`${stdout}${stderr}`);
  return ms;
}
