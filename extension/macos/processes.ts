import { basename } from "node:path";
import { failedReading } from "../base/log";
import { plainText } from "../base/plain-text";
import { homeFolder } from "../base/system-path";
import { notUnderstood, readList, runTool } from "./run-tool";

const PS = "/bin/ps";
// tdev is reported to be some 70 ms quicker than tty.
const COLUMNS = ["pid", "ppid", "pgid", "uid", "stat", "tdev", "time", "lstart", "comm"];
/** `501 1 501 501 S+ 16/3 0:00.05 Mon Jan  4 08:15:02 2027 -zsh` */
const ROW = /^ *(\d+) +(\d+) +(\d+) +(-?\d+) +(\S+) +(\S+) +([\d:.]+) +(\w{3} \w{3} +\d+ [\d:]{8} \d{4}) *(.*)$/s;
/** The start time follows the locale and the zone, and has to read the same each time. */
const PLAINLY = { env: { LC_ALL: "C", TZ: "UTC" } };
/** A command line can be a megabyte long, and its start is all that names it. */
const LONGEST_LINE = 2000;
/** ps fetches each name only as it prints it. A process that has ended by then, or can't be read, is "(pmset)". */
const IN_BRACKETS = /^\((.*)\)$/;

export interface Executable {
  /** The process's first argument: a path, a bare name, or a title such as "npm run build". */
  path: string;
  name: string;
  /** The apps that it is inside, the outermost first. A helper has more than one. */
  apps: string[];
  /** ps could not fetch its first argument, and gave the start of its file's name in brackets. */
  isNameless?: true;
}

export interface Process {
  /** The pid and the start time, which tell a process from a later one that was given the same number. */
  id: string;
  pid: number;
  parent: number;
  /** The parts of a pipeline share one. */
  group: number;
  uid: number;
  /** As ps prints it. `startOf` reads it. */
  started: string;
  /** The processor time that it has used so far. */
  cpuSeconds: number;
  /** "ttys003" */
  terminal?: string;
  isForeground: boolean;
  /** As by Ctrl-Z. */
  isStopped: boolean;
  executable: Executable;
}

/** A timer reads hundreds of rows every ten seconds, and few of them change. So each is taken apart once. */
let knownRows = new Map<string, Process>();

/** Every process that has not ended. */
export async function readProcesses(): Promise<Process[]> {
  const args = ["-axww", ...COLUMNS.flatMap((name) => ["-o", `${name}=`])];
  const output = await readList(PS, args, PLAINLY);
  const rows = new Map<string, Process>();
  for (const row of output.split("\n")) {
    const found = knownRows.get(row) ?? processIn(row);
    if (found) rows.set(row, found);
  }
  const all = [...rows.values()];
  // What is missing from a table that was cut short would look as if it had quit.
  const isWhole = [1, process.pid].every((needed) => all.some(({ pid }) => pid === needed));
  if (!isWhole) throw notUnderstood(PS);
  knownRows = rows;
  return all;
}

/**
 * The words after each process's first argument, by pid. ps joins them with spaces and quotes none. They can hold
 * secrets, so nothing of them may be kept but a name.
 */
export async function readArguments(processes: Process[]): Promise<Map<number, string[]>> {
  const byPid = new Map(processes.map((each) => [each.pid, each]));
  const { exit, stdout } = await runTool(
    PS,
    ["-ww", "-o", "pid=", "-o", "args=", "-p", [...byPid.keys()].join()],
    PLAINLY,
  );
  // It exits with 1 if they have all gone.
  if (exit !== 0 && exit !== 1) throw failedReading(`${PS} did not give the arguments (${exit}).`);
  const found = new Map<number, string[]>();
  for (const row of stdout.split("\n").slice(0, -1)) {
    const [, pid, escaped = ""] = /^ *(\d+) +(.*)/s.exec(row.slice(0, LONGEST_LINE)) ?? [];
    const { path = "" } = byPid.get(Number(pid))?.executable ?? {};
    if (!path || found.has(Number(pid)) || IN_BRACKETS.test(escaped.trim())) continue;
    const line = unescape(escaped);
    // A file's path can hold spaces, and a title has its words in it.
    const rest = isFile(path) && line.startsWith(path) ? line.slice(path.length) : line.replace(/^\S*/, "");
    found.set(Number(pid), rest.split(" ").filter(Boolean));
  }
  return found;
}

