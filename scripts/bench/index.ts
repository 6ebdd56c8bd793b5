// Times our own code against the simulator. docs/benchmark.md has the method.
import { cpus } from "node:os";
import { buildAll } from "../../test/simulator/build";
import { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { measureCommands } from "./commands";
import type { Figure } from "./measure";
import { measureTimer } from "./timer";

function report({ name, unit, ours, baseline, limit }: Figure): void {
  const value = ours / (baseline ?? 1);
  const against = baseline === undefined ? "" : ` against ${baseline.toFixed(2)} ${unit}, ratio ${value.toFixed(2)}`;
  const holds = value >= 0 && value <= limit;
  console.log(
    `${holds ? "ok  " : "OVER"} ${name}: ${ours.toFixed(unit === "%" ? 3 : 2)} ${unit}${against} (limit ${limit})`,
  );
  if (!holds) process.exitCode = 1;
}

async function bench(): Promise<void> {
  buildAll();
  console.log(`Node ${process.version}, ${process.platform}, ${cpus().length} × ${cpus()[0]?.model}`);
  for (const measure of [measureCommands, measureTimer]) {
    const mac = new SimulatedMac();
    (await measure(mac).finally(() => mac.dispose())).forEach(report);
  }
}

void bench();
