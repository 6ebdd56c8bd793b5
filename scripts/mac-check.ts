// npm run test:mac: asks a real Mac what the simulator can't know. It compiles scripts and builds events, and never runs
// or sends one, so it can't restart, shut down, sleep, lock or log out.
import { type ChildProcess, spawn, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isWaitedFor, type Job, type Kind } from "../extension/activity/job";
import { Apps } from "../extension/activity/kinds/apps";
import { Commands } from "../extension/activity/kinds/commands";
import { Load } from "../extension/activity/kinds/load";
import { Snapshot } from "../extension/activity/snapshot";
import { messageOf, orNothing } from "../extension/base/errors";
import { sysroot, systemPath } from "../extension/base/system-path";
import { loadAddon } from "../extension/macos/addon";
import { startCaffeinate } from "../extension/macos/caffeinate";
import { loadAgent, propertyListOf, removeAgent, startAgent } from "../extension/macos/launchd";
import { readFolders, readListeners } from "../extension/macos/lsof";
import { readProcessTraffic } from "../extension/macos/network";
import { dialogScript, NOTIFICATION_SCRIPT } from "../extension/macos/osascript";
import { type Process, readProcesses } from "../extension/macos/processes";
import { readTool, recordTools, runTool } from "../extension/macos/run-tool";
import { readMode, readTerminalTimes } from "../extension/macos/terminals";
import { ACTIONS } from "../extension/power/actions";
import { playSound } from "../extension/power/notice";
import { DEFAULT_SETTINGS } from "../extension/power/preferences";
import { LOCK_SCRIPT } from "../extension/power/screen";
import { SCRIPTS } from "../extension/power/send";
import { agent } from "../extension/schedules/agent";
import { type Check, runChecks } from "../extension/setup/checks";
import { formatReport } from "../extension/setup/report";
import { version } from "../package.json";

const ROOT = join(__dirname, "..");
const assets = join(ROOT, "assets");
const CODES = ACTIONS.flatMap(({ event, dialogEvent }) => [event ?? [], dialogEvent ?? []].flat());

async function run(tool: string, args: string[]): Promise<void> {
  const { exit, stdout, stderr } = await runTool(tool, args, { timeoutMs: 120_000 });
  if (exit !== 0) throw new Error(`${basename(tool)}: ${exit}. ${stderr || stdout}`.slice(0, 1500));
}

/** Waits for up to 15 seconds, and gives what was seen. */
async function see<T>(what: string, look: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (let tries = 0; tries < 60; tries++) {
    await sleep(250);
    const seen = await look();
    if (seen) return seen;
  }
  throw new Error(`${what} was not seen.`);
}

/**
 * Starts a program, and waits for a kind of job to name it, and then to stop naming it. Our own children are no jobs, so
 * a shell stands between.
 */
async function watchOwn(kind: Kind, name: string, [tool = "", ...args]: string[]): Promise<string> {
  const findJobs = lookingWith(kind);
  const isNamed = async (): Promise<boolean> => (await findJobs()).some(({ text }) => text.includes(name));
  const { pid } = spawn("/bin/sh", ["-c", '"$@"; exit', "sh", systemPath(tool), ...args], {
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });
  // Its group has only that shell and what it started.
  await see("Its start", isNamed).finally(() => pid && orNothing(() => process.kill(-pid)));
  await see("Its end", async () => !(await isNamed()));
  return "Seen to start and to end";
}

/** Each call looks at the Mac again, and gives the jobs of a kind that would be waited for. */
function lookingWith(kind: Kind): () => Promise<Job[]> {
  let look = new Snapshot({ assets });
  return async () => {
    look = look.next("opening");
    return (await kind.check(look)).filter(isWaitedFor);
  };
}

/** BSD's script is reported to fail on a socket, which is what Node's pipes are. */
function inTerminal(command: string[], options: SpawnOptions = {}): ChildProcess {
  const args = ["-q", "/dev/null", ...command];
  return spawn(systemPath("/usr/bin/script"), args, { ...options, stdio: "ignore" }).on("error", () => undefined);
}

/** It writes for a minute at most. */
const SCRIPT = "#!/bin/bash\nuntil [ -e stop ] || ((SECONDS > 60)); do echo; sleep 0.2; done\n";
/** What a shell starts in its first seconds is taken for a helper of its prompt. */
const TYPED = "sleep 3.5; ./mac-check-behind.sh & ./mac-check-ahead.sh --token=hunter2; wait; exit";

