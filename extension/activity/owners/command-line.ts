// From a process's arguments to what the user typed. Arguments can hold secrets, so only a name leaves this file.
import { basename } from "node:path";
import { groupBy } from "../../base/group-by";
import { plainText } from "../../base/plain-text";
import { isSetting, LAUNCHERS, NEVER_END } from "./lists";

export interface CommandLine {
  /** The program, or an interpreter's script or module: "npm", "deploy.sh", "pytest". */
  program: string;
  /** That, and at most two plain words: "npm run dev". */
  title: string;
  /** What runs it, if it is a script. */
  interpreter?: string;
  /** It is a server, a watcher or a followed log. */
  neverEnds?: boolean;
  /** It is an interpreter with nothing to run: a prompt or a REPL. */
  isInteractive?: boolean;
  /** It only starts another program, as sudo and npx do. */
  isLauncher?: boolean;
}

/** How an interpreter's options go. A string has the letters of short options. */
interface Interpreter {
  names: RegExp;
  extensions: RegExp;
  /** After one of these comes code, or nothing that is a script. */
  code: string;
  module?: string;
  /** These take the rest of their word, or else the next word. */
  valued: string;
  /** These take only the rest of their word. */
  attached?: string;
  /** Editors set up a prompt with one of these. Its value can have spaces, so nothing after it can be read. */
  startUp?: string[];
  /** It has commands of its own, of which "run" takes a script. */
  hasCommands?: true;
}

const JAVASCRIPT = /\.[cm]?[jt]sx?$/;
const SHELL_SCRIPT = /\.(sh|bash|zsh|fish|command)$/;
const INTERPRETERS: Interpreter[] = [
  {
    names: /^(ba|z|da|k|c|tc)?sh$/,
    extensions: SHELL_SCRIPT,
    code: "cs",
    valued: "oO",
    startUp: ["--init-file", "--rcfile"],
  },
  { names: /^fish$/, extensions: SHELL_SCRIPT, code: "c", valued: "dofp", startUp: ["--init-command", "-C"] },
  { names: /^(python|pypy)[\d.]*$/, extensions: /\.py$/, code: "c", module: "m", valued: "WX" },
  { names: /^node(js)?$/, extensions: JAVASCRIPT, code: "ep", valued: "rC" },
  { names: /^ruby[\d.]*$/, extensions: /\.rb$/, code: "e", valued: "rICE", attached: "WFxi0" },
  { names: /^perl[\d.]*$/, extensions: /\.pl$/, code: "eE", valued: "I", attached: "MmFxiCdD0" },
  { names: /^(bun|deno)$/, extensions: JAVASCRIPT, code: "ep", valued: "rc", hasCommands: true },
];
const LONG_CODE = /^--(eval|print|command|test|run)(=|$)/;
/** These are known to take no value. */
const LONG_SWITCHES = /^--(no[a-z-]+|login|posix|verbose|inspect|inspect-brk|watch|enable-source-maps)$/;
/** Their values can pass for scripts. */
const LONG_VALUED = /^--(require|import|loader|experimental-loader|preload|config|import-map)$/;
/** The options of launchers that are known to take no value. */
const LAUNCHER_SWITCHES = /^(--|-[yEHiqdms]+|--yes|--quiet|--frozen|--locked|--no-sync)$/;

const PLAIN_WORD = /^(?=.{1,16}$)[a-z]+([-:][a-z]+)*$/;
const EXTENSION = /\.([cm]?[jt]sx?|sh|bash|zsh|fish|command|py|rb|pl)$/i;
/** A script in one of these was started by a name that has no extension. */
const INSTALLED = /\/(node_modules|Homebrew|libexec)\//;
const IN_BIN = /(^|\/)(\.?bin|sbin|libexec)\/[^/]+$/;

export const withoutExtension = (program: string): string => program.replace(EXTENSION, "");

/** `name` is the executable's, and `words` are its arguments. */
export function nameCommand(name: string, words: string[]): CommandLine {
  const interpreter = INTERPRETERS.find(({ names }) => names.test(name.toLowerCase()));
  if (!interpreter) return nameProgram(name, words);
  const { place, isInteractive } = findScript(interpreter, words);
  const script = place === undefined ? undefined : scriptAt(interpreter, words.slice(place));
  const isWatched = neverEnds(name, words.slice(0, place));
  if (script) {
    const line = nameProgram(script.name, script.rest);
    return { ...line, interpreter: name, neverEnds: line.neverEnds || isWatched };
  }
  const isOwnCommand = interpreter.hasCommands && words[0] !== "eval" && !isInteractive;
  return isOwnCommand
    ? nameProgram(name, words)
    : { program: name, title: name, isInteractive: Boolean(isInteractive) };
}

function nameProgram(program: string, words: string[]): CommandLine {
  const launcher = LAUNCHERS.find((each) => each === program || each === `${program} ${words[0]}`);
  if (launcher) return { ...nameLaunched(launcher, words.slice(launcher.includes(" ") ? 1 : 0)), isLauncher: true };
  const firstOther = words.findIndex((word) => !PLAIN_WORD.test(word));
  const plain = words.slice(0, firstOther < 0 ? 2 : Math.min(2, firstOther));
  return { program, title: [program, ...plain].join(" "), neverEnds: neverEnds(program, words) };
}

