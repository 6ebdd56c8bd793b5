import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { SIMULATOR } from "../paths";
import { until } from "../until";
import { QUIET } from "./outputs";
import { commandOf } from "./processes";
import { setTerminal, type Terminal } from "./terminals";

const TOOLS = [
  ...["osascript", "caffeinate", "defaults", "pmset", "tmutil", "open", "nettop", "afplay"].map(
    (name) => `/usr/bin/${name}`,
  ),
  "/usr/sbin/ioreg",
  "/usr/sbin/netstat",
  "/usr/sbin/lsof",
  "/bin/ps",
  "/bin/stty",
  "/bin/launchctl",
  // Never to be called. Without a stand-in, a call would leave no trace for a test to fail on.
  ...["/sbin/shutdown", "/sbin/reboot", "/sbin/halt", "/bin/kill"],
  ...["sudo", "killall", "pkill"].map((name) => `/usr/bin/${name}`),
];
export const LOGIN_FRAMEWORK = "/System/Library/PrivateFrameworks/login.framework/Versions/A/login";

export interface ReceivedEvent {
  event: string;
  route: string;
  /** Wall-clock and `process.hrtime` milliseconds at the call. Only the addon's route has them. */
  at?: number;
  hrtime?: number;
}

export interface Reply {
  stdout?: string | Buffer;
  stderr?: string;
  exit?: number;
  hang?: true;
  /** It dies by this one. */
  signal?: number;
}

export interface Dialog {
  pid: number;
  text: string;
  seconds: number;
  defaultButton: string;
  buttons: string[];
}

/** A folder to use as POWER_COMMANDS_SYSROOT, and a view of what happened in it. */
export class SimulatedMac {
  // Every test runs under a path with a space and an accent.
  readonly root = fs.mkdtempSync(join(tmpdir(), "mac é "));
  readonly env: NodeJS.ProcessEnv = { ...process.env, POWER_COMMANDS_SYSROOT: this.root };
  readonly state = this.path(homedir(), "Library/Application Support/power-commands");
  readonly downloads = this.path(homedir(), "Downloads");

  /** The commands that run in its Raycast. They are ended before it is. */
  readonly guests: { dispose(): Promise<void> }[] = [];
  private readonly terminals: ChildProcessWithoutNullStreams[] = [];

  constructor() {
    for (const folder of ["sim/replies", "sim/terminals", "dev"]) fs.mkdirSync(this.path(folder), { recursive: true });
    fs.copyFileSync(join(SIMULATOR, "power.node"), this.path("power.node"));
    for (const tool of TOOLS) {
      fs.mkdirSync(dirname(this.path(tool)), { recursive: true });
      fs.symlinkSync(join(SIMULATOR, "tool"), this.path(tool));
    }
    for (const folder of [this.downloads, dirname(this.path(LOGIN_FRAMEWORK))])
      fs.mkdirSync(folder, { recursive: true });
    // The stand-in has the call that locks the screen too.
    fs.symlinkSync(this.path("power.node"), this.path(LOGIN_FRAMEWORK));
    for (const [key, stdout] of Object.entries(QUIET)) fs.writeFileSync(this.path(`sim/replies/${key}.stdout`), stdout);
    fs.writeFileSync(this.path("sim/clock"), "");
  }

  path(...parts: string[]): string {
    return join(this.root, ...parts);
  }

  /** What loginwindow received, by any route. */
  received(): ReceivedEvent[] {
    return this.records("events", "\n").map((line) => JSON.parse(line) as ReceivedEvent);
  }

  events(): string[] {
    return this.received().map(({ event }) => event);
  }

  descriptors(): { created: number; left: number } {
    const changes = this.records("descriptors", "\n").map(Number);
    return { created: changes.filter((change) => change > 0).length, left: changes.reduce((a, b) => a + b, 0) };
  }

  /** The system tools that were run, in order. tool.cc names the keys. */
  calls(key?: string): { key: string; pid: number; args: string[] }[] {
    return this.records("calls", "\x1e")
      .map((record) => record.split("\x1f").slice(0, -1))
      .map(([key = "", pid, ...args]) => ({ key, pid: Number(pid), args }))
      .filter((call) => key === undefined || call.key === key);
  }

  notifications(): string[] {
    return this.calls("notification").map(({ args }) => args[3] ?? "");
  }

  dialogs(): Dialog[] {
    return this.calls("dialog").map(({ pid, args: [, , , text = "", seconds, defaultButton = "", ...buttons] }) => {
      return { pid, text, seconds: Number(seconds), defaultButton, buttons };
    });
  }

  openDialog(): Dialog | undefined {
    const dialog = this.dialogs().at(-1);
    return dialog && commandOf(dialog.pid) ? dialog : undefined;
  }

  /** Waits for a dialog, and presses one of its buttons. */
  async press(button: string): Promise<void> {
    const { pid } = await until(() => (this.openDialog()?.buttons.includes(button) ? this.openDialog() : undefined));
    this.write(`answer-${pid}`, button);
    await until(() => this.openDialog()?.pid !== pid);
  }

