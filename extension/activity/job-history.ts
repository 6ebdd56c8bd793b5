// What became of the jobs that a wait was for. A process has only "ended": there is no telling whether it worked.
import { sentences } from "../base/sentences";
import { SECOND } from "../base/time";
import { formatAge, formatDelay } from "../when/format";
import type { Job } from "./job";
import { KINDS } from "./kind-table";
import { readTable } from "./owners/table";
import type { Snapshot } from "./snapshot";
import { LONGEST_GAP_MS } from "./thresholds";

const MOST_NAMED = 3;
const MOST_REMEMBERED = 50;

export const describeQuiet = (ms: number): string[] => (ms > 0 ? [`It was then quiet for ${formatDelay(ms)}.`] : []);

const keyOf = ({ ownerId, id }: Job): string => ownerId ?? id;

/** "ffmpeg in shop" */
const subjectOf = ({ who, title, folder }: Job): string => (folder && who === title ? `${who} in ${folder}` : who);

/** A stretch of work, with its job as it was when it last counted. */
interface Run {
  job: Job;
  from: number;
  at: number;
  /** The job began at some time before the first look. */
  isOpenEnded: boolean;
}

export class JobHistory {
  /** By each job's owner, the latest last. */
  private readonly waitedFor = new Map<string, Run>();
  private listed: Job[] = [];
  private running = new Set<string>();
  private lookedAt = 0;

  noteJobs(listed: Job[], counting: Job[], at: number): void {
    this.listed = listed;
    const isFirstLook = this.lookedAt === 0;
    this.lookedAt = at;
    const present = new Set(counting.map(keyOf));
    const recent = [...this.waitedFor.values()].filter((run) => at - run.at <= LONGEST_GAP_MS);
    for (const job of counting.slice(0, MOST_REMEMBERED).toReversed()) {
      // A loop starts the same command again and again, which is one stretch of work.
      const isTakenOver = (earlier: Job): boolean =>
        !present.has(keyOf(earlier)) && subjectOf(earlier) === subjectOf(job);
      const before = recent.find((run) => keyOf(run.job) === keyOf(job)) ?? recent.find((run) => isTakenOver(run.job));
      this.waitedFor.delete(keyOf(before?.job ?? job));
      this.waitedFor.set(keyOf(job), { ...(before ?? startOfRun(job, at, isFirstLook)), job, at });
    }
    for (const name of [...this.waitedFor.keys()].slice(0, -MOST_REMEMBERED)) this.waitedFor.delete(name);
  }

  /** Finds out which of the jobs' owners are still there. If that can't be read, they all may be. */
  async noteWhatRuns(snapshot: Snapshot): Promise<void> {
    const ids = [...this.waitedFor.values()].flatMap(({ job }) => job.processId ?? []);
    const table = ids.length > 0 ? await snapshot.read(readTable).catch(() => undefined) : undefined;
    this.running = new Set(table ? ids.filter((id) => table.withId(id)) : ids);
  }

  /** The last job, after any earlier ones that are still listed, and then the quiet time unless that has been told. */
  describe(quietMs: number): string[] {
    const all = [...this.waitedFor.values()];
    const last = all.pop();
    const lingering = all.filter(({ job }) => this.listed.some(({ id }) => id === job.id));
    const named = last ? [...lingering, last].slice(-MOST_NAMED) : [];
    const told = named.map(({ job, at }) => this.describeOne(job, at));
    const isStillRunning = this.running.has(last?.job.processId ?? "");
    return [...(last ? told : ["Nothing was going on."]), ...(isStillRunning ? [] : describeQuiet(quietMs))];
  }

  /** The last few jobs, each with its folder and how long it ran. */
  describeRuns(): string | undefined {
    const runs = [...this.waitedFor.values()].slice(-MOST_NAMED).map(({ job, at, from, isOpenEnded }) => {
      const { kind, processId = "", ended } = job;
      const length = `${isOpenEnded ? "at least " : ""}${formatAge(Math.max(SECOND, at - from))}`;
      const subject = subjectOf(job);
      if (ended) return `${ended} That took ${length}.`;
      if (!this.running.has(processId)) return `${subject} ended, after ${length}.`;
      return `${subject} ${kind === "agent" ? "finished its turn" : "went quiet"}, after ${length}.`;
    });
    return sentences(...runs);
  }

  private describeOne(job: Job, countedAt: number): string {
    const { who, processId = "", ended } = job;
    const now = this.listed.find((each) => keyOf(each) === keyOf(job));
    if (now?.isIgnored) return `${who} was still going on, and was left out.`;
    if (!this.running.has(processId)) return ended ?? `${who} ended.`;
    const silence = formatAge(this.lookedAt - (now?.aliveAt ?? countedAt));
    return `${who} was still running, and had been ${now ? "silent" : "quiet"} for ${silence}.`;
  }
}

function startOfRun({ kind, since }: Job, now: number, isFirstLook: boolean): Pick<Run, "from" | "isOpenEnded"> {
  return KINDS[kind].startsWithProcess
    ? { from: since ?? now, isOpenEnded: false }
    : { from: now, isOpenEnded: isFirstLook };
}