/** A launcher's child has a clean line of its own, and goes by that. This is for as long as there is no child. */
function nameLaunched(launcher: string, words: string[]): CommandLine {
  const place = words.findIndex((word, at) => {
    const before = words[at - 1] ?? "";
    const mayBeValue = before.startsWith("-") && !before.includes("=") && !LAUNCHER_SWITCHES.test(before);
    return !/^-|=|^[\d.]+[smhd]?$/.test(word) && !mayBeValue;
  });
  const name = basename(words[place] ?? "").replace(/(?<=.)@.*/, "");
  // A value with a space in it leaves its second half where the program would be.
  const isCertain = !words.slice(0, place).some((word) => word.includes("=")) || isKnown(name);
  const isName = isCertain && /^[\w.+-]+$/.test(name) && !words[place]?.includes(":");
  return isName
    ? nameCommand(name, words.slice(place + 1))
    : { program: launcher.split(" ")[0] ?? "", title: launcher };
}

const isKnown = (name: string): boolean => EXTENSION.test(name) || INTERPRETERS.some(({ names }) => names.test(name));

const namesAScript = ({ extensions }: Interpreter, path: string): boolean => extensions.test(path) || IN_BIN.test(path);

/** Where the script or module is among an interpreter's words, if it has one. */
function findScript(interpreter: Interpreter, words: string[]): { place?: number; isInteractive?: boolean } {
  const { code, module, valued, attached = "", hasCommands } = interpreter;
  // What follows an option that we don't know may be its value, and a path is no less of a secret.
  let mayBeValue = false;
  for (let place = hasCommands && words[0] === "run" ? 1 : 0; place < words.length; place++) {
    const word = words[place] ?? "";
    if (interpreter.startUp?.includes(word.split("=")[0] ?? "")) return { isInteractive: true };
    if (word === "-" || LONG_CODE.test(word)) return {};
    if (/^--./.test(word)) {
      if (LONG_VALUED.test(word)) place++;
      else mayBeValue ||= !word.includes("=") && !LONG_SWITCHES.test(word);
    } else if (/^[-+]/.test(word)) {
      const letter = [...word].find((each) => `${code}${module ?? ""}${valued}${attached}`.includes(each));
      const isLast = word.indexOf(letter ?? "") === word.length - 1;
      if (letter && code.includes(letter)) return {};
      if (letter && letter === module) return { place: isLast ? place + 1 : place };
      if (letter && valued.includes(letter) && isLast) place++;
    } else if (namesAScript(interpreter, word)) {
      return { place };
    } else if (!mayBeValue) {
      return hasCommands && !/^\.{0,2}\//.test(word) ? {} : { place };
    } else if (hasCommands && !word.includes("/")) {
      return {};
    }
  }
  return { isInteractive: words.every((word) => word.startsWith("-")) };
}

/** The name of the script that some words start with, and the words after it. */
function scriptAt(interpreter: Interpreter, words: string[]): { name: string; rest: string[] } | undefined {
  const isWhole = (path: string): boolean => namesAScript(interpreter, path);
  const [first = ""] = words;
  // Nothing marks a space in a path. One that has not come to a script's name goes on, if it comes to one soon.
  const next = words.slice(1, 5);
  const other = next.findIndex((word) => /^[-/.~]|[=:]/.test(word));
  const more =
    first.includes("/") && !isWhole(first) ? next.slice(0, other < 0 ? undefined : other).findIndex(isWhole) + 1 : 0;
  const path = words
    .slice(0, more + 1)
    .join(" ")
    .replace(/^-\w*?m/, "");
  // An address can hold a password, and "." is no name.
  if (/[:=?]/.test(path) || /^\.*$/.test(basename(path))) return undefined;
  const name = plainText(basename(path));
  return {
    name: INSTALLED.test(path) ? withoutExtension(name).replace(/^(np[mx])-cli$/, "$1") : name,
    rest: words.slice(more + 1),
  };
}

const PATTERNS = groupBy(
  NEVER_END.map((pattern) => pattern.split(" ")),
  ([program]) => program,
);

function neverEnds(program: string, words: string[]): boolean {
  return (PATTERNS.get(program) ?? []).some(([, ...parts]) => fits(parts, words));
}

/** Whether a program's words are what the rest of a pattern asks for. */
function fits([part, ...parts]: string[], words: string[]): boolean {
  if (part === undefined) return true;
  // A port or an address is some option's value.
  if (part === "$") return words.every((word) => /^-|^[\d.:]+$|^localhost/.test(word));
  if (part.startsWith("!")) return !words.some((word) => `!${word.split("=")[0]}` === part) && fits(parts, words);
  if (part.startsWith("-")) return words.some((word) => word === part || word === `${part}=true`) && fits(parts, words);
  let place = 0;
  while (isSetting(words[place]?.split("=")[0] ?? "")) place += words[place]?.includes("=") ? 1 : 2;
  return words[place] === part && fits(parts, words.slice(place + 1));
}
