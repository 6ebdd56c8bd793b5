// All that the Mac is doing right now: for a confirmation, a warning, the Power Menu and `power-commands activity`.
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf, Refusal } from "../base/errors";
import { logError } from "../base/log";
import { requireMac } from "../base/system-path";
import type { Action } from "../power/actions";
import type { Condition } from "../when/when";
import { applyChoices, isIgnored, readIgnored } from "./choices";
import { type Report, reportOn } from "./describe";
import { arrange, DONE, isGoingOn, isWaitedFor, type Job, type Kind, listed } from "./job";
import { createKinds } from "./kinds";
import { OtherUsers } from "./kinds/people";
import { BatteryLevel, Input } from "./kinds/states";
import { programOf } from "./owners/programs";
import { readTable } from "./owners/table";
import { type Asker, Snapshot } from "./snapshot";
import { QUIET_MS, SAMPLE_MS } from "./thresholds";

/** A prompt can't fill in once it is shown, so it waits this long for what is going on, and no longer. */
const PATIENCE_MS = 800;

/** A search for each kind of job, so that a slow one holds up no other. */
type Searches = Promise<Job[]>[];

/** The jobs of one kind, or none if they can't be read. */
const check = async (kind: Kind, snapshot: Snapshot): Promise<Job[]> => (await findingsOf(kind, snapshot)).jobs;

const newKinds = ({ isInPassing }: { isInPassing: boolean }): Kind[] =>
  createKinds({ quietMs: QUIET_MS.work, isIgnored, isInPassing });

/**
 * Searches for every job. It looks twice, a moment apart, for what only shows as a change. Jobs that the first look
 * finds come at once.
 */
export function survey(snapshot: Snapshot): Searches {
  const kinds = newKinds({ isInPassing: true });
  const first = kinds.map((kind) => check(kind, snapshot));
  const again = snapshot.shortlyAfter();
  return [...first, ...kinds.map(async (kind, place) => check(kind, (await Promise.all([again, first[place]]))[0]))];
}

/** Starts to read what an action would interrupt. `goingOn` makes a list of what is found. */
export function readInterruptions({ stopsWork, ends }: Action, snapshot: Snapshot): Searches {
  if (!stopsWork) return [];
  return [...(ends === "every process" ? [check(new OtherUsers(), snapshot)] : []), ...survey(snapshot)];
}

/** The real work among some jobs, in order. What the user ignores is still work that an action would cut short. */
export const goingOn = (found: Job[]): Job[] => arrange(applyChoices(found)).filter(isGoingOn);

/** A reading, if it comes by the time that a prompt has to be shown. */
export function inTimeOrNone<T>(reading: Promise<T[]>): Promise<T[]> {
  return Promise.race([reading, new Promise<[]>((resolve) => setTimeout(resolve, PATIENCE_MS, []).unref())]);
}

/** The real work that has been found by then. */
export async function inTime(readings: Searches): Promise<Job[]> {
  return goingOn((await Promise.all(readings.map(inTimeOrNone))).flat());
}

/** A condition that could be set right now. */
export interface Suggestion {
  condition: Condition;
  /** What it would wait for. A state is idle time or the battery. */
  about: "job" | "state" | "open app";
}

/** The conditions that wait for some jobs, after "done" if that would wait for any. */
export function conditionsFor(jobs: Job[]): Condition[] {
  const own = jobs.map(({ condition }) => condition).filter((condition) => condition !== undefined);
  return jobs.some(isWaitedFor) ? [DONE, ...own] : own;
}

export function readSuggestions(asker: Asker): Promise<Suggestion[]>[] {
  const snapshot = new Snapshot(asker);
  const suggest = async (about: Suggestion["about"], reading: Promise<Condition[]>): Promise<Suggestion[]> =>
    (await reading).map((condition) => ({ condition, about }));
  const readState = async (kind: Kind): Promise<Condition[]> =>
    (await check(kind, snapshot)).flatMap(({ condition }) => condition ?? []);
  return [
    ...survey(snapshot).map((reading) => suggest("job", reading.then(goingOn).then(conditionsFor))),
    suggest("open app", readOpenApps(snapshot)).catch(() => []),
    suggest("state", readState(new Input())),
    suggest("state", readState(new BatteryLevel())),
  ];
}

async function readOpenApps(snapshot: Snapshot): Promise<Condition[]> {
  const { all } = await snapshot.read(readTable);
  const apps = all.filter((each) => programOf(each).isApp && each.executable.path.includes("/Applications/"));
  const names = [...new Set(apps.map((each) => programOf(each).name))].sort();
  return names.map((app) => ({ name: "process", app }));
}

export interface Findings {
  /** As the kinds found them, before the user's choices. */
  jobs: Job[];
  /** The readings that failed, and what could not be seen. */
  problems: string[];
}

/** Looks at the Mac as often as it is asked to, for someone who wants to know. */
export class Survey {
  private readonly kinds = newKinds({ isInPassing: false });
  private readonly found = new Map<Kind, Findings>();
  private readonly underWay = new Set<Kind>();
  private snapshot?: Snapshot;

  constructor(private readonly asker: Asker) {}

  /** `onNews` is called as each kind of job is read. A kind that is still being read from the last look is passed over. */
  async lookAgain(onNews?: () => void): Promise<void> {
    requireMac();
    const snapshot = this.snapshot?.next("opening") ?? new Snapshot(this.asker);
    this.snapshot = snapshot;
    await Promise.all(
      this.kinds
        .filter((kind) => !this.underWay.has(kind))
        .map(async (kind) => {
          this.underWay.add(kind);
          this.found.set(kind, await findingsOf(kind, snapshot));
          this.underWay.delete(kind);
          onNews?.();
        }),
    );
  }

  get findings(): Findings {
    const all = this.kinds.flatMap((kind) => this.found.get(kind) ?? []);
    const problems = new Set([...all.flatMap(({ problems }) => problems), readIgnored().problem]);
    return { jobs: all.flatMap(({ jobs }) => jobs), problems: [...problems].filter((each) => each !== undefined) };
  }
}

async function findingsOf(kind: Kind, snapshot: Snapshot): Promise<Findings> {
  try {
    const jobs = await kind.check(snapshot);
    return { jobs, problems: kind.caveat ? [kind.caveat] : [] };
  } catch (error) {
    if (!(error instanceof Refusal)) logError(error);
    return { jobs: [], problems: [messageOf(error)] };
  }
}

/** The whole answer, for someone who asked. It takes a second. */
export async function readReport(asker: Asker): Promise<Report> {
  const whole = new Survey(asker);
  await whole.lookAgain();
  await sleep(SAMPLE_MS);
  await whole.lookAgain();
  const { jobs, problems } = whole.findings;
  return { ...reportOn(arrange(applyChoices(jobs)).map(listed)), problems };
}
