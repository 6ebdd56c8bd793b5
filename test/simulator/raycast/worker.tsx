// Runs one launch of a built command, in a thread of its own, as Raycast does.

// This import comes first, so that React is loaded through it.
import type { Clock } from "@sinonjs/fake-timers";
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { createElement, type FC, StrictMode } from "react";
import { api, navigation, post } from "./api";
import { keepCompiledCode, runFile } from "./compile";
import { actionsOf, handlerOf, idAt, select, type Selection, toFrame } from "./frame";
import { hrtime, type Input, type Launch } from "./protocol";
import { createRenderer, type Element } from "./render";

const launch = workerData as Launch;
const load = (name: string): unknown => (name === "@raycast/api" ? api : module.require(name));

let clock: Clock | undefined;
if (launch.clock === "fake" && launch.mode !== "no-view") {
  const { install } = load("./fake-timers.js") as typeof import("@sinonjs/fake-timers");
  clock = install({
    now: Date.now(),
    shouldClearNativeTimers: true,
    toFake: ["Date", "setTimeout", "clearTimeout", "setInterval", "clearInterval"],
  });
}

let tree: Element;
let selected: Selection = { place: 0 };
const postFrame = (): void => post({ hrtime: hrtime(), frame: toFrame(tree, selected.place) });
let render: ReturnType<typeof createRenderer>;

/** Lets React render and run its effects. */
async function settle(): Promise<void> {
  for (let turn = 0; turn < 6; turn++) await new Promise(setImmediate);
}

function choose(choices: (number | string)[]): void {
  const actions = actionsOf(tree, selected.place);
  const chosen = choices.map((choice) => {
    const action = typeof choice === "number" ? actions[choice] : actions.find(({ props }) => props.title === choice);
    if (!action && typeof choice === "string") throw new Error(`This screen has no action "${choice}".`);
    return (action && handlerOf(action, tree)) as (() => void) | undefined;
  });
  // Posted from a microtask, so that the benchmark doesn't time the message.
  const pressedAt = hrtime();
  queueMicrotask(() => post({ pressedAt }));
  for (const onAction of chosen) onAction?.();
  if (launch.unloadsAfterAction) process.exit();
}

async function handle(input: Input): Promise<void> {
  if ("choose" in input) choose(input.choose);
  // The worker lives on after Escape, so that a test can tell whether the command stopped its own timers.
  if ("escape" in input) (navigation.pushed.pop() ? navigation.onChange : () => render(null))();
  if ("select" in input) {
    if (input.select < 0) throw new Error("This list has no such row.");
    selected = { place: input.select, id: idAt(tree, input.select) };
    postFrame();
  }
  if ("type" in input) {
    (tree.children.at(-1)?.props.onSearchTextChange as (text: string) => void)(input.type);
    if (input.thenChoose) choose([0]);
  }
  if ("jump" in input) clock?.setSystemTime(Date.now() + input.jump);
  const ms = "pass" in input ? input.pass : 0;
  for (let left = ms; left > 0; left -= 100) {
    await (clock ? clock.tick(Math.min(left, 100)) : sleep(Math.min(left, 100)));
    await settle();
  }
  await settle();
  post({ done: true });
}

function show(Command: FC<Partial<Launch>>): void {
  const { arguments: args, launchContext } = launch;
  render = createRenderer((root) => {
    tree = root;
    if (navigation.pushed.length === 0) selected = select(root, selected);
    postFrame();
  });
  // Everyone who installs from source gets StrictMode, and so every effect twice. Views under a pushed one run on.
  navigation.onChange = () =>
    render(
      createElement(StrictMode, null, createElement(Command, { arguments: args, launchContext }), ...navigation.pushed),
    );
  navigation.onChange();
  parentPort?.on("message", handle);
  void settle().then(() => {
    keepCompiledCode();
    post({ done: true });
  });
}

/** A tool or a no-view command is unloaded as soon as it returns. */
async function call(): Promise<void> {
  try {
    const confirmation = await bundle.exports.confirmation?.(launch.arguments ?? {});
    if (confirmation) post({ effect: "confirmation", options: confirmation });
    post({ effect: "result", options: await bundle.exports.default(launch.arguments ?? {}) });
  } catch (error) {
    if (launch.mode !== "tool") throw error;
    post({ effect: "result", value: (error as Error).message });
  }
  process.exit();
}

const bundle = { exports: {} as { default: FC<object>; confirmation?: (input: object) => unknown } };
runFile(launch.bundle, bundle, load);
if (launch.mode === "tool" || launch.mode === "no-view") void call();
else show(bundle.exports.default);
