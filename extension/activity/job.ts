import { groupBy } from "../base/group-by";
import { formatCondition } from "../when/format";
import type { Condition } from "../when/when";
import { KIND_NAMES, type KindName, KINDS } from "./kind-table";
import type { Names } from "./owners/names";
import type { Snapshot } from "./snapshot";

/** What a front shows of a job, and a timer stores. All of it can hold other people's text. */
export interface ListedJob {
  /** A key that does not change while the job goes on. */
  id: string;
  /** A `KindName`, or a later release's. */
  kind: string;
  /** One program or thing: "HandBrake", "npm", "deploy.sh", "disks". */
  name: string;
  /** To start a sentence: "HandBrake", "Disk activity". */
  who: string;
  /** What was typed, as far as that is safe to show: "npm run dev". */
  title?: string;
  /** The name of its working folder. */
  folder?: string;
  /** A name for it and no other job, where `name` may not be one. */
  selector?: string;
  /** All that it can be called, where that is more than `name` and `who`. */
  names?: Names;
  /** One sentence that says what it is doing. */
  text: string;
  /** `text` without its subject, where that reads well: "running in a terminal." */
  doing?: string;
  /** The job's condition in words, which can be typed. */
  when?: string;
  /** When it began, or else when it was first seen. */
  since?: number;
  /** The app whose icon stands for it. */
  appPath?: string;
  /** Why it is not waited for, if it is not. */
  leftOut?: string;
  /** The job would be waited for, if the user had not left it out. */
  isIgnored?: true;
}

/** Something that the Mac is busy with. */
export interface Job extends Omit<ListedJob, "when"> {
  kind: KindName;
  /** What waits for this job to be over. */
  condition?: Condition;
  /** One busy reading of a rate, which may be a mail check or the start of something. */
  isSpike?: boolean;
  /** A person at a keyboard holds a wait up, but is no work to start waiting for. */
  isOnlyInput?: boolean;
  /** The job's last sign of life, if that is known and was before this look. */
  aliveAt?: number;
  /** The id of its owner's process, which can outlast the work. */
  processId?: string;
  /** The jobs of one owner are one job, whichever kinds found them. */
  ownerId?: string;
  /** What to say once it is gone, where there is more to say than that it ended. */
  ended?: string;
}

/** One kind of job. It may remember what it saw the last time. */
export interface Kind {
  /**
   * The jobs of this kind, with any that are not waited for. It rejects if there is no telling, which counts as busy.
   */
  check(snapshot: Snapshot): Promise<Job[]>;
  /** How the work ended, if the last check found that it has, and knows more than that it went quiet. */
  ending?: string;
  /** How the work ended, for a notice, if the jobs don't tell that. */
  report?: string;
  /** Something that it can't see. */
  caveat?: string;
}

export const isWaitedFor = ({ leftOut }: ListedJob): boolean => !leftOut;

/** Whether a job is real work, whether or not the user wants it waited for. */
export const isGoingOn = ({ leftOut, isIgnored }: ListedJob): boolean => !leftOut || Boolean(isIgnored);

/** A key that changes when a job moves to the other side of the list. */
export const keyWithSide = (job: ListedJob): string => `${job.id} ${isWaitedFor(job)}`;

/** The `jobs` that are not among the `others`. */
export function without<T extends ListedJob>(jobs: T[], others: ListedJob[]): T[] {
  const ids = new Set(others.map(({ id }) => id));
  const whos = new Set(others.map(({ who }) => who));
  return jobs.filter(({ id, who }) => !ids.has(id) && !whos.has(who));
}

/** The condition of a job that can't be waited for by itself. */
export const DONE: Condition = { name: "done" };

/** A job's condition as a `when`. The pid of a job with no name of its own needs no verb. */
export function asWhen(condition: Condition): string {
  return condition.name === "process" && condition.pid ? `after pid ${condition.pid}` : formatCondition(condition);
}

export function listed(job: Job): ListedJob {
  const { id, kind, name, who, title, folder, selector, names, text, doing, since, appPath, leftOut, isIgnored } = job;
  const when = job.condition && asWhen(job.condition);
  return { id, kind, name, who, title, folder, selector, names, text, doing, when, since, appPath, leftOut, isIgnored };
}

/** The words of a job that has an owner. `doing` follows "is", and ends the sentence. */
export const isDoing = ({ who }: Pick<Job, "who">, doing: string): Pick<Job, "text" | "doing"> => ({
  text: `${who} is ${doing}`,
  doing,
});

/** How much a job counts. Of two that are the same program, the one that counts more is kept. */
function weightOf(job: Job): number {
  if (isWaitedFor(job)) return job.isSpike ? 2 : 3;
  return isGoingOn(job) ? 1 : 0;
}

/** Jobs in the order that they are shown, with each program named by only one kind. */
export function arrange(jobs: Job[]): Job[] {
  const ranked = jobs.toSorted((a, b) => weightOf(b) - weightOf(a) || KINDS[b.kind].says - KINDS[a.kind].says);
  const best = [...groupBy(ranked, ({ ownerId, id }) => ownerId ?? id).values()].map(([job]) => job);
  return best.sort((a, b) => KIND_NAMES.indexOf(a.kind) - KIND_NAMES.indexOf(b.kind));
}

/** Remembers when each job began, or else when it was first seen, for as long as it goes on. */
export class FirstSeen {
  private times = new Map<string, number>();

  /** Gives each job a `since`. */
  note(jobs: Job[], now: number): Job[] {
    this.times = new Map(jobs.map(({ id, since }) => [id, this.times.get(id) ?? since ?? now]));
    return jobs.map((job) => ({ ...job, since: this.times.get(job.id) }));
  }
}
