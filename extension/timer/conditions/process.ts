import { plainText } from "../../macos/plain-text";
import { type Process, readProcesses } from "../../macos/processes";
import { nearMatches } from "../../when/near-matches";
import { Refusal } from "../../when/refusal";
import { quote } from "../../when/tidy";
import type { Condition, Match, Watch } from "./condition";

const QUITS = " (?:has |is )?(?:quits?|exits?|exited|close[sd]|ends|ended|stops|stopped|finishe[sd]|done)";
const BY_PID = new RegExp(`^(?:pid|process) ?#?(\\d+)(?:${QUITS})?$`, "i");
const BY_NAME = new RegExp(`^["“]?(.+?)(?:\\.app)?["”]?${QUITS}$|^(?:i quit|quitting|i close|closing) (.+)$`, "is");
const SHOWN = 5;

const fold = (name: string): string => name.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
const bundleOf = ({ path }: Process): string | undefined => /^(.*\.app)\/Contents\/MacOS\/[^/]+$/s.exec(path)?.[1];
const nameOf = (process: Process): string => (bundleOf(process) && process.apps.at(-1)) || process.name;
const isApp = (process: Process): boolean => process.apps.length === 1 && Boolean(bundleOf(process));

/** The processes that a name stands for: one, or the copies of one app. */
function findByName(typed: string, all: Process[]): Process[] {
  const name = fold(plainText(typed));
  const tests: ((process: Process) => boolean)[] = [
    (process) => Boolean(bundleOf(process)) && fold(nameOf(process)) === name,
    (process) => fold(process.name) === name,
    // "Chrome" is Google Chrome, and none of its helpers.
    (process) => isApp(process) && ` ${fold(nameOf(process))} `.includes(` ${name} `),
  ];
  const found = tests.map((test) => all.filter(test)).find((some) => some.length > 0) ?? [];
  const distinct = [...new Map(found.map((process) => [bundleOf(process) ?? process.pid, process])).values()];

  if (distinct.length === 0) {
    const near = nearMatches(typed, all.filter((process) => process.apps.length === 0 || isApp(process)).map(nameOf));
    const hint = near.length > 0 ? `Did you mean ${near.slice(0, SHOWN).map(quote).join(" or ")}?` : "Check its name.";
    throw new Refusal(`${quote(typed)} is not running. ${hint}`);
  }
  if (distinct.length > 1) {
    const choices = distinct.slice(0, SHOWN).map((process) => `${nameOf(process)} (pid ${process.pid})`);
    throw new Refusal(`${quote(typed)} fits several: ${choices.join(", ")}. Try “after pid ${distinct[0]?.pid}”.`);
  }
  // An app's folder can also hold tools that outlive it.
  const main = found.filter((process) => process.name === nameOf(process));
  return main.length > 0 ? main : found;
}

function findByPid(pid: number, all: Process[]): Process[] {
  const found = all.filter((process) => process.pid === pid);
  if (found.length === 0) throw new Refusal(`No process has pid ${pid}. Look it up in Activity Monitor.`);
  return found;
}

function watch(targets: Process[], suffix = ""): Watch {
  const isTarget = ({ pid, startedAt }: Process): boolean =>
    targets.some((target) => target.pid === pid && target.startedAt === startedAt);
  return {
    words: `after ${targets.map(nameOf)[0]}${suffix} quits`,
    holds: async () => !(await readProcesses()).some(isTarget),
  };
}

function parse(text: string, hadLeadIn: boolean): Match | undefined {
  const pid = BY_PID.exec(text)?.[1];
  if (pid) {
    return {
      words: `after pid ${pid} quits`,
      watch: async () => watch(findByPid(Number(pid), await readProcesses()), ` (pid ${pid})`),
    };
  }
  const name = hadLeadIn && BY_NAME.exec(text)?.slice(1).find(Boolean);
  if (!name) return undefined;
  return { words: `after ${plainText(name)} quits`, watch: async () => watch(findByName(name, await readProcesses())) };
}

async function suggest(): Promise<string[]> {
  const apps = (await readProcesses()).filter((process) => isApp(process) && process.path.includes("/Applications/"));
  return [...new Set(apps.map((app) => `after ${nameOf(app)} quits`))].sort();
}

export const processQuits: Condition = { name: "process", parse, suggest };
