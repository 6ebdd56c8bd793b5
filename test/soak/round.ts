// One seeded round: a timer on a simulated Mac of its own, a few things that happen around its deadline, and a verdict.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Action, actionOf, ACTIONS } from "../../extension/power/actions";
import { readStatus } from "../../extension/timer/status";
import type { Timer } from "../../extension/timer/timer";
import { sessions } from "../simulator/mac/outputs";
import type { SimulatedMac } from "../simulator/mac/simulated-mac";
import { BUILT, CORE, type Front, pressNow } from "./fronts";
import { randomFrom } from "./random";

export const WRONG = [
  "twice",
  "late",
  "after canceled",
  "in another session",
  "replaced from another slot",
  "by another’s number",
] as const;

export interface Verdict {
  seed: number;
  fired: number;
  wrong: (typeof WRONG)[number][];
  log: string[];
}

const HOUR = 3_600_000;
export const realNow = (): number => new Date().getTime();

class Round {
  private readonly log: string[] = [];
  private readonly random: () => number;
  /** Each timer of a round has an action of its own, so an event tells which one fired. */
  private readonly unused = ACTIONS.filter(({ id, event }) => event || id === "lock-screen" || id === "notify");
  private readonly running: Action[] = [];
  private readonly toldOff = new Set<Action>();
  /** The number that each timer was told to be canceled by. */
  private readonly numbers = new Map<Action, string>();
  private hasCanceledAnother = false;
  private frozenAt?: number;
  private frozen: Action[] = [];
  /** The one jump or log-out, and the timers that were running by then. */
  private upset?: { at: number; skew: number; isLogOut: boolean; actions: Action[] };

  constructor(
    private readonly seed: number,
    private readonly mac: SimulatedMac,
  ) {
    this.random = randomFrom(seed);
  }

  async play(): Promise<Verdict> {
    this.mac.write("stall", String(this.pick([0, 0, 10, 40])));
    await Promise.all(Array.from({ length: this.pick([1, 1, 2]) }, () => this.planSet()).map((set) => set()));
    const deadline = (await readStatus()).pending?.trigger.at ?? realNow();
    // All is drawn before anything runs, so that the order in which things finish can't change the plan.
    const steps = Array.from({ length: this.pick([1, 2, 2, 3]) }, () => ({
      offset: this.pick([-300, -120, -30, 0, 20, 50]) + this.random() * 40,
      run: this.plan(true),
    }));
    await Promise.all(steps.map(({ offset, run }) => sleep(Math.max(0, deadline + offset - realNow())).then(run)));
    await this.settle();
    return this.judge();
  }

  private pick<T>(choices: T[]): T {
    return choices[Math.floor(this.random() * choices.length)] as T;
  }

  private front(): Front {
    return this.random() < 0.25 ? this.pick(BUILT) : CORE;
  }

  private plan(mayFreeze: boolean): () => Promise<unknown> {
    const front = this.front();
    const steps = [
      "cancel",
      "cancel",
      "number",
      "number",
      "set",
      "snooze",
      "now",
      "kill",
      "jump",
      "log-out",
      "unwritable",
    ];
    const step = this.pick(mayFreeze ? [...steps, "freeze", "freeze"] : ["cancel", "set", "jump", "log-out"]);
    const [signal, code] = [this.pick(["SIGKILL", "SIGTERM"]), this.pick(["EROFS", "ENOSPC"])];
    const skew = this.pick([2 * HOUR, 20_000, -HOUR]);
    if (step === "set") return this.planSet();
    if (step === "freeze") return this.planFreeze();
    if (step === "number") return this.planCancelByNumber(front);
    if (step === "cancel") return () => this.hear(step, front.cancel());
    if (step === "snooze") return () => this.hear(step, front.snooze());
    // A Now waits for its timer to end, which one that was snoozed at the same moment does not.
    if (step === "now") return () => this.hear(step, Promise.race([pressNow(), sleep(3000, "")]));
    return async () => {
      this.log.push(`${realNow()} ${step}`);
      if (step === "kill") this.signal(this.mac.waiters(), signal);
      else if (step === "unwritable") this.mac.write("unwritable", code);
      else this.upsetOnce(step === "jump" ? skew : 0);
    };
  }

  private planSet(): () => Promise<void> {
    const [action] = this.unused.splice(Math.floor(this.random() * this.unused.length), 1);
    const [front, ms] = [this.front(), 350 + this.random() * 200];
    return async () => {
      if (!action) return;
      const said = await this.hear(`set ${action.id}`, front.set(action.id, Math.round(ms)));
      const [, number] = /power-commands cancel (\d+)/.exec(said) ?? [];
      if (number) this.numbers.set(action, number);
      this.running.push(action);
    };
  }

  private planCancelByNumber({ cancelNumber = CORE.cancelNumber }: Front): () => Promise<void> {
    const which = this.random();
    return async () => {
      const [action, number] = [...this.numbers][Math.floor(which * this.numbers.size)] ?? [];
      if (!action || !number || !cancelNumber) return;
      const said = await this.hear(`cancel ${number}`, cancelNumber(number));
      this.hasCanceledAnother ||= said.startsWith("Canceled: ") && !said.startsWith(`Canceled: ${action.verb} `);
    };
  }

