// Which of an interpreter's words is its script. Where that is unsure, there is none, and nothing further is read.
import { IN_BIN, isWholePath, lengthOfPath } from "../../macos/paths";

/** How an interpreter's options go. A string has the letters of short options. */
export interface Interpreter {
  names: RegExp;
  extensions: RegExp;
  /** After one of these comes code, or nothing that is a script. */
  code: string;
  module?: string;
  /** The letters of options that take the rest of their word, or else the next word. */
  valued: string;
  /**
   * The letters of options that take some of the rest of their word, so there is no telling what its other letters are.
   */
  attached?: string;
  /** Editors set up a prompt with one of these. Its value can have spaces, so nothing after it can be read. */
  startUp?: string[];
  /** The interpreter has commands of its own, of which "run" takes a script. */
  hasCommands?: true;
}

export const JAVASCRIPT = /\.[cm]?[jt]sx?$/;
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
/** The long options that are known to take no value. */
const LONG_SWITCHES = /^--(no[a-z-]+|login|posix|verbose|inspect|inspect-brk|watch|enable-source-maps)$/;
/** Their values can pass for scripts. */
const LONG_VALUED = /^--(require|import|loader|experimental-loader|preload|config|import-map|env-file|watch-path)$/;

export const interpreterCalled = (name: string): Interpreter | undefined =>
  INTERPRETERS.find(({ names }) => names.test(name.toLowerCase()));

interface Script {
  /** The script's path, or a module's name. */
  path: string;
  /** The interpreter's own words before it, and its own after it. */
  options: string[];
  rest: string[];
}

/** The script that an interpreter runs, or "interactive" for a prompt or a REPL. */
export function findScript(interpreter: Interpreter, words: string[]): Script | "interactive" | undefined {
  /** No option so far can have had a value, or a value with a space in it. */
  let isSure = true;
  for (let place = interpreter.hasCommands && words[0] === "run" ? 1 : 0; place < words.length; place++) {
    const word = words[place] ?? "";
    // No script is called "4096".
    if (!isSure && /^\d+$/.test(word)) continue;
    if (!/^[-+]/.test(word)) return scriptAt(place, words, interpreter, isSure);

    const option = readOption(word, interpreter);
    if (option === "start-up") return "interactive";
    if (option === "code") return undefined;
    if (option === "module") return moduleAt(place, words);
    if (option === "valued") place++;
    if (option !== "switch") isSure = false;
  }
  return words.every((word) => word.startsWith("-")) ? "interactive" : undefined;
}

type Option = "switch" | "valued" | "unknown" | "code" | "module" | "start-up";

function readOption(word: string, { code, module = "", valued, attached = "", startUp }: Interpreter): Option {
  if (startUp?.includes(word.split("=")[0] ?? "")) return "start-up";
  if (word === "-" || LONG_CODE.test(word)) return "code";
  if (LONG_VALUED.test(word)) return "valued";
  if (/^--./.test(word)) return LONG_SWITCHES.test(word) ? "switch" : "unknown";

  const letter = [...word].find((each) => (code + module + valued + attached).includes(each));
  if (!letter) return "switch";
  if (code.includes(letter)) return "code";
  if (letter === module) return "module";
  return valued.includes(letter) && word.indexOf(letter) === word.length - 1 ? "valued" : "unknown";
}

/** "-m pytest", or "-umpytest". */
function moduleAt(place: number, words: string[]): Script | undefined {
  const attached = words[place]?.replace(/^-[^m]*m/, "");
  const [path = "", ...rest] = attached ? [attached, ...words.slice(place + 1)] : words.slice(place + 1);
  return /^[\w.]+$/.test(path) ? { path, options: words.slice(0, place), rest } : undefined;
}

/** The first word that is no option is the script, or an option's value. No later word is ever taken in its place. */
function scriptAt(place: number, words: string[], interpreter: Interpreter, isSure: boolean): Script | undefined {
  const end = place + lengthOfPath(words.slice(place));
  const path = words.slice(place, end).join(" ");
  const rest = words.slice(end);
  const isSpelledAsScript = interpreter.extensions.test(path) || IN_BIN.test(path);
  const mayBeOwnCommand = interpreter.hasCommands && !/^\.{0,2}\//.test(path);
  const mayGoOn = path.startsWith("/") && /^\w.*\//.test(rest[0] ?? "") && isWholePath(rest[0] ?? "");
  if (!isSpelledAsScript && (!isSure || mayBeOwnCommand || mayGoOn)) return undefined;
  // An address can hold a password, and "." is no name.
  return /[:=?]|(^|\/)\.*\/?$/.test(path) ? undefined : { path, options: words.slice(0, place), rest };
}
