// Runs one launch of a built command, in a thread of its own, as Raycast does.
import type { Clock } from "@sinonjs/fake-timers";
import { readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";
import { type FC, StrictMode } from "react";
import { api, post } from "./api";
import { actionsOf, toFrame } from "./frame";
import { hrtime, type Input, type Launch } from "./protocol";
import { createRenderer, type Element } from "./render";

const launch = workerData as Launch;
const load = (name: string): unknown => (name === "@raycast/api" ? api : module.require(name));

let clock: Clock | undefined;
if (launch.clock === "fake") {
  const { install } = load("@sinonjs/fake-timers") as typeof import("@sinonjs/fake-timers");
  clock = install({ now: Date.now(), toFake: ["Date", "setTimeout", "clearTimeout", "setInterval", "clearInterval"] });
}

let tree: Element;
const render = createRenderer((root) => {
  tree = root;
  post({ hrtime: hrtime(), frame: toFrame(root) });
});

/** Lets React render and run its effects. */
async function settle(): Promise<void> {
  for (let turn = 0; turn < 6; turn++) await new Promise(setImmediate);
}

function choose(choices: (number | string)[]): void {
  const actions = actionsOf(tree);
  const chosen = choices.map((choice) => {
    const action = typeof choice === "number" ? actions[choice] : actions.find(({ props }) => props.title === choice);
    if (!action && typeof choice === "string") throw new Error(`This screen has no action "${choice}".`);
    return action?.props.onAction as (() => void) | undefined;
  });
  // Posted from a microtask, so that the benchmark doesn't time the message.
  const pressedAt = hrtime();
  queueMicrotask(() => post({ pressedAt }));
  for (const onAction of chosen) onAction?.();
}

async function handle(input: Input): Promise<void> {
  if ("choose" in input) choose(input.choose);
  // The worker lives on after Escape, so that a test can tell whether the command stopped its own timers.
  if ("escape" in input) render(null);
  if ("jump" in input) clock?.setSystemTime(Date.now() + input.jump);
  const ms = "pass" in input ? input.pass : 0;
  for (let left = ms; left > 0; left -= 100) {
    clock?.tick(Math.min(left, 100));
    await settle();
  }
  await settle();
  post({ done: true });
}

const bundle = { exports: {} as { default: FC<Pick<Launch, "arguments" | "launchContext">> } };
compileFunction(readFileSync(launch.bundle, "utf8"), ["module", "exports", "require"])(bundle, bundle.exports, load);
const Command = bundle.exports.default;

// Everyone who installs from source gets StrictMode, and so every effect twice.
render(
  <StrictMode>
    <Command arguments={launch.arguments} launchContext={launch.launchContext} />
  </StrictMode>,
);
parentPort?.on("message", handle);
void settle().then(() => post({ done: true }));