/** An interactive shell runs two scripts, one of them behind "&". */
async function watchScripts(scratch: string): Promise<string> {
  const cwd = join(scratch, "shop");
  mkdirSync(cwd);
  for (const name of ["behind", "ahead"]) writeFileSync(join(cwd, `mac-check-${name}.sh`), SCRIPT, { mode: 0o700 });
  const env = { ...process.env, PROMPT_COMMAND: TYPED, HISTFILE: "/dev/null" };
  const child = inTerminal(["/bin/bash", "--norc", "-i"], { cwd, env });
  const findJobs = lookingWith(new Commands());
  const findOwn = async (name: string): Promise<Job | undefined> =>
    (await findJobs()).find((job) => job.name === `mac-check-${name}.sh`);
  try {
    const ahead = await see("The name of a script", () => findOwn("ahead"));
    if (JSON.stringify(ahead).includes("hunter2")) throw new Error("An argument was kept.");
    await see("A command behind “&”", async () => (await findOwn("behind"))?.text.includes("background"));
    const pid = parseInt(ahead.id);
    await see("Its folder", async () => (await readFolders([pid])).get(pid) === "shop");
    writeFileSync(join(cwd, "stop"), "");
    await see("Their end", async () => !(await findOwn("ahead")) && !(await findOwn("behind")));
    return "Two scripts were named, one behind “&”, with their folder";
  } finally {
    writeFileSync(join(cwd, "stop"), "");
    child.kill();
  }
}

async function holdScreen(): Promise<string> {
  const own = new RegExp(`PreventUserIdleDisplaySleep.*\\n.*Process ID ${process.pid}\\b`);
  const isHeld = async (): Promise<boolean> => own.test(await readTool("/usr/bin/pmset", ["-g", "assertions"]));
  const caffeinate = startCaffeinate({ screenOn: true });
  try {
    const whyNot = await caffeinate.started;
    if (whyNot) throw new Error(`${whyNot}.`);
    await see("Its hold on the screen", isHeld);
  } finally {
    caffeinate.release();
  }
  await see("Its end", async () => !(await isHeld()));
  return "It held the screen on, and let go";
}

/** In a terminal of its own, this writes until it is told to stop, and then goes into raw mode. */
const IN_TERMINAL = 'until [ -e "$0" ]; do echo; sleep 0.2; done; stty raw; sleep 20';

async function watchTerminal(scratch: string): Promise<string> {
  const child = inTerminal(["/bin/sh", "-c", IN_TERMINAL, join(scratch, "stop")]);
  try {
    const findShell = async (): Promise<Process | undefined> =>
      (await readProcesses()).find((each) => each.parent === child.pid && each.isForeground);
    const terminal = await see("A command in its foreground", async () => (await findShell())?.terminal);
    const wroteAt = (): number => readTerminalTimes(terminal)?.wroteAt ?? NaN;
    const first = wroteAt();
    await see("The time of its output", () => wroteAt() > first);
    if ((await readMode(terminal)).isRaw) throw new Error("Line mode was taken for raw mode.");
    writeFileSync(join(scratch, "stop"), "");
    await see("Raw mode", async () => (await readMode(terminal)).isRaw);
    return "Its foreground, its output and both of its modes were seen";
  } finally {
    child.kill();
  }
}

/** It only talks to itself, which nettop counts unless it is given `-t external`. */
async function watchTraffic(): Promise<string> {
  const server = createServer((caller) => caller.on("error", () => undefined).resume()).listen(0, "127.0.0.1");
  await once(server, "listening");
  const socket = connect((server.address() as AddressInfo).port, "127.0.0.1");
  const bytes = async (): Promise<number> => (await readProcessTraffic()).get(process.pid) ?? 0;
  try {
    const first = await bytes();
    socket.write(Buffer.alloc(200_000));
    await see("Our own traffic", async () => (await bytes()) - first >= 200_000);
    return "Our own bytes were counted";
  } finally {
    socket.destroy();
    server.close();
  }
}

async function watchPort(): Promise<string> {
  const listens = async (): Promise<boolean> => (await readListeners([process.pid])).has(process.pid);
  const server = createServer().listen(0, "127.0.0.1");
  await see("Our own port", listens).finally(() => server.close());
  await see("Its closing", async () => !(await listens()));
  return "It was seen to open and to close";
}

