// Installs the command line as a user would, from the tarball and from git, and runs it against the simulator.
// It needs the registry, and packing rewrites files that the Jest suites run, so it is not one of them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildAll } from "../test/simulator/build";
import { SimulatedMac } from "../test/simulator/mac/simulated-mac";
import { until } from "../test/simulator/until";
import { ROOT } from "./ray";

const CONTENTS = [
  "LICENSE",
  "README.md",
  "assets/power.node",
  "assets/timer.cjs",
  "bin/power-commands.cjs",
  "package.json",
];

const scratch = mkdtempSync(join(tmpdir(), "power-commands-"));

function run(file: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = process.env): string {
  return execFileSync(file, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

function pack(): string {
  const output = run("npm", ["pack", "--json", "--pack-destination", scratch], ROOT);
  const [{ filename, files }] = JSON.parse(output) as [{ filename: string; files: { path: string }[] }];
  assert.deepEqual(files.map(({ path }) => path).sort(), CONTENTS);
  return join(scratch, filename);
}

/** A repository of the working tree, so that a change can be tried before it is committed. */
function commit(): string {
  const repository = join(scratch, "power-commands.git");
  const git = (...args: string[]): string => run("git", ["--git-dir", repository, "--work-tree", ROOT, ...args], ROOT);
  run("git", ["init", "--bare", repository], scratch);
  git("add", "--all");
  git("-c", "user.name=power-commands", "-c", "user.email=", "-c", "commit.gpgsign=false", "commit", "-m", "Try");
  return `git+${pathToFileURL(repository)}`;
}

/** An environment in which any attempt to compile fails. */
function withoutCompilers(): NodeJS.ProcessEnv {
  const folder = mkdtempSync(join(scratch, "path-"));
  for (const name of ["cc", "c++", "gcc", "g++", "clang", "clang++", "make", "zig"]) {
    writeFileSync(join(folder, name), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
  }
  // npm gives its scripts this project's own tools, which a user does not have.
  const path = (process.env.PATH ?? "").split(delimiter).filter((entry) => !entry.endsWith("node_modules/.bin"));
  return { ...process.env, PATH: [folder, ...path].join(delimiter) };
}

async function tryInstalling(name: string, source: string): Promise<void> {
  const folder = join(scratch, name);
  mkdirSync(folder);
  run("npm", ["install", "--prefix", folder, source], folder, withoutCompilers());
  // The simulator brings its own addon, so the real one is compared instead.
  const addon = (root: string): Buffer => readFileSync(join(root, "assets/power.node"));
  assert(addon(join(folder, "node_modules/power-commands")).equals(addon(ROOT)));

  const mac = new SimulatedMac();
  try {
    const cli = (...args: string[]): string =>
      run(join(folder, "node_modules/.bin/power-commands"), args, folder, mac.env);
    cli("check");
    cli("restart", "--yes", "--countdown", "0");
    cli("sleep", "2s", "--yes");
    await until(() => mac.events().length > 1);
    assert.deepEqual(mac.events(), ["aevt/rest", "aevt/slep"]);
    console.log(`Installed from ${name}, it restarts the simulated Mac and sets a timer that fires.`);
  } finally {
    await mac.dispose();
  }
}

async function tryBoth(): Promise<void> {
  buildAll();
  await tryInstalling("the tarball", pack());
  await tryInstalling("git", commit());
}

void tryBoth().finally(() => rmSync(scratch, { recursive: true, force: true }));
