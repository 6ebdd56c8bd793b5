// Records what a release stores and what it calls things, for the tests to hold later builds to:
// npx tsx scripts/record-release.ts <commit>
import { buildSync } from "esbuild";
import { unzipSync } from "fflate";
import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "plist";
import { namesOf } from "../test/released/names";
import { buildSimulator } from "../test/simulator/build";
import * as outputs from "../test/simulator/mac/outputs";
import { SimulatedMac } from "../test/simulator/mac/simulated-mac";
import { until } from "../test/simulator/until";
import { ASSET_SCRIPTS } from "./bundle";
import { ROOT } from "./ray";

const [SECOND, HOUR] = [1000, 3_600_000];
const commit = process.argv[2] ?? "";
const source = join(ROOT, "build/recording", commit);
const record = join(ROOT, "test/released", commit);

const PENDING = [
  ...["1h", "after Notes quits", "after downloads", "after backup", "idle 20m", "battery 10%", "when done"],
  ...["when Notes finishes", "after the copy", "when playback stops", "when the network is quiet"],
  ...["3h and done", "when done or 3h", "after the backup and downloads", "when done except Notes"],
];
const SCHEDULES = [
  ...["shut-down weekdays 11pm", "sleep every night at 1 and done", "restart Mondays 4am --warning 2m"],
  "lock-screen daily 3am and idle 20m",
];
/** These are pending together. */
const SIDE_BY_SIDE = [
  ...["keep-awake forever --screen-on", "lock-screen 3h", "notify 2h", "notify when done"],
  "notify when make finishes",
];
const IGNORED = ["Slack", "npm", "Python", "Google Chrome", "playback", "Café"];
const LINES = [
  ...["restart", "shut-down", "shutdown", "sleep", "log-out", "lock-screen", "sleep-displays", "screen-saver"].map(
    (action) => `${action} --yes --countdown 0 --json`,
  ),
  ...PENDING.map((when) => `sleep ${when} --dry-run --json`),
  ...["sleep --dry-run --json -- true", "sleep -y --warning 1 -- false", "sleep -y -- no-such-command"],
  "restart 11pm -y --countdown 3 --warning 2m --windows follow --no-keep-awake --json",
  ...["status --json", "status", "snooze", "snooze 10m", "cancel", "cancel", "snooze", "status --json", "check"],
  ...["restart", "restart 930 --yes", "restart --warning 0", "cancel 5m", "--help", "-h", "help", "--version", "-v"],
  ...["activity --json", "activity", "sleep --if-ok -y -- false", "sleep weekdays 11pm --dry-run --json"],
  ...["sleep daily 07:00 and done -y --json", "sleep daily 07:00 -y", "schedules --json", "schedules", "status --json"],
  ...["schedules skip 1", "schedules pause all", "schedules --json", "schedules resume 1", "schedules remove 7"],
  ...["schedules remove all", "schedules --json", "sleep daily 3am and idle 20m --dry-run --json"],
  ...["keep-awake for 2h --json", "status --json", "snooze", "keep-awake until done --json", "keep-awake --json"],
  ...["keep-awake until 7am --dry-run --json", "keep-awake 1s --wait", "keep-awake -- true", "keep-awake daily 7am"],
  ...["ignore Slack", "ignore --json", "ignore --remove Slack", "ignore --remove Slack", "cancel"],
  ...["notify 25m --json", "notify after backup --dialog --no-sound --json", "lock-screen 1h -y --json"],
  ...["keep-awake forever --screen-on --json", "status --json", "cancel lock-screen", "cancel 9999", "cancel notify"],
  ...[
    "status --json",
    "cancel all",
    "notify -- true",
    "notify --if-ok -- false",
    "log",
    "sleep unplugged --dry-run --json",
  ],
];

function cli(mac: SimulatedMac, line: string): { line: string; status: number | null; json?: unknown } {
  const args = [join(record, "bin/power-commands.cjs"), ...line.split(" ")];
  // A notice names the folder that its command ran in.
  const { status, stdout } = spawnSync(process.execPath, args, { env: mac.env, cwd: "/", encoding: "utf8" });
  return { line, status, json: line.includes("--json") && stdout ? JSON.parse(stdout) : undefined };
}

async function onBusyMac<T>(use: (mac: SimulatedMac) => T): Promise<Awaited<T>> {
  const mac = new SimulatedMac();
  mac.reply("backup", { stdout: outputs.backup("0.5") });
  fs.writeFileSync(join(mac.downloads, "film.part"), "");
  try {
    return await use(mac);
  } finally {
    await mac.dispose();
  }
}

function build(): void {
  for (const folder of [source, record]) fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(source, { recursive: true });
  execFileSync("tar", ["-x"], { cwd: source, input: execFileSync("git", ["archive", commit], { maxBuffer: 2 ** 26 }) });
  fs.symlinkSync(join(ROOT, "node_modules"), join(source, "node_modules"));
  execFileSync("npm", ["run", "build"], { cwd: source });
  buildSync({
    absWorkingDir: source,
    entryPoints: {
      ...ASSET_SCRIPTS,
      "bin/power-commands": "extension/cli/main.ts",
      "parse-when": "extension/when/index.ts",
    },
    outdir: record,
    outExtension: { ".js": ".cjs" },
    bundle: true,
    packages: "external",
    minify: true,
    platform: "node",
  });
  // Each release's parser was held against the one before, so only the newest is needed.
  for (const name of fs.readdirSync(dirname(record)).filter((each) => each !== commit && !each.includes("."))) {
    fs.rmSync(join(dirname(record), name, "parse-when.cjs"), { force: true });
  }
  fs.copyFileSync(join(source, "assets/node.sh"), join(record, "assets/node.sh"));
}

