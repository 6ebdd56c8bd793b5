// Waits for all the conditions of a timer to be met together.
import { groupBy } from "../base/group-by";
import { sentences } from "../base/sentences";
import type { Action } from "../power/actions";
import { type Condition, type Conditions, isCondition } from "../when/when";
import { type Choices, choose, hasName, NO_CHOICES } from "./choices";
import { summarizeUnfinished } from "./describe";
import { isWaitedFor, listed, type ListedJob } from "./job";
import { WrappedCommands } from "./kinds/running";
import { Input } from "./kinds/states";
import { resolve } from "./resolve";
import { type Asker, type Purpose, Snapshot } from "./snapshot";
import { describeFailure, Term } from "./term";

interface Options {
  choices?: Choices;
  action: Pick<Action, "disturbs" | "takes" | "alerts">;
}

export class Watch {
  private readonly terms: Term[];
  private readonly keyboard?: Keyboard;
  private hasSlept = false;

  private constructor(
    /** What was typed, with names as the Mac spells them. */
    readonly when: Conditions,
    public choices: Choices,
    private lastSnapshot: Snapshot,
    private readonly action: Options["action"],
  ) {
    this.terms = when.terms.filter(isCondition).map((condition) => new Term(condition, () => this.choices, action));
    const everything = this.terms.find(({ row }) => row.isEverything);
    this.keyboard = everything && action.disturbs ? new Keyboard(everything.quietMs) : undefined;
  }

  /** Takes the opening looks, and throws a refusal if there is nothing to wait for. */
  static async start(typed: Conditions, asker: Asker, options: Options): Promise<Watch> {
    const { choices = NO_CHOICES, action } = options;
    const snapshot = new Snapshot(asker);
    const terms = await Promise.all(typed.terms.map((term) => (isCondition(term) ? resolve(term, snapshot) : term)));
    // What the user chose in the list came after what they typed.
    const excepted = terms.flatMap((term) => (isCondition(term) && term.name === "done" && term.except) || []);
    const unmoved = excepted.filter((name) => !hasName(choices.added, name));
    const all = unmoved.reduce((before, name) => choose(before, name, "leftOut"), choices);
    const watch = new Watch({ ...typed, terms }, all, snapshot, action);
    await watch.open();
    return watch;
  }

  private async open(): Promise<void> {
    await Promise.all(this.terms.map((term) => term.open(this.lastSnapshot)));
    // Processor time, bytes and growth only show as a change, and a list of everything has to have those too.
    await this.openAgain(this.terms.filter(({ hasStarted, row }) => row.quietMs && (!hasStarted || row.isEverything)));
    // One busy instant is no work.
    await this.openAgain(this.terms.filter(({ jobs }) => jobs.some(({ isSpike }) => isSpike)));
    for (const term of this.terms.filter(({ hasStarted }) => !hasStarted)) {
      const { refusal, toStart } = term.row;
      // "11pm and done" means that nothing is going on by then, whether or not anything ever was.
      if (refusal && toStart && this.when.terms.length > 1) term.reset(true);
      else if (refusal && !(toStart && this.when.latest)) throw term.refusal();
    }
  }

  private async openAgain(terms: Term[]): Promise<void> {
    if (terms.length === 0) return;
    this.lastSnapshot = await this.lastSnapshot.shortlyAfter();
    await Promise.all(terms.map((term) => term.open(this.lastSnapshot)));
  }

  /**
   * Looks at the Mac, and says whether every condition is met. It never rejects. Who is at the keyboard only matters
   * once the timer `mayAct`.
   */
  async look(purpose: Exclude<Purpose, "opening">, mayAct: () => boolean): Promise<boolean | "unsure"> {
    const snapshot = this.lastSnapshot.next(purpose, this.hasSlept);
    this.lastSnapshot = snapshot;
    if (this.hasSlept) for (const term of this.terms) term.reset();
    this.hasSlept = false;
    await Promise.all(this.terms.map((term) => term.poll(snapshot)));
    const verdicts = this.terms.map(({ isDone }) => isDone);
    const mustWait = verdicts.includes(false) || !mayAct() || Boolean(await this.keyboard?.isInUse(snapshot));
    if (this.hasSlept || mustWait) return false;
    return verdicts.includes("unsure") ? "unsure" : true;
  }

