// From a process's arguments to what the user typed. Arguments can hold secrets, so only a name leaves this file. Where
// it is unsure which word is the program, it takes the name that is sure, and reads no further.
import { basename } from "node:path";
import { plainText } from "../../base/plain-text";
import { IN_BIN, SCRIPT_EXTENSION } from "../../macos/paths";
import { type Form, formOf, withoutSettings } from "./forms";
import { findScript, type Interpreter, interpreterCalled, JAVASCRIPT } from "./interpreters";
import {
  AGENT_PATHS,
  announcesSecret,
  hasTasks,
  isLanguageServer,
  isPackageManager,
  isShell,
  JAVA_TOOLS,
  LAUNCHERS,
} from "./lists";

export interface CommandLine {
  /** The program, or an interpreter's script or module: "npm", "deploy.sh", "pytest". */
  program: string;
  /** That, and at most two plain words: "npm run dev". */
  title: string;
  /** What runs it, if it is a script. */
  interpreter?: string;
  /** What it is known to be. Anything else is work. */
  form?: Form;
  /** The program is an interpreter with nothing to run: a prompt or a REPL. */
  isInteractive?: boolean;
  /** The program only starts another, as sudo and npx do. */
  isLauncher?: boolean;
}

export const OUR_PROGRAM = "power-commands";

const MOST_WORDS = 2;
const PLAIN_WORD = /^(?=.{1,16}$)[a-z]+([-:][a-z]+)*$/;
const TASK = /^(?=.{1,24}$)[a-z][a-z\d]*([-:_][a-z\d]+)*$/;
/** A script in one of these was started by a name that has no extension. */
const INSTALLED = /\/(node_modules|Homebrew|libexec)\//;
/** The switches that take no value in any launcher, and a length of time, as in "timeout 30m". */
const LAUNCHER_SWITCHES = /^(--|-y|--yes|--quiet|--frozen|--locked|--no-sync|[\d.]+[smhd]?)$/;

export const withoutExtension = (program: string): string => program.replace(SCRIPT_EXTENSION, "");

/** `name` is the executable's, `words` are its arguments, and `file` is its path. */
export function nameCommand(name: string, words: string[], file: string = name): CommandLine {
  // Cursor's is called "agent", and its script says whose it is.
  const agent = agentAt(file) ?? (name === "agent" ? words.map(agentAt).find(Boolean) : undefined);
  if (agent) return nameProgram(agent, words);
  if (name === "java") return nameJava(words);
  const interpreter = interpreterCalled(name);
  return interpreter ? nameInterpreted(name, interpreter, words) : nameProgram(name, words);
}

const agentAt = (path: string): string | undefined => AGENT_PATHS.find(([pattern]) => pattern.test(path))?.[1];

function nameProgram(program: string, words: string[]): CommandLine {
  const launcher = LAUNCHERS.find((each) => each === program || each === `${program} ${words[0]}`);
  if (launcher) return { ...nameLaunched(launcher, words.slice(launcher.includes(" ") ? 1 : 0)), isLauncher: true };
  return { program, title: [program, ...wordsToShow(program, words)].join(" "), form: formOf(program, words) };
}

/** The words that can follow a program in its name. */
function wordsToShow(program: string, words: string[]): string[] {
  const candidates = hasTasks(program) ? fromTask(words) : words;
  const shown: string[] = [];
  for (const word of candidates.slice(0, MOST_WORDS)) {
    const [before] = shown;
    const isTask = hasTasks(program) && (before === undefined || before === "run" || before === "task");
    if (!(isTask ? TASK : PLAIN_WORD).test(word) || announcesSecret(before ?? withoutExtension(program))) break;
    shown.push(word);
  }
  return shown;
}

/** A task runner's words from its task on, if only settings that we know come before that: "make -C api -j8 seed". */
function fromTask(words: string[]): string[] {
  const [first = "", second = "", ...rest] = withoutSettings(words);
  if (first === "-j" && /^\d+$/.test(second)) return fromTask(rest);
  return /^-j\d*$/.test(first) ? fromTask([second, ...rest]) : [first, second];
}

/** A launcher's child has a clean line of its own, and goes by that. This is for as long as there is no child. */
function nameLaunched(launcher: string, words: string[]): CommandLine {
  const place = words.findIndex((word) => !LAUNCHER_SWITCHES.test(word));
  const word = words[place] ?? "";
  const name = basename(word).replace(/(?<=.)@.*/, "");
  // After any other option or a setting, the next word may be a value, or the second half of one.
  const isProgram = !/^-|[=:]/.test(word) && /^[\w.+-]+$/.test(name);
  return isProgram
    ? nameCommand(name, words.slice(place + 1))
    : { program: launcher.split(" ")[0] ?? "", title: launcher };
}

function nameInterpreted(name: string, interpreter: Interpreter, words: string[]): CommandLine {
  const script = findScript(interpreter, words);
  if (script === "interactive") return { program: name, title: name, isInteractive: true };
  if (!script && interpreter.hasCommands && words[0] !== "eval") return nameProgram(name, words);
  if (!script) return { program: name, title: name, isInteractive: false, form: isShell(name) ? "runner" : undefined };

  const line = { ...nameProgram(programIn(script.path), script.rest), interpreter: name };
  if (formOf(name, script.options) === "server") return { ...line, form: "server" };
  if (!isShell(name) || isLanguageServer(line.program, script.rest)) return line;
  // Someone's own shell script is what it runs, even if they have called it "watch".
  return { ...line, form: (IN_BIN.test(script.path) && line.form) || "runner" };
}

/** A script's name, as it was typed. */
function programIn(path: string): string {
  const name = plainText(basename(path));
  // "yarn-1.22.js", "npm-cli.js"
  const stem = withoutExtension(name).replace(/-cli$|-[\d.]+$/, "");
  const isKnownTool = JAVASCRIPT.test(name) && (isPackageManager(stem) || stem === "npx" || stem === OUR_PROGRAM);
  if (isKnownTool) return stem;
  return agentAt(path) ?? (INSTALLED.test(path) ? withoutExtension(name) : name);
}

/** A build tool, or the jar that it runs. A main class can't be told from the second half of a value with a space. */
function nameJava(words: string[]): CommandLine {
  const tool = JAVA_TOOLS.find(([mark]) => words.some((word) => mark.test(word)))?.[1];
  if (tool) {
    const main = words.findIndex((word, at) => /^org\.\w+\./.test(word) || isJar(words, at));
    return { ...nameProgram(tool, main < 0 ? [] : words.slice(main + 1)), interpreter: "java" };
  }
  const first = words.findIndex((word) => !word.startsWith("-"));
  const jar = isJar(words, first) ? plainText(basename(words[first] ?? "")) : undefined;
  return jar
    ? { ...nameProgram(jar, words.slice(first + 1)), interpreter: "java" }
    : { program: "java", title: "java" };
}

const isJar = (words: string[], at: number): boolean => words[at - 1] === "-jar" && /\.jar$/.test(words[at] ?? "");
