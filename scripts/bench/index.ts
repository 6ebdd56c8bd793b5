// Times our own code against the simulator. docs/benchmark.md has the method.
import { cpus } from "node:os";
import { buildAll } from "../../test/simulator/build";
import { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { measureCli } from "./cli";
import { measureCommands } from "./commands";
import type { Figure } from "./measure";
import { measureTimer } from "./timer";

function report({ name, unit, ours, baseline, limit }: Figure): void {
  const value = ours / (baseline ?? 1);
  const against = baseline === undefined ? "" : ` against ${baseline.toFixed(2)} ${unit}, ratio ${value.toFixed(2)}`;
  const holds = value >= 0 && value <= (limit ?? Infinity);
  console.log(
    `${holds ? "ok  " : "OVER"} ${name}: ${ours.toFixed(unit === "%" ? 3 : 2)} ${unit}${against} (limit ${limit ?? "none"})`,
  );
  if (!holds) process.exitCode = 1;
}

async function bench(): Promise<void> {
  // With this set, Node 20 takes three times as long to start, which would flatter every ratio.
  delete process.env.NODE_EXTRA_CA_CERTS;
  buildAll();
  console.log(`Node ${process.version}, ${process.platform}, ${cpus().length} × ${cpus()[0]?.model}`);
  for (const measure of [measureCommands, measureCli, measureTimer]) {
    const mac = new SimulatedMac();
    (await measure(mac).finally(() => mac.dispose())).forEach(report);
  }
}

void bench();
