import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { SIMULATOR } from "../paths";

const TOOLS = ["/usr/bin/osascript"];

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
}

/** A folder to use as POWER_COMMANDS_SYSROOT, and a view of what happened in it. */
export class SimulatedMac {
  // Every test runs under a path with a space and an accent.
  readonly root = fs.mkdtempSync(join(tmpdir(), "mac é "));
  readonly env: NodeJS.ProcessEnv = { ...process.env, POWER_COMMANDS_SYSROOT: this.root };

  constructor() {
    fs.mkdirSync(this.path("sim/replies"), { recursive: true });
    fs.copyFileSync(join(SIMULATOR, "power.node"), this.path("power.node"));
    for (const tool of TOOLS) {
      fs.mkdirSync(dirname(this.path(tool)), { recursive: true });
      fs.symlinkSync(join(__dirname, "tool.sh"), this.path(tool));
    }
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

  /** The system tools that were run, in order. tool.sh names the keys. */
  calls(key?: string): { key: string; pid: number; args: string[] }[] {
    return this.records("calls", "\x1e")
      .map((record) => record.split("\x1f").slice(0, -1))
      .map(([key = "", pid, ...args]) => ({ key, pid: Number(pid), args }))
      .filter((call) => key === undefined || call.key === key);
  }

  reply(key: string, reply: Reply): void {
    for (const part of ["stdout", "stderr", "exit", "hang"] as const) {
      const [name, value] = [`replies/${key}.${part}`, reply[part]];
      if (value === undefined) fs.rmSync(this.path("sim", name), { force: true });
      else this.write(name, Buffer.isBuffer(value) ? value : String(value));
    }
  }

  /** Makes an osascript call fail as it does on a Mac that is set to German. */
  failScript(key: string, status: number): void {
    this.reply(key, { exit: 1, stderr: `34:50: execution error: Es ist ein Fehler aufgetreten. (${status})\n` });
  }

  /** Makes a call of the Apple Event Manager fail. Zero mends it. */
  failStep(step: "address" | "create" | "send", status: number): void {
    this.write(`fail-${step}`, String(status));
  }

  /** Writes a file in sim/ in one step, since another process may be reading it. */
  write(name: string, content: string | Buffer): void {
    fs.writeFileSync(this.path("sim/draft"), content);
    fs.renameSync(this.path("sim/draft"), this.path("sim", name));
  }

  async dispose(): Promise<void> {
    await fs.promises.rm(this.root, { recursive: true, force: true, maxRetries: 3 });
  }

  private records(name: string, separator: string): string[] {
    const file = this.path("sim", name);
    return fs.existsSync(file) ? fs.readFileSync(file, "utf8").split(separator).slice(0, -1) : [];
  }
}