  private planFreeze(): () => Promise<void> {
    const [meanwhile, ms] = [this.plan(false), this.random() * 400];
    return async () => {
      if (this.frozenAt) return;
      const pids = this.mac.waiters();
      this.signal(pids, "SIGSTOP");
      this.log.push(`${(this.frozenAt = realNow())} freeze`);
      this.frozen = [...this.running];
      await sleep(ms).then(meanwhile);
      this.frozenAt = undefined;
      this.signal(pids, "SIGCONT");
    };
  }

  /** A process that is frozen has to notice whatever happened since it froze. No skew is a log-out. */
  private upsetOnce(skew: number): void {
    if (this.upset) return;
    if (skew) this.mac.write("skew", String(skew));
    else this.mac.reply("sessions", { stdout: sessions({ id: "second-login" }) });
    const [at, actions] = this.frozenAt ? [this.frozenAt, this.frozen] : [realNow(), [...this.running]];
    this.upset = { at, skew, isLogOut: skew === 0, actions };
  }

  private signal(pids: number[], signal: string): void {
    for (const pid of pids) {
      try {
        process.kill(pid, signal);
      } catch {
        // It has just ended by itself.
      }
    }
  }

  private async hear(step: string, answer: Promise<string>): Promise<string> {
    const said = await answer;
    this.log.push(`${realNow()} ${step}: ${said.trim()}`);
    for (const action of ACTIONS) {
      if (new RegExp(`(Canceled|Replaces): ${action.verb} `).test(said)) this.toldOff.add(action);
    }
    return said;
  }

  private names(): string[] {
    return existsSync(this.mac.state) ? readdirSync(this.mac.state) : [];
  }

  private timers(): Timer[] {
    const files = this.names().filter((name) => /^n?\d{8}-\w+\.json$/.test(name));
    return files.map((name) => JSON.parse(readFileSync(join(this.mac.state, name), "utf8")) as Timer);
  }

  /** Waits until no process that is still there is about to act, whatever its marker says. */
  private async settle(): Promise<void> {
    const isNear = ({ pid, trigger: { at = Infinity }, action }: Timer): boolean =>
      this.mac.waiters().includes(pid) && Math.abs(at - Date.now()) < 3000 && this.eventsOf(action).length === 0;
    do await sleep(50);
    while (this.timers().some(isNear));
    await sleep(50);
  }

  private eventsOf(id: string): number[] {
    // A notice is given with its sound, which no other message has.
    if (id === "notify") return this.mac.calls("sound").map(() => NaN);
    const code = ACTIONS.find((action) => action.id === id)?.event;
    return this.mac.received().flatMap((each) => (each.event === (code ? `aevt/${code}` : id) ? (each.at ?? NaN) : []));
  }

  private judge(): Verdict {
    const wrong: Verdict["wrong"] = [];
    for (const action of ACTIONS) {
      const [sentAt, ...again] = this.eventsOf(action.id);
      if (sentAt === undefined) continue;
      const timer = this.timers().find((each) => each.action === action.id);
      const due = timer?.trigger.at ?? -Infinity;
      // The last check starts at the deadline, so it has to see all that came before.
      const upset =
        action.disturbs && this.upset?.actions.includes(action) && this.upset.at < Math.min(due, sentAt)
          ? this.upset
          : undefined;
      const wasEnded = ["cancelled", "replaced"].some((outcome) => this.names().includes(`${timer?.id}.${outcome}`));
      const skew = upset?.skew ?? Math.min(0, this.upset?.skew ?? 0);
      if (again.length > 0) wrong.push("twice");
      // A notice may be late, and does nothing to whoever is logged in.
      if (action.disturbs && (skew > HOUR || sentAt + skew - due > 10_000)) wrong.push("late");
      if (this.toldOff.has(action) || wasEnded) wrong.push("after canceled");
      if (upset?.isLogOut) wrong.push("in another session");
    }
    // A timer is only ever replaced by one of its own slot.
    const replaced = this.timers().filter(({ id }) => this.names().includes(`${id}.replaced`));
    const hasRival = (timer: Timer): boolean =>
      this.timers().some((other) => other.id !== timer.id && actionOf(other).slot === actionOf(timer).slot);
    if (!replaced.every(hasRival)) wrong.push("replaced from another slot");
    const isShared = new Set(this.numbers.values()).size < this.numbers.size;
    if (isShared || this.hasCanceledAnother) wrong.push("by another’s number");
    const log = [...this.log, ...this.mac.received().map(({ at, event }) => `${at} ${event}`), this.names().join(" ")];
    return { seed: this.seed, fired: this.mac.events().length + this.eventsOf("notify").length, wrong, log };
  }
}

export const playTimerRound = (seed: number, mac: SimulatedMac): Promise<Verdict> => new Round(seed, mac).play();
