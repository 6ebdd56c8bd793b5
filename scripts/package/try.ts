// Installs each package as a user or a store would, outside the checkout, and runs it against the simulator.
// It needs the registry, and packing rewrites files that the Jest suites run, so it is not one of them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { name, version } from "../../package.json";
import { unzipWorkflow } from "../../test/simulator/alfred";
import { buildSimulator } from "../../test/simulator/build";
import { runAgent } from "../../test/simulator/mac/launchd";
import { SimulatedMac } from "../../test/simulator/mac/simulated-mac";
import { Run } from "../../test/simulator/raycast/run";
import { until } from "../../test/simulator/until";
import { ROOT } from "../ray";

const RELEASE = join(ROOT, "release");
const FROM_SOURCE = [
  "LICENSE",
  "README.md",
  "assets/detach.cjs",
  "assets/node.sh",
  "assets/power.node",
  "assets/schedule.cjs",
  "assets/timer.cjs",
  "bin/power-commands.cjs",
  "package.json",
];

const scratch = fs.mkdtempSync(join(tmpdir(), "power-commands-"));

function run(file: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = process.env): string {
  return execFileSync(file, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

/** Every file and link below a folder. */
function filesIn(folder: string): { path: string; stats: fs.Stats }[] {
  const paths = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => join(folder, path));
  return paths.map((path) => ({ path, stats: fs.lstatSync(path) })).filter(({ stats }) => !stats.isDirectory());
}

function assertOnlyTextAndPictures(folder: string): void {
  for (const { path, stats } of filesIn(folder)) {
    assert(stats.isFile(), `${path} is a link.`);
    if (path.endsWith(".png")) continue;
    const text = fs.readFileSync(path, "utf8");
    assert(!text.includes("\0"), `${path} is a binary.`);
    assert(!text.includes(`${ROOT}/`), `${path} names this checkout.`);
  }
}

/** `act` restarts now, and then sets a timer to sleep. */
async function tryOnMac(
  what: string,
  route: "addon" | "loginwindow",
  act: (mac: SimulatedMac) => unknown,
): Promise<void> {
  const mac = new SimulatedMac();
  try {
    // The simulator brings its own addon, which a package that has none must not find.
    if (route !== "addon") fs.rmSync(mac.path("power.node"));
    await act(mac);
    await until(() => mac.events().length > 1);
    assert.deepEqual(
      mac.received().map((each) => `${each.event} ${each.route}`),
      [`aevt/rest ${route}`, `aevt/slep ${route}`],
    );
    console.log(`${what} restarts the simulated Mac, and sets a timer that fires.`);
  } finally {
    await mac.dispose();
  }
}

function pack(): string {
  const output = run("npm", ["pack", "--json", "--pack-destination", scratch], ROOT);
  const [{ filename, files }] = JSON.parse(output) as [{ filename: string; files: { path: string }[] }];
  assert.deepEqual(files.map(({ path }) => path).sort(), FROM_SOURCE);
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
  const folder = fs.mkdtempSync(join(scratch, "path-"));
  for (const tool of ["cc", "c++", "gcc", "g++", "clang", "clang++", "make", "zig"]) {
    fs.writeFileSync(join(folder, tool), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
  }
  // npm gives its scripts this project's own tools, which a user does not have.
  const path = (process.env.PATH ?? "").split(delimiter).filter((entry) => !entry.endsWith("node_modules/.bin"));
  return { ...process.env, PATH: [folder, ...path].join(delimiter) };
}

async function tryInstalling(what: string, source: string): Promise<string> {
  const folder = fs.mkdtempSync(join(scratch, "install-"));
  run("npm", ["install", "--prefix", folder, source], folder, withoutCompilers());
  const addon = (root: string): Buffer => fs.readFileSync(join(root, "assets/power.node"));
  assert(addon(join(folder, "node_modules", name)).equals(addon(ROOT)));
  await tryOnMac(what, "addon", async (mac) => {
    const cli = (...args: string[]): string => run(join(folder, "node_modules/.bin", name), args, folder, mac.env);
    cli("restart", "Mondays 4am", "--yes");
    fs.rmSync(join(mac.state, "schedule-check.json"));
    await runAgent(mac);
    cli("check");
    cli("schedules", "remove", "all");
    cli("restart", "--yes", "--countdown", "0");
    cli("sleep", "2s", "--yes");
  });
  return join(folder, "node_modules");
}

async function tryTarball(): Promise<void> {
  const modules = await tryInstalling("The package for npm", join(RELEASE, `${name}-${version}.tgz`));
  assert.deepEqual(
    fs.readdirSync(modules).filter((each) => !each.startsWith(".")),
    [name],
  );
  const files = filesIn(join(modules, name));
  assert.equal(files.filter(({ path }) => /\/(man|completions)\/[^/]+$/.test(path)).length, 4);
  const bytes = files.reduce((total, { stats }) => total + stats.size, 0);
  assert(bytes < 1.5e6, `It is ${bytes} bytes.`);
  console.log(`It has no dependencies, and is ${(bytes / 1e6).toFixed(2)} MB installed.`);
}

async function tryStore(): Promise<void> {
  const folder = join(scratch, "store");
  assertOnlyTextAndPictures(join(RELEASE, "store"));
  fs.cpSync(join(RELEASE, "store"), folder, { recursive: true });
  const read = (path: string): string => fs.readFileSync(join(folder, path), "utf8");
  assert(!read("package-lock.json").includes('"resolved"'), "The lock file names a registry.");
  assert.equal(read("assets/timer.cjs"), fs.readFileSync(join(ROOT, "assets/timer.cjs"), "utf8"));
  assert(read("assets/timer.cjs").includes("function advance("), "The timer's script is minified.");

  run("npm", ["ci"], folder, withoutCompilers());
  const step = (tool: string, ...args: string[]): string => run(join(folder, "node_modules/.bin", tool), args, folder);
  step("eslint", "src/**", "--max-warnings=0");
  step("prettier", "src/**", "--list-different");
  step("ray", "build", "-e", "dist", "-o", "dist", "-I");

  await tryOnMac("The Store's folder passes its steps, and", "loginwindow", async ({ env }) => {
    const options = {
      env,
      dist: join(folder, "dist"),
      clock: "real",
      preferences: { confirm: false, countdown: "0" },
    } as const;
    const setup = new Run("check-setup", options);
    await until(() => setup.text.includes("Route: Through osascript"));
    await setup.dispose();
    assert.doesNotMatch(setup.text, /❌/);
    for (const [command, when] of [
      ["restart", ""],
      ["sleep", "2s"],
    ] as const) {
      const launch = new Run(command, { ...options, arguments: { when } });
      await until(() => launch.hud);
    }
  });
}

async function tryWorkflow(): Promise<void> {
  const folder = unzipWorkflow(join(scratch, "workflow"), join(RELEASE, "power-commands.alfredworkflow"));
  assertOnlyTextAndPictures(folder);
  await tryOnMac("The Alfred workflow", "loginwindow", (mac) => {
    const env = { ...mac.env, PATH: dirname(process.execPath), restart_confirm: "0", restart_countdown: "0" };
    const script = (...args: string[]): string => run("/bin/bash", ["./run.sh", ...args], folder, env);
    script("run", "restart", "");
    const { items } = JSON.parse(script("filter", "sleep", "2s")) as { items: [{ arg: string }] };
    script("run", "sleep", items[0].arg);
  });
}

async function tryAll(): Promise<void> {
  buildSimulator();
  run("npm", ["run", "package"], ROOT);
  await tryTarball();
  await tryWorkflow();
  await tryStore();
  await tryInstalling("An install from npm pack", pack());
  await tryInstalling("An install from git", commit());
}

void tryAll().finally(() => fs.rmSync(scratch, { recursive: true, force: true }));
