import { failedReading } from "../base/log";
import { plainText } from "../base/plain-text";
import { fileIn } from "./paths";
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
  /** The start of that, as far as it is sure to be the program: "npm". */
  file: string;
  name: string;
  /** The apps that it is inside, the outermost first. A helper has more than one. */
  apps: string[];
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
  /** ps could not fetch its first argument. It keeps the last that was seen, or else has the start of its file's name. */
  isNameless: boolean;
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
 * The words after each process's program, by pid. ps joins them with spaces and quotes none. They can hold secrets, so
 * nothing of them may be kept but a name. It throws if it has none for a process that is still there.
 */
export async function readArguments(processes: Process[]): Promise<Map<number, string[]>> {
  const args = ["-ww", "-o", "pid=", "-o", "args=", "-p", processes.map(({ pid }) => pid).join()];
  // It exits with 1 if they have all gone, so it is what is missing that shows a failure, and not its status.
  const { stdout } = await runTool(PS, args, PLAINLY);
  const found = new Map<number, string[]>();
  const missed = new Map(processes.map((each) => [each.pid, each]));
  for (const row of stdout.split("\n").slice(0, -1)) {
    const [, pid, escaped = ""] = /^ *(\d+) +(.*)/s.exec(row.slice(0, LONGEST_LINE)) ?? [];
    const file = missed.get(Number(pid))?.executable.file;
    if (file === undefined || IN_BRACKETS.test(escaped.trim())) continue;
    missed.delete(Number(pid));
    const line = unescape(escaped);
    // It may have become another program since the table was read.
    if (`${line} `.startsWith(`${file} `)) found.set(Number(pid), line.slice(file.length).split(" ").filter(Boolean));
  }
  await requireGone([...missed.values()]);
  return found;
}

/** Short processes end between the two readings all the time. One that has not would be taken for another program. */
async function requireGone(missed: Process[]): Promise<void> {
  if (missed.length === 0) return;
  const paths = new Map(missed.map(({ id, executable }) => [id, executable.path]));
  const isUnchanged = ({ id, executable, isNameless }: Process): boolean =>
    !isNameless && paths.get(id) === executable.path;
  if ((await readProcesses()).some(isUnchanged)) throw failedReading(`${PS} did not give the arguments of a process.`);
}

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
  const isNameless = IN_BRACKETS.test(executable.path);
  const earlier = isNameless && [...knownRows.values()].find((each) => each.id === id);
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
    isNameless,
    executable: earlier ? earlier.executable : executable,
  };
}

/** "16/3" is ttys003, whatever its first number is. Only the console has a 0 there. */
function terminalAt(device: string): string | undefined {
  const minor = /^[1-9]\d*\/(\d+)$/.exec(device)?.[1];
  return minor && `ttys${minor.padStart(3, "0")}`;
}

function executableAt(path: string): Executable {
  const [, start] = IN_BRACKETS.exec(path) ?? [];
  if (start !== undefined) return { path, file: start, name: plainText(start), apps: [] };
  const file = fileIn(path);
  const parts = file.split("/");
  // A folder can be called "com.example.app" and be no app, and Steam's bundle has no ending at all.
  const bundles = parts.filter((part, place) => parts[place + 1] === "Contents" && /\.app$|^[^.]+$/.test(part));
  // A login shell is "-zsh", and a title can start with "sshd-session:".
  const name = (parts.at(-1) ?? "").replace(/^-|:$/g, "");
  return { path, file, name: plainText(name), apps: bundles.map((bundle) => plainText(bundle.replace(/\.app$/, ""))) };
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
