// A Mac inside the test's own process, for the quick tests. It gives the simulator's outputs to the product's real
// parsers, on a clock that moves only when it is told to.
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, join } from "node:path";
import promises from "node:timers/promises";
import { readTable } from "../../extension/activity/owners/table";
import { Snapshot } from "../../extension/activity/snapshot";
import { processes, QUIET } from "../simulator/mac/outputs";
import { setTerminal, terminalAt, useTerminals } from "../simulator/mac/terminals";
import { mac, useMac } from "./scene";

/** Each reading's key is the one that it has in tool.cc. */
const KEYS = {
  "ps -axww": "processes",
  "ps -ww": "arguments",
  "-d cwd": "folders",
  "-sTCP:LISTEN": "listeners",
  "stty -f": "mode",
  "pmset -g assertions": "assertions",
  "pmset -g batt": "battery",
  "pmset -g systemstate": "wake",
  "ioreg -n Root": "sessions",
  IOHIDSystem: "idle",
  IOBlockStorageDriver: "disks",
  "netstat -ibn": "network",
  "nettop -n": "traffic",
  "tmutil status": "backup",
  "defaults read": "defaults",
  "display notification": "notification",
  "display dialog": "dialog",
};
const COLUMNS = [
  "pid",
  "ppid",
  "pgid",
  "uid",
  "stat",
  "tdev",
  "time",
  "%cpu",
  "lstart",
  "comm",
  "args",
  "folder",
  "listens",
];

const { now: realNow } = Date;

class StagedMac {
  root = fs.mkdtempSync(join(tmpdir(), "mac é "));
  state = this.path(homedir(), "Library/Application Support/power-commands");
  downloads = this.path(homedir(), "Downloads");
  now = Math.floor(realNow() / 1000) * 1000;
  #replies = Object.fromEntries(Object.entries(QUIET).map(([key, stdout]) => [key, { stdout }]));
  #calls = [];
  #happenings = {};
  #counters = new Map();

  constructor() {
    for (const folder of [this.path("sim/terminals"), this.path("dev"), this.downloads]) {
      fs.mkdirSync(folder, { recursive: true });
    }
  }

  path(...parts) {
    return join(this.root, ...parts);
  }

  /** `cut` keeps only that share of the output. */
  reply(key, reply) {
    this.#replies[key] = reply;
  }

  terminal(number, terminal = {}) {
    setTerminal(this.root, number, terminal);
  }

  /** Has something happen just as a tool is run. */
  before(key, happen) {
    this.#happenings[key] = happen;
  }

  calls(key) {
    return this.#calls.filter((call) => call.key === key);
  }

  tick(ms) {
    this.now += ms;
    // A write never falls on the very instant of a look.
    useTerminals(this.root, this.now - 1);
  }

  /** Stands in for `execFile`. */
  run(file, args, _, done) {
    const line = [basename(file), ...args].join(" ");
    const key = Object.entries(KEYS).find(([part]) => line.includes(part))?.[1] ?? "unknown";
    this.#calls.push({ key, args });
    this.#happenings[key]?.();
    const { exit, hang, cut = 1 } = this.#replies[key] ?? {};
    if (hang) return done(new Error("It was killed at its timeout."), "", "");
    if (exit) return done({ code: exit }, "", "");
    const output = this.#outputOf(key, args);
    done(null, output.slice(0, output.length * cut), "");
  }

  #outputOf(key, args) {
    if (key === "processes" || key === "arguments") {
      const columns = args.filter((arg) => arg.endsWith("=")).map((arg) => arg.slice(0, -1));
      return this.#list(args, (row) => ` ${columns.map((name) => row[name]).join(" ")}\n`);
    }
    if (key === "folders") return this.#list(args, ({ pid, folder }) => `p${pid}\nfcwd\nn${folder}\n`);
    if (key === "listeners")
      return this.#list(args, ({ pid, listens }) => (listens === "true" ? `p${pid}\nf21\n` : ""));
    if (key !== "mode") return this.#withCounters(this.#replies[key]?.stdout ?? "");
    const { isRaw, hidesKeys } = terminalAt(this.root, basename(args[1]));
    return `lflags: ${isRaw ? "-" : ""}icanon isig iexten ${isRaw || hidesKeys ? "-" : ""}echo echoe\n`;
  }

  /** The staged processes and this one, or those of them that `-p` asks for. */
  #list(args, format) {
    const own = processes([process.pid, process.execPath]).split("\n").at(-2);
    const lines = this.#withCounters(`${own}\n${this.#replies.processes.stdout}`).split("\n").slice(0, -1);
    const rows = lines.map((line) => Object.fromEntries(line.split("\x1d").map((value, at) => [COLUMNS[at], value])));
    const pids = args.includes("-p") ? args[args.indexOf("-p") + 1].split(",") : undefined;
    const unique = [...new Map(rows.map((row) => [row.pid, row])).values()];
    return unique
      .filter(({ pid }) => !pids || pids.includes(pid))
      .map(format)
      .join("");
  }

  /** Each "{{name start rate}}" grows by `rate` a second from when it is first read. */
  #withCounters(text) {
    return text.replace(/\{\{(\S+) (\S+) (\S+)\}\}/g, (_, name, start, rate) => {
      const before = this.#counters.get(name) ?? { at: this.now, grown: 0 };
      const grown = before.grown + (rate * (this.now - before.at)) / 1000;
      this.#counters.set(name, { at: this.now, grown });
      const value = Number(start) + grown;
      return name.startsWith("time") ? `${Math.floor(value / 60)}:${(value % 60).toFixed(2)}` : Math.round(value);
    });
  }
}

const { setTimeout: realSleep } = promises;
const emptySysroot = process.env.POWER_COMMANDS_SYSROOT;

/** A test that tries many Macs can ask for a new one at any time. */
export async function stageNewMac() {
  if (mac) fs.rmSync(mac.root, { recursive: true, force: true });
  useMac(new StagedMac());
  process.env.POWER_COMMANDS_SYSROOT = mac.root;
  // The product remembers the processes of its last look, whose ids this Mac may use again.
  await new Snapshot({ assets: "" }).read(readTable);
}

beforeEach(async () => {
  execFile.mockImplementation((...call) => (mac.run(...call), {}));
  Date.now = () => mac.now;
  promises.setTimeout = async (ms) => {
    // The readings that are under way come first.
    await new Promise(setImmediate);
    mac.tick(ms);
  };
  await stageNewMac();
});

afterEach(() => {
  Date.now = realNow;
  promises.setTimeout = realSleep;
  process.env.POWER_COMMANDS_SYSROOT = emptySysroot;
  fs.rmSync(mac.root, { recursive: true, force: true });
  expect(mac.calls("unknown")).toEqual([]);
});
