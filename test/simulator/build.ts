import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { compilerArguments } from "../../native/recipe";
import { bundle } from "../../scripts/bundle";
import { RAY_BUILD, rayCommand } from "../../scripts/ray";
import { ROOT, SIMULATOR, WORKFLOW } from "./paths";

/** Builds the product by the steps of `npm run build`, and the stand-ins that run it. */
export function buildAll(): void {
  bundle();
  buildExtension();
  buildWorkflow();
  buildSimulator();
}

/** What `ray build` reads, and what it writes. */
const EXTENSION = ["extension", "assets", "package.json", "package-lock.json", "ai.yaml", "tsconfig.json", "dist"];

/** A hash of every file at or below some paths. */
function hashOf(paths: string[]): string {
  const hash = createHash("sha256");
  for (const path of paths.map((each) => join(ROOT, each)).filter(existsSync)) {
    const below = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: "utf8" }) : [""];
    const files = below.map((name) => join(path, name)).filter((file) => statSync(file).isFile());
    for (const file of files.sort()) hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

/** It needs the bundles, and does nothing if neither the sources nor what was built from them have changed. */
export function buildExtension(): void {
  const stamp = join(ROOT, "build/extension.hash");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hashOf(EXTENSION)) return;
  run(process.execPath, rayCommand(RAY_BUILD));
  writeFileSync(stamp, hashOf(EXTENSION));
}

/** It needs the bundles. It runs in a process of its own, because Jest can't load the library for property lists. */
export function buildWorkflow(): void {
  const script = `require("./scripts/alfred").writeWorkflow(process.argv[1], { withAddon: true })`;
  run(process.execPath, ["--import", "tsx", "-e", script, relative(ROOT, WORKFLOW)]);
}

interface Program {
  source: string;
  output: string;
  args: string[];
}

/** The simulator's C++, and how it is compiled on a platform. */
export function programsFor(platform: NodeJS.Platform): Program[] {
  const isMac = platform === "darwin";
  const program = (name: string, output: string, args: string[]): Program => ({
    source: join(__dirname, "mac", name),
    output,
    args: [...args, "-Wall", "-Werror"],
  });
  // The stand-in is linked into the same file, so even on a Mac these calls can't reach CoreServices.
  const linking = isMac ? ["-undefined", "dynamic_lookup"] : [];
  return [
    program("apple-event-manager.cc", "power.node", [...compilerArguments(), "-fPIC", ...linking]),
    program("terminal.cc", "terminal", ["-std=c++17"]),
    program("tool.cc", "tool", ["-std=c++17", ...(isMac ? [] : ["-static"])]),
  ];
}

/** It needs a C++ compiler. */
export function buildSimulator(): void {
  mkdirSync(SIMULATOR, { recursive: true });
  for (const program of programsFor(process.platform)) compile(program);
  const options = { outdir: SIMULATOR, bundle: true, platform: "node", jsx: "automatic" } as const;
  const entryPoints = {
    worker: join(__dirname, "raycast/worker.tsx"),
    clock: join(__dirname, "mac/clock.ts"),
    faults: join(__dirname, "mac/faults.ts"),
    unkillable: join(__dirname, "mac/unkillable.ts"),
  };
  buildSync({ ...options, entryPoints, packages: "external", external: ["./fake-timers.js"] });
  // Nearly every test loads this library in a new process or thread, which is much quicker from one small file.
  buildSync({ ...options, entryPoints: { "fake-timers": require.resolve("@sinonjs/fake-timers") }, minify: true });
}

/** Does nothing if neither the source nor the arguments have changed. The addon's hold a hash of its own sources. */
function compile({ source, output, args }: Program): void {
  const file = join(SIMULATOR, output);
  const header = readFileSync(join(__dirname, "mac/process-table.h"));
  const hash = createHash("sha256").update(readFileSync(source)).update(header).update(args.join()).digest("hex");
  if (existsSync(file) && existsSync(`${file}.hash`) && readFileSync(`${file}.hash`, "utf8") === hash) return;
  run("c++", [source, ...args, "-o", file]);
  writeFileSync(`${file}.hash`, hash);
}

function run(command: string, args: string[]): void {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: ROOT, encoding: "utf8" });
  if (status !== 0)
    throw new Error(`The simulator needs \`${command}\` to work.\n${error?.message ?? stdout + stderr}`);
}