/** downloads-allowed and the log can name the recording machine's paths. */
const isState = (path: string): boolean => !/\.(sock|log)$|downloads-allowed$/.test(path);

/** Takes a timer to every outcome, then adds a pending one of each kind. It gives the status with each of those. */
async function recordState(mac: SimulatedMac): Promise<Record<string, unknown>> {
  async function end(line: string, bringAbout: () => unknown, passing = 31 * SECOND): Promise<void> {
    cli(mac, `${line} --yes`);
    await bringAbout();
    await mac.pass(passing);
    await until(() => mac.waiters().length === 0);
    mac.reply("sessions", { stdout: outputs.sessions({}) });
    mac.failStep("send", 0);
  }
  mac.stopClock();
  await end("sleep 30s", () => undefined);
  await end("log-out 1h", () => cli(mac, "sleep 2h --yes") && cli(mac, "cancel"));
  await end("restart 10m", () => mac.jump(HOUR));
  await end("shut-down 30s", () => mac.reply("sessions", { stdout: outputs.sessions() }));
  await end("restart 30s", () => mac.failStep("send", -600));
  await end("restart 30s", () => undefined, 220 * SECOND);
  await end("screen-saver 1h", () => mac.waiters().forEach((pid) => process.kill(pid, "SIGTERM")));
  await end("sleep-displays idle 20m", () => mac.jump(48 * HOUR));

  const statuses: Record<string, unknown> = {};
  const { recent } = cli(mac, "status --json").json as { recent: unknown };
  for (const when of PENDING) {
    const pending = cli(mac, `sleep ${when} --yes --json`).json;
    const id =
      fs
        .readdirSync(mac.state)
        .find((name) => name.endsWith(".pending"))
        ?.split(".")[0] ?? "";
    // A timer that is replaced here stays pending in the record.
    const isKept = (path: string): boolean => isState(path) && !Object.keys(statuses).some((old) => path.includes(old));
    fs.cpSync(mac.state, join(record, "state"), { recursive: true, filter: isKept });
    statuses[id] = { pending, recent };
  }
  return statuses;
}

/** Ends a notice, and then sets a timer in every slot. It gives the status with them all. */
function recordSideBySide(mac: SimulatedMac): unknown {
  mac.terminal(1);
  mac.reply("processes", { stdout: outputs.processes([9_000_011, "make", { terminal: 1 }]) });
  cli(mac, "notify -- true");
  for (const line of SIDE_BY_SIDE) cli(mac, `${line} --yes`);
  fs.cpSync(mac.state, join(record, "side-by-side"), { recursive: true, filter: isState });
  return cli(mac, "status --json").json;
}

/** Stores one schedule that is skipped, one that is paused and two that are neither, and gives how they are listed. */
function recordSchedules(mac: SimulatedMac): { at: number; file: unknown; listed: unknown } {
  for (const words of SCHEDULES) cli(mac, `${words} --yes`);
  cli(mac, "schedules skip 1");
  cli(mac, "schedules pause 3");
  const file: unknown = JSON.parse(fs.readFileSync(join(mac.state, "schedules.json"), "utf8"));
  return { at: Date.now(), file, listed: cli(mac, "schedules --json").json };
}

function recordIgnored(mac: SimulatedMac): { file: unknown; listed: unknown } {
  for (const name of IGNORED) cli(mac, `ignore ${name}`);
  const file: unknown = JSON.parse(fs.readFileSync(join(mac.state, "ignored.json"), "utf8"));
  return { file, listed: cli(mac, "ignore --json").json };
}

async function main(): Promise<void> {
  if (!/^[\da-f]{7,40}$/.test(commit)) throw new Error("Name the commit that was released.");
  // The zone that the tests run in.
  process.env.TZ = "Europe/Berlin";
  buildSimulator();
  build();
  const workflow = unzipSync(fs.readFileSync(join(source, "dist/power-commands.alfredworkflow")));
  const info = parse(Buffer.from(workflow["info.plist"] ?? []).toString());
  const parts = {
    names: namesOf(JSON.parse(fs.readFileSync(join(source, "dist/package.json"), "utf8")), info),
    lines: await onBusyMac((mac) => LINES.map((line) => cli(mac, line))),
    statuses: await onBusyMac(recordState),
    "side-by-side": await onBusyMac(recordSideBySide),
    schedules: await onBusyMac(recordSchedules),
    ignored: await onBusyMac(recordIgnored),
  };
  for (const [name, part] of Object.entries(parts)) {
    fs.writeFileSync(join(record, `${name}.json`), `${JSON.stringify(part, null, 1)}\n`);
  }
}

void main();
