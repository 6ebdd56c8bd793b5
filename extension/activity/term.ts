// One condition, and how far it has come. It knows no kind of job, only their rows in conditions.ts.
import { messageOf } from "../base/errors";
import { logError } from "../base/log";
import { sentences } from "../base/sentences";
import type { Action } from "../power/actions";
import { formatProgress } from "../when/format";
import { Correctable } from "../when/misread";
import type { Condition } from "../when/when";
import { applyChoices, type Choices, isIgnored, readIgnored } from "./choices";
import { type ConditionRow, CONDITIONS } from "./conditions";
import { summarizeJobs, summarizeLeftOut } from "./describe";
import { arrange, FirstSeen, isWaitedFor, type Job, type Kind } from "./job";
import { describeQuiet, JobHistory } from "./job-history";
import type { Identity } from "./owners/owners";
import { type Busyness, isDone, observe, type Quiet } from "./quiet";
import type { Snapshot } from "./snapshot";

const CANNOT_TELL = "It can’t tell which job you mean, so it waits for all of them.";

const counts = (job: Job): boolean => isWaitedFor(job) && !job.isSpike;

export const describeFailure = (error: unknown): string =>
  `A reading is failing, so it can’t be done: ${messageOf(error)}`;

export class Term {
  readonly row: ConditionRow;
  readonly kinds: Kind[];
  readonly quietMs: number;
  /** What the last look found, in order. */
  jobs: Job[] = [];
  private readonly laterKinds: Kind[];
  /** What each kind gave when it was last asked. */
  private readonly found = new Map<Kind, Job[]>();
  private readonly firstSeen = new FirstSeen();
  private readonly history = new JobHistory();
  private quiet: Quiet;
  private errors: unknown[] = [];
  private ignoreProblem?: string;

  constructor(
    readonly condition: Condition,
    private readonly choices: () => Choices,
    { alerts }: Pick<Action, "alerts">,
  ) {
    this.row = CONDITIONS[condition.name] as ConditionRow;
    this.quietMs = condition.quietMs ?? (alerts ? 0 : this.row.quietMs) ?? 0;
    const options = {
      quietMs: this.quietMs,
      isIgnored: (owner: Identity) => isIgnored(owner, choices()),
      isForNotice: alerts,
    };
    this.kinds = this.row.kinds(condition, options);
    this.laterKinds = this.row.laterKinds?.(options) ?? [];
    this.quiet = { hasStarted: !this.row.toStart && !this.row.refusal };
  }

  get hasStarted(): boolean {
    return this.quiet.hasStarted;
  }

  get isDone(): boolean | "unsure" {
    return isDone(this.quiet, this.quietMs);
  }

  private get failure(): string | undefined {
    return this.errors.length > 0 ? describeFailure(this.errors[0]) : undefined;
  }

  get caveats(): string[] {
    const vague = this.condition.name === "done" && this.condition.isVague ? CANNOT_TELL : undefined;
    return [vague, ...this.kinds.map(({ caveat }) => caveat), this.ignoreProblem].filter(
      (caveat) => caveat !== undefined,
    );
  }

  /**
   * Takes an opening look, and throws unless something can be read. Any privacy prompt comes now, while the user is
   * here.
   */
  async open(snapshot: Snapshot): Promise<void> {
    const errors = await this.ask(this.kinds, snapshot);
    if (errors.length === this.kinds.length) throw errors[0];
    this.note(snapshot, errors);
    // Quiet time is only counted once the timer is running.
    if (this.quiet.last?.reading === "quiet") this.reset();
  }

  async poll(snapshot: Snapshot): Promise<void> {
    this.note(snapshot, await this.ask([...this.kinds, ...this.laterKinds], snapshot));
    if (this.quiet.last?.reading === "quiet") await this.history.noteWhatRuns(snapshot);
  }

  /** Sorts what the last look found again, after the user has changed their choices. */
  relist(snapshot: Snapshot): void {
    this.note(snapshot, this.errors);
  }

  /** Starts the quiet time again. */
  reset(hasStarted: boolean = this.hasStarted): void {
    this.quiet = { hasStarted };
  }

  /** "Nothing is going on" can't be said of what could not be read. */
  refusal(): Error {
    if (this.failure) return new Error(this.failure);
    const why =
      sentences(
        this.row.refusal,
        summarizeLeftOut(this.jobs),
        ...this.caveats.filter((each) => each !== CANNOT_TELL),
      ) ?? "";
    // With a latest time, it can wait for the work to start.
    return new Correctable(why, (typed) => [`${typed} or 2am`]);
  }

  /** Why it is not done yet. */
  describe(): string | undefined {
    const { hasStarted, since, last } = this.quiet;
    const busy = summarizeJobs(this.jobs.filter(counts));
    if (!hasStarted && !this.failure) return `Waiting for ${this.row.toStart?.(this.condition)} to start.`;
    if (busy || this.failure) return sentences(busy, this.failure);
    if (this.isDone) return this.describeEnding();
    const quietFor = last && since !== undefined ? last.at - since : 0;
    return this.quietMs > 0 ? `Quiet for ${formatProgress(quietFor, this.quietMs)}.` : undefined;
  }

  /** The text of a notice: what ended, where, and how long it ran. */
  report(): string {
    const runs = this.row.outlastsSleep ? undefined : this.history.describeRuns();
    return this.kinds[0]?.report ?? runs ?? this.describeEnding();
  }

  describeEnding(): string {
    const endings = this.kinds.flatMap(({ ending }) => ending ?? []);
    const rest = endings.length < this.kinds.length ? this.history.describe(this.quietMs) : describeQuiet(this.quietMs);
    return [...new Set([...endings, ...rest])].join(" ");
  }

  /** Asks some kinds for their jobs, and gives the errors of the kinds that could not be read. */
  private async ask(kinds: Kind[], snapshot: Snapshot): Promise<unknown[]> {
    const errors: unknown[] = [];
    await Promise.all(
      kinds.map(async (kind) => {
        const jobs = await kind.check(snapshot).catch((error: unknown) => void errors.push(error));
        this.found.set(kind, jobs ?? []);
      }),
    );
    errors.forEach(logError);
    return errors;
  }

  private withChoices(jobs: Job[]): Job[] {
    if (!this.row.isEverything) return jobs;
    const { names, problem } = readIgnored();
    this.ignoreProblem = problem;
    return applyChoices(jobs, this.choices(), names);
  }

  private note(snapshot: Snapshot, errors: unknown[]): void {
    const found = [...this.kinds, ...this.laterKinds].flatMap((kind) => this.found.get(kind) ?? []);
    this.jobs = this.firstSeen.note(arrange(this.withChoices(found)), snapshot.at);
    const counting = this.jobs.filter(counts);
    this.history.noteJobs(this.jobs, counting, snapshot.at);
    this.errors = errors;

    let reading: Busyness = this.jobs.some(isWaitedFor) ? "spike" : "quiet";
    if (errors.length > 0) reading = "failed";
    if (counting.length > 0) reading = counting.every(({ isOnlyInput }) => isOnlyInput) ? "input" : "busy";
    // An app that has quit will not start its work any more.
    const hasEnded = this.kinds.some(({ ending }) => ending);
    this.quiet = observe({ ...this.quiet, hasStarted: this.hasStarted || hasEnded }, reading, snapshot.at);
  }
}