  isKeptAwake(): boolean {
    return this.calls("caffeinate").some(({ pid }) => commandOf(pid));
  }

  /** The live processes of the timers that were set on this Mac. Each of them reads the login session as it starts. */
  waiters(): number[] {
    const parents = new Set(this.records("parents", "\n").map(Number));
    return [...parents].filter((pid) => /timer\.cjs wait |^$/.test(commandOf(pid) ?? "gone"));
  }

  /** An environment in which every Node process runs this code first. */
  preload(code: string): NodeJS.ProcessEnv {
    this.write("preload.js", code);
    return { NODE_OPTIONS: `--require ${JSON.stringify(this.path("sim/preload.js"))}` };
  }

  /** An environment in which a tool that hangs can't be killed, as on a network share that has gone. */
  unkillable(tool: string): NodeJS.ProcessEnv {
    return { UNKILLABLE: tool, NODE_OPTIONS: `--require ${JSON.stringify(join(SIMULATOR, "unkillable.js"))}` };
  }

  /** From now on, new timers have a clock that only `pass` and `jump` move. */
  stopClock(): void {
    this.env.NODE_OPTIONS = `--require ${JSON.stringify(join(SIMULATOR, "clock.js"))}`;
  }

  pass = (ms: number): Promise<void> => this.moveClock(`pass ${ms}`);
  /** The Mac sleeps, or its clock is set. */
  jump = (ms: number): Promise<void> => this.moveClock(`jump ${ms}`);

  /** The Mac's own zone. A process that is running keeps the one that it started with. */
  setZone(zone: string): void {
    fs.mkdirSync(this.path("etc"), { recursive: true });
    fs.rmSync(this.path("etc/localtime"), { force: true });
    fs.symlinkSync(`/var/db/timezone/zoneinfo/${zone}`, this.path("etc/localtime"));
  }

  reply(key: string, reply: Reply): void {
    for (const part of ["stdout", "stderr", "exit", "hang", "signal"] as const) {
      const [name, value] = [`replies/${key}.${part}`, reply[part]];
      if (value === undefined) fs.rmSync(this.path("sim", name), { force: true });
      else this.write(name, Buffer.isBuffer(value) ? value : String(value));
    }
  }

  /** Opens a simulated terminal, or changes what goes on in one. */
  terminal(number: number, terminal: Terminal = {}): void {
    setTerminal(this.root, number, terminal);
  }

  /** Runs a real program in a real pseudo-terminal, which this Mac's ps and stty then show. */
  runInTerminal(file: string, args: string[] = []): ChildProcessWithoutNullStreams {
    const env = { ...this.env, SIMULATED_DEV: this.path("dev"), TERM: "xterm" };
    const child = spawn(join(SIMULATOR, "terminal"), [file, ...args], { env, cwd: this.root });
    this.terminals.push(child);
    return child;
  }

  /** Makes an osascript call fail as it does on a Mac that is set to German. */
  failScript(key: string, status: number): void {
    this.reply(key, { exit: 1, stderr: `34:50: execution error: Es ist ein Fehler aufgetreten. (${status})\n` });
  }

  /** Makes a call of the Apple Event Manager fail. Zero mends it. */
  failStep(step: "address" | "create" | "send" | "lock", status: number): void {
    this.write(`fail-${step}`, String(status));
  }

  /** Writes a file in sim/ in one step, since another process may be reading it. */
  write(name: string, content: string | Buffer): void {
    fs.writeFileSync(this.path("sim/draft"), content);
    fs.renameSync(this.path("sim/draft"), this.path("sim", name));
  }

  /** Ends the timers' processes, as a restart would. */
  stopWaiters(): void {
    for (const pid of this.waiters()) {
      try {
        process.kill(pid, "SIGKILL");
      } catch {
        // It has just ended by itself.
      }
    }
  }

  async dispose(): Promise<void> {
    await Promise.all(this.guests.map((guest) => guest.dispose())).finally(() => this.shutDown());
  }

  private async shutDown(): Promise<void> {
    // What runs in a terminal gets a hang-up when that closes.
    for (const terminal of this.terminals) terminal.kill();
    this.stopWaiters();
    await fs.promises.rm(this.root, { recursive: true, force: true, maxRetries: 3 });
  }

  private async moveClock(order: string): Promise<void> {
    const line = this.records("clock", "\n").length;
    fs.appendFileSync(this.path("sim/clock"), `${order}\n`);
    await until(() => {
      const done = this.records("clock-done", "\n");
      return this.waiters().every((pid) => done.includes(`${line} ${pid}`));
    });
  }

  private records(name: string, separator: string): string[] {
    const file = this.path("sim", name);
    return fs.existsSync(file) ? fs.readFileSync(file, "utf8").split(separator).slice(0, -1) : [];
  }
}
