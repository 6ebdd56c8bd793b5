// Times our own code against the simulator: npm run bench -- [part…] docs/benchmark.md has the method.
import { cpus } from "node:os";
import { buildAll } from "../../test/simulator/build";
import { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { measureCli } from "./cli";
import { measureCommands } from "./commands";
import { measureGrammar } from "./grammar";
import type { Figure } from "./measure";
import { measureNotices } from "./notices";
import { measureTimer } from "./timer";
import { measureMemory, measureWaiting } from "./waiting";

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
  // With this set, Node 20 takes three times as long to start, which would flatter every ratio.
  delete process.env.NODE_EXTRA_CA_CERTS;
  buildAll();
  console.log(`Node ${process.version}, ${process.platform}, ${cpus().length} × ${cpus()[0]?.model}`);
  if (!Reflect.get(process.config.variables, "node_use_node_snapshot")) {
    console.log("This Node has no startup snapshot, so its slow start flatters the ratios. Use an official build.");
  }
  const parts = {
    commands: measureCommands,
    cli: measureCli,
    grammar: measureGrammar,
    timer: measureTimer,
    notices: measureNotices,
    waiting: measureWaiting,
    memory: measureMemory,
  };
  for (const [name, measure] of Object.entries(parts)) {
    if (process.argv.length > 2 && !process.argv.includes(name)) continue;
    const mac = new SimulatedMac();
    (await measure(mac).finally(() => mac.dispose())).forEach(report);
  }
}

void bench();