/** The agent has a label of its own, and only leaves a file. */
async function startOwnAgent(scratch: string): Promise<string> {
  const own = { ...agent(), label: "power-commands.test", program: join(scratch, "agent") };
  writeFileSync(own.program, '#!/bin/sh\n: >"$0.ran"\n', { mode: 0o700 });
  try {
    await loadAgent(own);
    await startAgent(own);
    await see("Its run", () => existsSync(`${own.program}.ran`));
    return "It was loaded, ran and was removed";
  } finally {
    await removeAgent(own);
  }
}

const CHECKS: Record<string, (scratch: string) => Promise<string>> = {
  async "Every event"() {
    const addon = loadAddon(assets);
    if (addon instanceof Error) throw addon;
    const failed = CODES.filter((code) => addon.build(code).status !== 0);
    if (failed.length > 0) throw new Error(`These could not be built: ${failed.join(", ")}.`);
    return `The shipped addon built ${CODES.length}, and sent none`;
  },
  async "Scripts (osacompile)"(scratch) {
    const follows = ACTIONS.flatMap(({ followCommand }) => (followCommand ? SCRIPTS.follow(followCommand) : []));
    const scripts = [
      ...CODES.map(SCRIPTS.event),
      ...follows,
      SCRIPTS.consent(),
      dialogScript(true),
      dialogScript(false),
      NOTIFICATION_SCRIPT,
    ];
    const compile = (language: string, script: string): Promise<void> =>
      run("/usr/bin/osacompile", ["-l", language, "-o", join(scratch, `${language}.scpt`), "-e", script]);
    for (const script of scripts) await compile("AppleScript", script);
    await compile("JavaScript", LOCK_SCRIPT);
    return `${scripts.length + 1} compile`;
  },
  async "Declarations (clang++)"() {
    await run("/usr/bin/clang++", ["-std=c++17", "-fsyntax-only", "-w", join(ROOT, "native/sdk-check.cc")]);
    return "They agree with the SDK";
  },
  async "The agent (plutil)"(scratch) {
    writeFileSync(join(scratch, "agent.plist"), propertyListOf(agent()));
    await run("/usr/bin/plutil", ["-lint", join(scratch, "agent.plist")]);
    return "Its property list is valid";
  },
  "An agent that starts (launchctl)": startOwnAgent,
  "A terminal (ps, stty)": watchTerminal,
  "Command lines (ps, lsof)": watchScripts,
  "A program’s traffic (nettop)": watchTraffic,
  "A listening port (lsof)": watchPort,
  "An assertion": () => watchOwn(new Apps(), "cat", ["/usr/bin/caffeinate", "-i", "/bin/cat"]),
  "Processor work": () => watchOwn(new Load(1000), "yes", ["/usr/bin/yes"]),
  "The screen (caffeinate -d)": holdScreen,
  async "The sound (afplay)"() {
    if (!(await playSound())) throw new Error("It was not played.");
    return "It was played. Say so if you did not hear it";
  },
};

async function checkMac(): Promise<void> {
  if (process.platform !== "darwin" && !sysroot())
    throw new Error(`This needs a Mac, and this is ${process.platform}.`);
  console.error("This takes about a minute, and plays one sound. Paste all that follows into your report.\n");
  const runs = recordTools();
  // Check Setup takes every system tool through its parser.
  const checks: Check[] = await runChecks({ ...DEFAULT_SETTINGS, assets });
  const scratch = mkdtempSync(join(tmpdir(), "power-commands-"));
  for (const [title, check] of Object.entries(CHECKS)) {
    checks.push(
      await Promise.resolve(scratch)
        .then(check)
        .then(
          (detail) => ({ title, ok: true, detail }),
          (error: unknown) => ({ title, ok: false, detail: messageOf(error) }),
        ),
    );
  }
  orNothing(() => rmSync(scratch, { recursive: true }));

  const front = `test:mac ${version}${sysroot() ? ", on a simulated Mac" : ""}`;
  console.log(formatReport(checks, front, { runs, places: [ROOT, scratch, `/${userInfo().username}/`] }));
  if (checks.some(({ ok }) => !ok)) process.exitCode = 1;
}

checkMac().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
