import { notUnderstood, readTool } from "./run-tool";

const PMSET = "/usr/bin/pmset";

export interface Battery {
  percent: number;
  /** Whether the Mac is running on it. */
  isInUse: boolean;
}

/** The Mac's own battery, if it has one. A UPS does not count. */
export async function readBattery(): Promise<Battery | undefined> {
  const output = await readTool(PMSET, ["-g", "batt"]);
  const source = /drawing from '(.+)'/.exec(output)?.[1];
  const row = /^\s*-InternalBattery.*/m.exec(output)?.[0];
  const percent = row && /\s(\d+)%/.exec(row)?.[1];
  if (!source || (row && !percent)) throw notUnderstood(PMSET);
  return percent ? { percent: Number(percent), isInUse: source === "Battery Power" } : undefined;
}
