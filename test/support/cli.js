// Runs the built command line against the simulated Mac.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../simulator/paths";
import { mac, until } from "./fixture";

export const CLI = join(ROOT, "bin/power-commands.cjs");

let started = [];

afterEach(() => {
  for (const child of started) child.kill("SIGKILL");
  started = [];
});

/** Starts a program. What it has printed so far can be read at any time, and `done` adds its status. */
export function start(file, args, { env, ...options } = {}) {
  const child = spawn(file, args, { env: { ...mac.env, ...env }, ...options });
  started.push(child);
  const run = { child, stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (run[stream] += text));
  run.shows = (text) => until(() => (run.stdout + run.stderr).includes(text));
  run.done = new Promise((resolve) =>
    child.on("close", (status) => resolve({ status, stdout: run.stdout, stderr: run.stderr })),
  );
  return run;
}

/** A string is split at its spaces, as a shell would. */
const argsOf = (line) => (typeof line === "string" ? line.split(" ").filter(Boolean) : line);

export const startCli = (line, options) => start(process.execPath, [CLI, ...argsOf(line)], options);
export const cli = (line, options) => startCli(line, options).done;

/** Starts it in a real pseudo-terminal, in which both streams arrive as `stdout`. */
export function startInTerminal(line, options) {
  const run = start(join(ROOT, "build/simulator/terminal"), [process.execPath, CLI, ...argsOf(line)], options);
  run.type = (keys) => run.child.stdin.write(keys);
  return run;
}

/** A preload with which `mac.write("skew", ms)` moves the wall clock of a front, as a sleep does. */
export const skewedClock = () =>
  mac.preload(`
    const now = Date.now, fs = require("node:fs"), file = __dirname + "/skew";
    Date.now = () => now() + (fs.existsSync(file) ? Number(fs.readFileSync(file, "utf8")) : 0);
  `);
