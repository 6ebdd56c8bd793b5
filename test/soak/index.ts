// npm run soak -- [rounds] [first seed]. It runs again as each lane, which plays one round after another.
import { fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { unzipWorkflow } from "../simulator/alfred";
import { buildAll } from "../simulator/build";
import { SimulatedMac } from "../simulator/mac/simulated-mac";
import { ROOT, SIMULATOR } from "../simulator/paths";
import { playTimerRound, type Verdict, WRONG } from "./round";
import { playScheduleRound } from "./schedule-round";

/** A round spends most of its time waiting for a deadline. */
const LANES = 4 * availableParallelism();

function playRound(seed: number): Promise<Verdict> {
  const mac = new SimulatedMac();
  process.env.POWER_COMMANDS_SYSROOT = mac.root;
  return (seed % 10 === 0 ? playScheduleRound : playTimerRound)(seed, mac).finally(() => mac.dispose());
}

async function soak(rounds: number, firstSeed: number): Promise<void> {
  if (!(Number.isInteger(rounds) && rounds > 0 && Number.isInteger(firstSeed))) {
    throw new Error("Give whole numbers: npm run soak -- [rounds] [first seed]");
  }
  buildAll();
  unzipWorkflow(join(ROOT, "build/workflow"));
  const [startedAt, wrong] = [Date.now(), [] as Verdict["wrong"]];
  let [dealt, played, fired] = [0, 0, 0];

  async function lane(): Promise<void> {
    const NODE_OPTIONS = `--require ${JSON.stringify(join(SIMULATOR, "faults.js"))}`;
    // Between rounds a lane has no simulated Mac, and must not find the real one.
    const env = { ...process.env, NODE_OPTIONS, NODE_EXTRA_CA_CERTS: undefined, POWER_COMMANDS_SYSROOT: SIMULATOR };
    const child = fork(__filename, { env });
    let seed = firstSeed;
    child.on("exit", (status) => status && fail(new Error(`The round with seed ${seed} crashed.`)));
    while (dealt < rounds) {
      child.send((seed = firstSeed + dealt++));
      const [verdict] = (await once(child, "message")) as [Verdict];
      fired += verdict.fired;
      wrong.push(...verdict.wrong);
      if (verdict.wrong.length > 0) {
        console.log(`Seed ${seed} fired ${verdict.wrong.join(", ")}. To replay: npm run soak -- 1 ${seed}`);
        console.log(verdict.log.map((line) => `  ${line}`).join("\n"));
      }
      if (++played % Math.ceil(rounds / 20) === 0) console.log(`${played} of ${rounds} rounds, ${wrong.length} wrong`);
    }
    child.disconnect();
  }

  await Promise.all(Array.from({ length: Math.min(LANES, rounds) }, lane));
  const counts = WRONG.map((kind) => `${wrong.filter((each) => each === kind).length} ${kind}`);
  const seconds = Math.round((Date.now() - startedAt) / 1000);
  console.log(`${rounds} rounds in ${seconds} s, with ${fired} firings. Wrong: ${counts.join(", ")}.`);
  if (wrong.length > 0) process.exitCode = 1;
  if (rounds >= 50 && fired === 0) throw new Error("Nothing fired, so nothing was shown.");
}

function fail(error: Error): void {
  console.error(error.message);
  process.exitCode = 1;
}

if (process.send) {
  process.on("message", async (seed: number) => process.send?.(await playRound(seed)));
} else {
  soak(Number(process.argv[2] ?? 10_000), Number(process.argv[3] ?? 1)).catch(fail);
}
