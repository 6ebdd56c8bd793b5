// Finds what a condition names, and gives the same condition with its names as the Mac spells them.
import type { Process } from "../macos/processes";
import { formatName } from "../when/format";
import { Correctable } from "../when/misread";
import { fold, quoteBriefly } from "../when/text";
import type { Condition, ConditionName } from "../when/when";
import { nameFor } from "./choices";
import { resolveException } from "./exceptions";
import { isEndless } from "./kinds/named-command";
import { Playback } from "./kinds/playback";
import { notRunning, swapping } from "./not-found";
import { withoutExtension } from "./owners/command-line";
import { isAboutMedia, readHolds } from "./owners/holds";
import { closeness, findByPid, namesOf } from "./owners/names";
import { type Owners, readOwners } from "./owners/owners";
import { isAgentProcess, isSystem, programOf } from "./owners/programs";
import { findNamed, type Found } from "./owners/spellings";
import { Snapshot } from "./snapshot";
import { inTime, survey } from "./survey";

const MOST_CHOICES = 2;

type Resolver<Name extends ConditionName> = (condition: Condition<Name>, snapshot: Snapshot) => Promise<Condition>;

const asItIs = async (condition: Condition): Promise<Condition> => condition;

const RESOLVERS: { [Name in ConditionName]: Resolver<Name> } = {
  done: resolveDone,
  work: (condition, snapshot) => resolveProgram(condition, condition.app, snapshot),
  agent: resolveAgent,
  command: asItIs,
  job: asItIs,
  process: resolveProcess,
  wrapped: asItIs,
  playback: (condition, snapshot) =>
    condition.app ? resolveProgram(condition, condition.app, snapshot) : asItIs(condition),
  copy: asItIs,
  downloads: asItIs,
  network: asItIs,
  backup: asItIs,
  idle: asItIs,
  battery: asItIs,
  unplugged: asItIs,
  forever: asItIs,
};

/** What a typed condition comes to on this Mac. It throws a refusal if something that is named is not running. */
export async function resolve<Name extends ConditionName>(
  condition: Condition<Name>,
  snapshot: Snapshot,
): Promise<Condition> {
  const { mayBeName, quietMs } = condition;
  if (mayBeName && hasProgramCalled(mayBeName, await snapshot.read(readOwners))) {
    return resolveProgram({ name: "work", app: mayBeName, quietMs }, mayBeName, snapshot);
  }
  return RESOLVERS[condition.name](condition, snapshot);
}

function hasProgramCalled(name: string, { table }: Owners): boolean {
  return table.all.some((each) => !isSystem(each) && fold(withoutExtension(table.lineOf(each).program)) === fold(name));
}

async function resolveDone(condition: Condition<"done">, snapshot: Snapshot): Promise<Condition> {
  const { except: typed, isWorkOnly, isVague, quietMs } = condition;
  const owners = typed && (await snapshot.read(readOwners));
  const names = owners ? typed.map((each) => resolveException(each, owners)) : [];
  const except = [...new Set(isWorkOnly ? [...names, "playback"] : names)];
  return { name: "done", except: except.length > 0 ? except : undefined, isVague, quietMs };
}

/** An agent that we don't know may well be running as a command. */
async function resolveAgent(condition: Condition<"agent">, snapshot: Snapshot): Promise<Condition> {
  const { app, quietMs } = condition;
  if (app) return resolveProgram(condition, app, snapshot);
  const { commands } = await snapshot.read(readOwners);
  if (commands.some(({ role }) => role === "agent")) return condition;
  return resolveDone({ name: "done", isWorkOnly: true, isVague: true, quietMs }, snapshot);
}

async function resolveProcess(condition: Condition<"process">, snapshot: Snapshot): Promise<Condition> {
  const { app = "", pid } = condition;
  if (pid === undefined) return resolveProgram(condition, app, snapshot);
  const { table } = await snapshot.read(readOwners);
  return { ...condition, app: table.lineOf(findByPid(pid, table)).program };
}

/** An app or an agent finishes by going quiet, and anything else by ending. */
async function resolveProgram(condition: Condition, typed: string, snapshot: Snapshot): Promise<Condition> {
  const { name, quietMs } = condition;
  const owners = await snapshot.read(readOwners);
  const found = findNamed(typed, owners);
  if (!found) return resolveOtherJob(condition, typed, owners, snapshot);

  const { sort, processes } = chooseAmong(found, owners, { isAboutWork: name === "work" });
  const app = spell(found.name, processes, owners);
  if (name === "playback") return { name, app, quietMs };
  if (name !== "work") return { name: "process", app, quietMs };
  if (sort === "app" && (await isAboutPlayback(condition, app, snapshot))) return { name: "playback", app, quietMs };
  return { name: WAIT_FOR[sort], app, quietMs };
}