  /** Follows a change of the user's choices, without a new look. It gives whether the work may still be done. */
  relist(): boolean {
    for (const term of this.terms.filter(({ row }) => row.isEverything)) term.relist(this.lastSnapshot);
    return this.terms.every(({ isDone }) => isDone);
  }

  /** Time that the Mac spent asleep was not watched. */
  noteSleep(): void {
    this.hasSlept = true;
  }

  /** The conditions as they stand: without an exception that the user has taken back, and with commands that have joined. */
  get conditions(): Condition[] {
    return this.terms.map(({ condition }) => {
      if (condition.name === "wrapped" && this.wrapped?.names.length) {
        return { ...condition, commands: this.wrapped.names };
      }
      if (condition.name !== "done") return condition;
      return { ...condition, except: condition.except?.filter((name) => hasName(this.choices.leftOut, name)) };
    });
  }

  /** What it is waiting for now. */
  get progress(): string | undefined {
    const waiting = this.terms.filter(({ isDone }) => !isDone);
    if (waiting.length === 0 && this.keyboard?.progress) return this.keyboard.progress;
    return sentences(...(waiting.length > 0 ? waiting : this.terms).map((term) => term.describe()));
  }

  /** The jobs that it waits for and those that it leaves out. A wait for idle time or the battery has none. */
  get jobs(): ListedJob[] {
    const jobs = this.terms.filter(({ row }) => !row.outlastsSleep).flatMap((term) => term.jobs);
    const shown = jobs.filter((job) => !(job.isSpike && isWaitedFor(job)));
    return [...groupBy(shown, ({ id }) => id).values()].map(([job]) => listed(job));
  }

  /** Whether the last look saw something that it waits for. */
  get isBusy(): boolean {
    return this.terms.some(({ jobs }) => jobs.some(isWaitedFor));
  }

  /** What ended the wait. */
  get ending(): string {
    return this.terms.map((term) => term.describeEnding()).join(" ");
  }

  get report(): string {
    return this.terms.map((term) => term.report()).join(" ");
  }

  /** For the history of a timer that did not wait for the end. */
  get unfinished(): string {
    return sentences("It did not wait any longer.", summarizeUnfinished(this.jobs)) ?? "";
  }

  get caveat(): string | undefined {
    return sentences(...this.terms.flatMap(({ caveats }) => caveats));
  }

  /** The wrapped commands that it waits for, if that is what it does. */
  get wrapped(): WrappedCommands | undefined {
    return this.terms.flatMap(({ kinds }) => kinds).find((kind) => kind instanceof WrappedCommands);
  }

  /** Whether it waits for a list of jobs that the user can change. */
  get isForEverything(): boolean {
    return this.terms.some(({ row }) => row.isEverything);
  }

  /** Whether every condition's row says so. */
  every(flag: "outlastsSleep" | "letsMacSleep"): boolean {
    return this.terms.every(({ row }) => row[flag]);
  }
}

/** Delays a wait for everything while someone is at the Mac. It is asked last, as idle time needs no watching. */
export class Keyboard {
  /** Why it delayed the wait, the last time that it was asked. */
  progress?: string;
  private readonly input: Input;

  constructor(quietMs: number) {
    this.input = new Input(quietMs);
  }

  async isInUse(snapshot: Snapshot): Promise<boolean> {
    try {
      const [job] = await this.input.check(snapshot);
      this.progress = job && `The work is done, and someone is using the Mac. ${job.text}`;
    } catch (error) {
      this.progress = describeFailure(error);
    }
    return this.progress !== undefined;
  }
}
