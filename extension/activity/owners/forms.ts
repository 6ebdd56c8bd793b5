// Which of the forms in lists.ts a program and its words fit.
import { groupBy } from "../../base/group-by";
import { FILTERS, isLanguageServer, isSetting, LOGS, MONITORS, RUNNERS, SERVERS } from "./lists";

export type Form = "server" | "log" | "monitor" | "runner" | "filter";

/** The first that fits is taken: `npm run dev` is a server before it is a runner. */
const LISTS: [Form, string[]][] = [
  ["server", SERVERS],
  ["log", LOGS],
  ["monitor", MONITORS],
  ["runner", RUNNERS],
  ["filter", FILTERS],
];

const BY_PROGRAM = groupBy(
  LISTS.flatMap(([form, list]) => list.map((text) => ({ form, parts: text.split(" ") }))),
  ({ parts }) => parts[0],
);

export function formOf(program: string, words: string[]): Form | undefined {
  if (isLanguageServer(program, words)) return "server";
  return BY_PROGRAM.get(program)?.find(({ parts }) => fits(parts.slice(1), words))?.form;
}

/** Whether a program's words are what the rest of a form asks for. */
function fits([part, ...parts]: string[], words: string[]): boolean {
  if (part === undefined) return true;
  if (part === "$") return words.every(isOptionOrAddress);
  if (part.startsWith("!")) {
    return !words.some((word) => isOption(word.split("=")[0] ?? "", part.slice(1))) && fits(parts, words);
  }
  if (part.startsWith("-")) return words.some((word) => isOption(word, part)) && fits(parts, words);
  const [first, ...rest] = withoutSettings(words);
  return first === part && fits(parts, rest);
}

const isOptionOrAddress = (word: string): boolean => /^-|^[\d.:]+$|^localhost/.test(word);

function isOption(word: string, option: string): boolean {
  if (option.endsWith("*")) return /^-\w+$/.test(word) && word.includes(option.charAt(1));
  return word === option || word === `${option}=true`;
}

/** Some words, without the settings that they start with. */
export function withoutSettings(words: string[]): string[] {
  let place = 0;
  while (isSetting(words[place]?.split("=")[0] ?? "")) place += words[place]?.includes("=") ? 1 : 2;
  return words.slice(place);
}