/** lsof would otherwise touch every mounted volume, and hang on a share that has gone. */
const WITHOUT_BLOCKING = ["-b", "-w"];

/** The name of each process's working folder, by pid. It is a hint, so it gives what it can and never fails. */
export async function readFolders(pids: number[]): Promise<Map<number, string>> {
  // lsof exits with 1 if any of them has gone or is another user's, and still prints the rest.
  const args = [...WITHOUT_BLOCKING, "-a", "-d", "cwd", "-p", pids.join(), "-Fn"];
  const { stdout } = await runTool("/usr/sbin/lsof", args, { env: { LC_ALL: "en_US.UTF-8" }, timeoutMs: 1000 });
  const rows = [...stdout.matchAll(/^p(\d+)\n(?:f.*\n)?n(\/.*)\n/gm)];
  return new Map(rows.map(([, pid, path = ""]) => [Number(pid), nameOfFolder(path)]));
}

export const nameOfFolder = (path: string): string => (path === homeFolder() ? "~" : plainText(basename(path)) || "/");

export const startOf = ({ started }: Process): number => Date.parse(`${started} UTC`);

function processIn(row: string): Process | undefined {
  const [, pid, parent, group, uid, state = "", device = "", time = "", started = "", command = ""] =
    ROW.exec(row) ?? [];
  // A row that was passed over would look like a process that has quit.
  if (!pid && /^ *\d+ /.test(row)) throw notUnderstood(PS, row);
  // Z is a zombie, and E is exiting.
  if (!pid || /[ZE]/.test(state)) return undefined;
  const id = `${pid} ${started}`;
  const executable = executableAt(unescape(command.slice(0, LONGEST_LINE).trim()));
  const earlier = executable.isNameless && [...knownRows.values()].find((each) => each.id === id);
  return {
    id,
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
    uid: Number(uid),
    started,
    // "1834:07.50" is minutes and seconds.
    cpuSeconds: time.split(":").reduce((total, part) => total * 60 + Number(part), 0),
    terminal: terminalAt(device),
    isForeground: state.includes("+"),
    isStopped: state.startsWith("T"),
    executable: earlier ? earlier.executable : executable,
  };
}

/** "16/3" is ttys003, whatever its first number is. Only the console has a 0 there. */
function terminalAt(device: string): string | undefined {
  const minor = /^[1-9]\d*\/(\d+)$/.exec(device)?.[1];
  return minor && `ttys${minor.padStart(3, "0")}`;
}

const isFile = (path: string): boolean => /^[/.~]/.test(path) || path.includes(".app/Contents/");

function executableAt(path: string): Executable {
  const [, start] = IN_BRACKETS.exec(path) ?? [];
  if (start !== undefined) return { path, name: plainText(start), apps: [], isNameless: true };
  const file = isFile(path) ? path : (path.split(" ")[0] ?? "");
  const parts = file.split("/");
  // A folder can be called "com.example.app" and be no app, and Steam's bundle has no ending at all.
  const bundles = parts.filter((part, place) => parts[place + 1] === "Contents" && /\.app$|^[^.]+$/.test(part));
  // A login shell is "-zsh", and a title can start with "sshd-session:".
  const name = (parts.at(-1) ?? "").replace(/^-|:$/g, "");
  return { path, name: plainText(name), apps: bundles.map((bundle) => plainText(bundle.replace(/\.app$/, ""))) };
}

/** In the C locale, ps writes each byte beyond ASCII as vis(3) does: "é" is "M-CM-)". */
function unescape(text: string): string {
  return text.replace(/(?:M-[!-~]|M\^[?-_]|\\240){2,}/g, (escaped) => {
    const bytes = [...escaped.matchAll(/M([-^])(.)|\\240/g)].map(([, mark, letter = " "]) => {
      return 0x80 | (letter.charCodeAt(0) ^ (mark === "^" ? 0x40 : 0));
    });
    const decoded = Buffer.from(bytes).toString();
    return decoded.includes("\ufffd") ? escaped : decoded;
  });
}
