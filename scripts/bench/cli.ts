import { join } from "node:path";
import type { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { ROOT } from "../ray";
import { type Figure, nodeStartUp, sideBySide } from "./measure";

const LIMITS = {
  "--version": 1.5,
  "status --json": 1.5,
  "restart 11pm --dry-run --json": 1.5,
  // More than a start: it also waits for `defaults` to give the clock format.
  "restart 11pm --dry-run": undefined,
};

export async function measureCli(mac: SimulatedMac): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [line, limit] of Object.entries(LIMITS)) {
    const args = [join(ROOT, "bin/power-commands.cjs"), ...line.split(" ")];
    const times = await sideBySide(31, () => nodeStartUp(args, mac.env), nodeStartUp);
    figures.push({ name: `power-commands ${line}`, unit: "ms", ...times, limit });
  }
  return figures;
}
