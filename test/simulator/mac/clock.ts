// Preloaded through NODE_OPTIONS to give a timer's waiting process a clock that moves only when sim/clock says so.
// Each line there is "pass <ms>", or "jump <ms>" for a sleep. sim/clock-done lists the lines that are done.
import { on } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync, watch } from "node:fs";
import { useTerminals } from "./terminals";
import { askServer, type Done } from "./tool-server";

const { setTimeout: sleep } = process.getBuiltinModule("node:timers/promises");

interface Options {
  timeout: number;
  env: NodeJS.ProcessEnv;
}

/** What a call gives in place of a child, when the server answers it. */
const NO_CHILD = {};

async function drive(sim: string): Promise<void> {
  // Every other Node process preloads this file too, and should not pay for the library.
  const { createClock } = module.require("./fake-timers.js") as typeof import("@sinonjs/fake-timers");
  const clock = createClock(Date.now());
  Object.assign(globalThis, { setTimeout: clock.setTimeout, clearTimeout: clock.clearTimeout });
  Date.now = () => clock.now;
  // A busy terminal has gone on writing, however long the test took to get here.
  useTerminals(`${sim}/..`, clock.now);

  // Time stands still while the process waits for a reading, but not for a dialog or caffeinate.
  let readings = 0;
  let onAnswer: (() => void) | undefined;
  const answered = (): Promise<unknown> =>
    Promise.race([sleep(2), new Promise<void>((done) => (onAnswer = done))]).then(() => new Promise(setImmediate));
  const children = process.getBuiltinModule("node:child_process");
  const execFile = children.execFile as (file: string, args: string[], options: Options, done: Done) => object;
  Object.assign(children, {
    execFile(file: string, args: string[], options: Options, done: Done) {
      if (/caffeinate$/.test(file) || args[1]?.includes("display dialog")) return execFile(file, args, options, done);
      readings++;
      const isScript = file.endsWith("osascript");
      const finish: Done = (...result) => {
        // A slow tool: the process goes on ticking meanwhile, so it sees no gap.
        const takes = `${sim}/${isScript ? "script" : "reading"}-takes`;
        if (existsSync(takes)) clock.tick(Number(readFileSync(takes, "utf8")));
        readings--;
        done(...result);
        if (readings === 0) onAnswer?.();
      };
      const env = { ...options.env, SIMULATED_NOW: String(clock.now) };
      const replies = readdirSync(`${sim}/replies`);
      const hangs = replies.some((name) => name.endsWith(".hang"));
      const isPlain = !isScript && !hangs && !replies.some((name) => name.endsWith(".stderr")) && existsSync(file);
      if (isPlain) {
        askServer(file, args, env, finish);
        return NO_CHILD;
      }
      // There is no need to sit through the whole timeout of a tool that was told to hang.
      return execFile(file, args, { ...options, env, timeout: hangs ? options.timeout / 5 : options.timeout }, finish);
    },
  });
  // The second between two opening looks passes at once, and a large folder is read in no time.
  const promises = process.getBuiltinModule("node:timers/promises");
  // Once orders move the clock, such a pause is taken out of the next one, so that they keep to their seconds.
  let borrowed = 0;
  let pauses = 0;
  let isDriven = false;
  const { setImmediate: realImmediate } = promises;
  Object.assign(promises, {
    async setTimeout(ms: number) {
      pauses++;
      while (readings > 0) await sleep(1);
      pauses--;
      borrowed += isDriven ? ms : 0;
      clock.tick(ms);
    },
    setImmediate: () => (readings++, realImmediate().finally(() => readings--)),
  });
  async function settle(): Promise<void> {
    do await (readings + pauses > 0 ? answered() : new Promise(setImmediate));
    while (readings + pauses > 0 || process.getActiveResourcesInfo().some((name) => name.startsWith("FSReq")));
  }

  async function carryOut(line: string): Promise<void> {
    const [order, ms] = line.split(" ");
    isDriven = true;
    if (order === "jump") clock.setSystemTime(clock.now + Number(ms));
    for (let left = order === "pass" ? Number(ms) : 0; left > 0; left -= 1000) {
      useTerminals(`${sim}/..`, clock.now);
      const repaid = Math.min(borrowed, left, 1000);
      borrowed -= repaid;
      clock.tick(Math.min(left, 1000) - repaid);
      await settle();
    }
  }

  const file = `${sim}/clock`;
  const orders = (): string[] => readFileSync(file, "utf8").split("\n").slice(0, -1);
  const changes = on(watch(file), "change");
  let next = orders().length;
  while ((await changes.next()) && existsSync(file)) {
    for (const line of orders().slice(next)) {
      await carryOut(line);
      appendFileSync(`${sim}/clock-done`, `${next++} ${process.pid}\n`);
    }
  }
  // The simulated Mac has gone, and with it any time for this process.
  process.exit();
}

if (process.argv[2] === "wait") void drive(`${process.env.POWER_COMMANDS_SYSROOT}/sim`);