const WAIT_FOR = { agent: "agent", app: "work", command: "command" } as const;

interface Meant {
  sort: keyof typeof WAIT_FOR;
  processes: Process[];
}

/** Which of the things that a name fits it means, in the order that a person would decide that. */
function chooseAmong({ name, processes }: Found, owners: Owners, { isAboutWork }: { isAboutWork: boolean }): Meant {
  const apps = processes.filter((each) => programOf(each).isApp);
  // "After Claude quits", spelled as the app is, is about the app and not the agent.
  const spelledAsApp = apps.filter((each) => programOf(each).ownName === name);
  if (!isAboutWork && spelledAsApp.length > 0) return { sort: "app", processes: spelledAsApp };

  const agents = processes.filter(
    (each) => isAgentProcess(each, owners.table) && owners.commandOf(each)?.role === "agent",
  );
  if (agents.length > 0) return { sort: "agent", processes: agents };

  // A command that is working wins over an app of its name, and over a server.
  const working = processes.filter(
    (each) => owners.commandOf(each) && !programOf(each).isApp && !isEndless(each, owners),
  );
  if (isAboutWork && working.length > 0) return { sort: "command", processes: working };

  // "Xcode" is Xcode, though it also fits Xcode-beta.
  const namesakes = apps.filter((each) => fold(programOf(each).ownName) === fold(name));
  if (apps.length > 0) return { sort: "app", processes: namesakes.length > 0 ? namesakes : apps };
  return { sort: "command", processes };
}

/** The name to show and to wait by. It throws a refusal if what was typed is only part of several programs' names. */
function spell(typed: string, processes: Process[], owners: Owners): string {
  const fitsAll = (name: string): boolean =>
    processes.every((each) => !programOf(each).isApp && owners.isCalled(each, name));
  const spelling = [asTheMacSpells(typed, processes, owners), typed].find((name) => name && fitsAll(name));
  if (spelling) return spelling;

  const byProgram = new Map(processes.map((each) => [fold(owners.table.lineOf(each).program), each]));
  const programs = [...byProgram.values()].map((each) => ({ pid: each.pid, name: owners.table.lineOf(each).program }));
  if (programs.length === 1) return programs[0]?.name ?? typed;
  const shown = programs.slice(0, MOST_CHOICES);
  const choices = shown.map(({ name, pid }) => `${name} (pid ${pid})`);
  const names = shown.map(({ name }) => formatName(name));
  throw new Correctable(`${quoteBriefly(typed)} fits several: ${choices.join(", ")}.`, swapping(typed, names));
}

/** The Mac's own first word, and any words that narrow it: "Python" for "python3", and "train.py fast" for "train fast". */
function asTheMacSpells(typed: string, processes: Process[], { table }: Owners): string | undefined {
  const [first = "", ...rest] = typed.split(" ");
  const heads = processes
    .map((each) => table.lineOf(each))
    .flatMap(({ program, interpreter }) => [program, interpreter]);
  const head = heads.find((name) => name && closeness(first, namesOf(name, withoutExtension(name))) > 0);
  return head && [head, ...rest].join(" ").replace(/ (code|cli)\b/i, "");
}

/** A player that "is done" is done playing, unless it holds the Mac awake for some other work too. */
async function isAboutPlayback(
  { mayBePlayback }: Condition<"work">,
  app: string,
  snapshot: Snapshot,
): Promise<boolean> {
  if (!mayBePlayback) return false;
  const playing = await new Playback({ isAsked: true, app }).check(snapshot).catch(() => []);
  if (playing.length === 0 || mayBePlayback === "stops") return playing.length > 0;
  const holds = await snapshot.read(readHolds);
  return !holds.some((hold) => hold.identity.who === app && hold.isOwn && !isAboutMedia(hold));
}

/** For a name that no process has. It may be that of another row in the list, such as Screen Sharing. */
async function resolveOtherJob(
  condition: Condition,
  typed: string,
  owners: Owners,
  snapshot: Snapshot,
): Promise<Condition> {
  const jobs = await inTime(survey(new Snapshot({ ...snapshot.asker, cannotWait: true })));
  const job = condition.name === "work" ? jobs.find((each) => nameFor(each, [typed])) : undefined;
  if (!job) throw notRunning(typed, owners);
  return { name: "job", app: job.name, jobKind: job.kind, quietMs: condition.quietMs };
}
