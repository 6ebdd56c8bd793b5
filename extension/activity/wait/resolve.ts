import { whenFinishes, wordsWith } from "../../when/parse-condition";
import { quote, Refusal } from "../../when/text";
import type { Condition } from "../../when/when";
import { isWaitedFor } from "../job";
import { Playback } from "../kinds/playback";
import type { Look } from "../look";
import { findAgent, findByName, findByPid, namesLike } from "../owners/names";
import { programOf } from "../owners/programs";
import { type ProcessTable, readTable } from "../owners/table";
import { inTime, surveyOnce } from "../survey";

/** Finds the program that a condition names. An app or an agent finishes by going quiet, and anything else by ending. */
export async function resolve(condition: Condition, look: Look): Promise<Condition> {
  const { name, app: typed, amount: pid, quietMs, mayBePlayback } = condition;
  if (typed === undefined && name !== "process") return condition;
  const as = (name: Condition["name"], app: string, words: string): Condition => ({
    ...condition,
    name,
    app,
    words: wordsWith(words, quietMs),
  });
  const table = await look.read(readTable);
  if (typed === undefined) {
    const app = `${programOf(findByPid(pid ?? 0, table)).ownName} (pid ${pid})`;
    return as("process", app, `after ${app} quits`);
  }

  const agent = findAgent(typed, table)?.executable.name;
  if (agent && name === "work") return as("agent", agent, `when ${agent} finishes`);
  const found = findByName(typed, table);
  // Where the app called Claude is open too, only its own spelling means that.
  if (agent && name === "process" && (!found || programOf(found).ownName !== typed)) {
    return as("process", agent, `after ${agent} quits`);
  }
  if (!found) throw await notRunning(typed, table, look);

  const { ownName: app, isApp } = programOf(found);
  const isPlaying = isApp && mayBePlayback && (await new Playback({ isAsked: true, app }).check(look)).length > 0;
  if (name === "playback" || isPlaying) return as("playback", app, `when ${app} stops playing`);
  return name === "work" && isApp ? as("work", app, `when ${app} finishes`) : as("process", app, `after ${app} quits`);
}

async function notRunning(typed: string, table: ProcessTable, look: Look): Promise<Refusal> {
  // Several words may well be no name at all.
  const cause = typed.includes(" ")
    ? `Nothing that is running is called ${quote(typed)}.`
    : `${quote(typed)} is not running.`;
  const [near] = namesLike(typed, table);
  if (near) return new Refusal(`${cause} Did you mean ${quote(near)}? Try ${quote(whenFinishes(near))}.`);
  const [job] = (await inTime(surveyOnce(look))).filter(isWaitedFor);
  return new Refusal(`${cause} Try ${quote(job?.when ?? "30m")}.`);
}
