// The process of one timer. It drives the stages with the clock, the Mac, its warning and the fronts' orders.
import { once } from "node:events";
import { setFlagsFromString } from "node:v8";
import { choose } from "../../activity/choices";
import type { Job } from "../../activity/job";
import { type Asker, Snapshot } from "../../activity/snapshot";
import { inTime, readInterruptions } from "../../activity/survey";
import { POLL_MS } from "../../activity/thresholds";
import type { Watch } from "../../activity/watch";
import { messageOf, Refusal, stackOf } from "../../base/errors";
import { log, logError } from "../../base/log";
import { sentences } from "../../base/sentences";
import { MINUTE, pause, SECOND } from "../../base/time";
import { isDarkWake } from "../../macos/pmset";
import { actionOf, findAction } from "../../power/actions";
import { describeTimer } from "../describe";
import { crashed, stopped, undone } from "../endings";
import { type Login, readLogin } from "../login";
import { type Order, untilHungUp } from "../orders";
import { askerOf, caveatOfWatch, newsOf, type Request, type Wrapped } from "../request";
import { ANSWER_TIMEOUT_MS, errorAnswer, listen } from "../socket";
import { endTimer } from "../status";
import type { Store } from "../store";
import { type Ending, hasNoEnd, type Timer } from "../timer";
import { Awake } from "./awake";
import { conclude, whyNotToAct, whyOccasionIsOff } from "./end";
import { logJobs, whatEnded } from "./news";
import {
  advance,
  mayWarn,
  type Stage,
  startState,
  type TimerEvent,
  type TimerState,
  triggerIn,
  untilNextTick,
} from "./stages";
import { answer, type Launch, loginCaveat, prepareTimer, publish, storeFor } from "./start";
import { warn } from "./warning";

/** Closing the lid can lead straight into a dark wake, with no gap in the ticks to show for it. */
const DARK_CHECK_MS = 2 * MINUTE;
/** The command that follows a `--wait` has this long to take a hold of its own. */
const HAND_OVER_MS = 3 * SECOND;

export class TimerProcess {
  private readonly store: Store;
  private readonly awake: Awake;
  private state: TimerState;
  /** Ends the wait, with no ending if another process has ended the timer. */
  private settle?: (ending?: Ending) => void;
  private isOver = false;
  private dialog?: AbortController;
  private nextTick?: NodeJS.Timeout;
  private nextLook?: NodeJS.Timeout;
  private looking: Promise<unknown> = Promise.resolve();
  /** The wrappers that are expected to stay: until their command ends, and the last one until the timer does. */
  private readonly wrappers = new Set<string>();

  private constructor(
    private readonly request: Request,
    private readonly asker: Asker,
    private readonly login: Login,
    private timer: Timer,
    private readonly watch?: Watch,
  ) {
    this.store = storeFor(request);
    this.awake = new Awake(timer);
    this.state = startState(timer.trigger, request, timer.setAt);
  }

  /** The whole life of a timer. */
  static async run(launch: Launch): Promise<void> {
    let own: TimerProcess | undefined;
    let hangUp: (() => void) | undefined;
    try {
      const asker = { ...askerOf(launch), front: launch.front };
      const login = await readLogin();
      const { timer, watch, isLaptop } = await prepareTimer(launch, asker, login);
      own = new TimerProcess(launch, asker, login, timer, watch);
      await own.holdAwake();
      hangUp = await listen(own.store.path(timer.id, "sock"), own.obey.bind(own));
      await publish(timer, launch, isLaptop);
    } catch (error) {
      hangUp?.();
      own?.awake.stop();
      if (!(error instanceof Refusal)) log(`A timer was not set. ${stackOf(error)}`);
      return answer(errorAnswer(error));
    }
    // From here on, code runs once in ten seconds. Optimizing it costs processor time and memory, and wins none back.
    setFlagsFromString("--no-opt");
    await own.waitAndEnd(hangUp).catch(own.crash.bind(own));
  }

  /**
   * Takes the hold, before the timer that is replaced lets go. It throws if a hold is all that the timer is for, and
   * fails.
   */
  private async holdAwake(): Promise<void> {
    if (actionOf(this.request).holdsAwake) {
      const whyNot = await this.awake.hold();
      if (whyNot) throw new Error(`Your Mac can’t be kept awake: ${whyNot}. Nothing was set. Run Check Setup.`);
    } else if (this.request.settings.keepAwake && !this.watch?.every("letsMacSleep")) {
      void this.awake.hold();
    }
  }

  private async waitAndEnd(hangUp: () => void): Promise<void> {
    const { request, watch } = this;
    let hasConcluded = false;
    process.on("uncaughtException", (error) => this.crash(error));
    for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) {
      // During the send, this is most likely the restart that we asked for, and the outcome has yet to be recorded.
      process.on(signal, () => (hasConcluded ? process.exit() : this.dispatch(stopped(request))));
    }

    const ending = await new Promise<Ending | undefined>((resolve) => {
      this.settle = resolve;
      this.awake.follow(() => this.dispatch("tick"));
      logJobs(this.timer);
      this.dispatch("tick");
      if (watch) this.scheduleLook();
      if (request.wrapped) void this.join(request.wrapped);
      if (watch && !watch.every("outlastsSleep")) void this.mindDarkWakes();
    });
    const afterward = ending && (await conclude(ending, this.timer, request, this.login));
    hangUp();
    hasConcluded = true;
    // The hold lasts through the send, or a Mac that has long been idle could fall asleep first.
    const isHandingOver = request.isFollowed && actionOf(request).holdsAwake && ending?.outcome === "sent";
    if (isHandingOver) await once(AbortSignal.timeout(HAND_OVER_MS), "abort");
    this.awake.stop();
    if (afterward) await afterward();
  }

  private async crash(error: unknown): Promise<never> {
    log(`Timer ${this.timer.id} crashed. ${stackOf(error)}`);
    this.settle = undefined;
    this.finish();
    this.awake.stop();
    await endTimer(this.store, this.timer.id, crashed(this.timer)).catch(logError);
    process.exit(1);
  }

  /** Applies an event, and returns false once the wait is over. It throws for a snooze that is too long or can't be saved. */
  private dispatch(event: TimerEvent): boolean {
    if (this.isOver || !this.store.isPending(this.timer.id)) return this.finish();
    const before = this.state;
    const after = advance(before, event, Date.now());
    const { stage, asleepSince } = after;
    if (stage.name === "over") return this.finish(stage.ending);
    const isNewStage = stage !== before.stage;
    try {
      if (isNewStage || event !== "tick" || this.caveat !== this.timer.caveat) this.save(after);
    } catch (error) {
      if (typeof event === "object" && "snooze" in event) throw error;
      // A timer that others can't read is one that they can't show. News of the work can wait for the next look.
      const canGoOn = !isNewStage && this.store.tryRead(this.timer.id);
      if (!canGoOn) return this.finish({ outcome: "failed", reason: messageOf(error) });
      logError(error);
    }
    this.state = after;
    clearTimeout(this.nextTick);
    this.nextTick = setTimeout(() => this.dispatch("tick"), untilNextTick(after));
    if (asleepSince !== undefined && before.asleepSince === undefined) void this.sleepUntilAwake();
    else if (isNewStage) this.enter(stage);
    return true;
  }

  private finish(ending?: Ending): false {
    this.isOver = true;
    clearTimeout(this.nextTick);
    clearTimeout(this.nextLook);
    this.dialog?.abort();
    this.settle?.(ending);
    return false;
  }

  private get caveat(): string | undefined {
    const { request, login, watch, awake } = this;
    return sentences(loginCaveat(request, login), watch && caveatOfWatch(watch, request), awake.caveat);
  }

  /** Stores the timer as others should see it in some state. */
  private save(state: TimerState): void {
    const news = this.watch && newsOf(this.watch, this.request);
    const timer = { ...this.timer, caveat: this.caveat, trigger: triggerIn(state, this.timer.trigger, news) };
    const hasChanged = JSON.stringify(timer) !== JSON.stringify(this.timer);
    // This throws if the file has been damaged or taken over by a newer release. Saving would hide that.
    if (hasChanged || state.stage !== this.state.stage) this.store.read(timer.id);
    if (hasChanged) this.store.save(timer);
    logJobs(timer, this.timer);
    this.timer = timer;
  }

  private enter(stage: Stage): void {
    log(`Timer ${this.timer.id} is ${stage.name}: ${describeTimer(this.timer)}`);
    // The dialog stays through the last check, so that a last-moment Cancel counts.
    if (stage.name === "due") void this.checkForTheLastTime(stage);
    else this.dialog?.abort();
    if (stage.name === "warning") void this.showWarning();
  }

  private async obey(order?: Order): Promise<unknown> {
    function orTooLate(isWaiting: boolean): void {
      if (!isWaiting) throw new Error("The timer has just ended.");
    }
    orTooLate(this.dispatch("tick"));
    if (!order) return this.checkOccasion();
    if ("outcome" in order) return this.finish(order);
    if ("exited" in order) {
      const waitsForOthers = Boolean(this.watch?.wrapped?.end(order.exited, order.status));
      if (waitsForOthers) this.wrappers.delete(order.exited);
      orTooLate(await this.look());
      return { timer: this.timer, waitsForOthers };
    }
    if ("join" in order) {
      this.state = { ...this.state, warningMs: Math.max(this.state.warningMs, order.warningMs) };
      if (order.keepAwake) void this.awake.hold();
      orTooLate(await this.join(order.join));
    } else if ("snooze" in order) {
      if (hasNoEnd(this.timer)) throw new Refusal("It stays on until you stop it, so there is nothing to extend.");
      orTooLate(this.dispatch(order));
    } else if ("nowAt" in order) {
      // A Now that the Mac has slept on is no longer what the user wants.
      if (Math.abs(Date.now() - order.nowAt) > ANSWER_TIMEOUT_MS) throw new Error("Too late.");
      orTooLate(this.dispatch("now"));
    } else {
      await this.looking;
      if (!this.watch?.isForEverything) throw new Error("That timer does not wait for a list of jobs.");
      if ("move" in order) this.watch.choices = choose(this.watch.choices, order.move, order.to);
      // Only a new look can tell that it is done.
      orTooLate(this.dispatch({ isMet: this.watch.relist() ? "unsure" : false }));
    }
    return this.timer;
  }

  /** Waits for one more wrapped command. */
  private async join({ id, name, folder }: Wrapped): Promise<boolean> {
    if (!this.watch?.wrapped) throw new Error("That timer does not wait for commands.");
    this.watch.wrapped.start(id, name, folder);
    this.wrappers.add(id);
    void untilHungUp(id).then(() => {
      const why = `The power-commands that ran ${name} was killed.`;
      if (this.wrappers.has(id)) this.dispatch(undone(this.timer, "stopped", why));
    });
    return this.dispatch({ isMet: false }) && this.look();
  }

  /** Looks at the condition, after any look that is under way. */
  private async look(purpose: "poll" | "last" = "poll"): Promise<boolean> {
    const mayAct = (): boolean => this.state.stage.name !== "watching" || mayWarn(this.state, Date.now());
    const looking = this.looking.then(() => this.watch?.look(purpose, mayAct));
    this.looking = looking;
    const isMet = (await looking) ?? true;
    if (this.watch) this.scheduleLook();
    await this.checkOccasion();
    return this.dispatch({ isMet, isBusy: this.watch?.isBusy });
  }

  private scheduleLook(): void {
    clearTimeout(this.nextLook);
    this.nextLook = setTimeout(() => {
      const { stage, asleepSince } = this.state;
      const isLastCheckNear = "at" in stage && stage.at - Date.now() < POLL_MS;
      if (asleepSince !== undefined || isLastCheckNear) this.scheduleLook();
      else void this.look();
    }, POLL_MS);
  }

  private async mindDarkWakes(): Promise<void> {
    while (!this.isOver) {
      await pause(DARK_CHECK_MS);
      const { stage, asleepSince } = this.state;
      if (!this.isOver && stage.name === "watching" && asleepSince === undefined) await this.noticeDarkWake();
    }
  }

  private async noticeDarkWake(): Promise<void> {
    if (await isDarkWake()) this.dispatch("dark");
  }

  private async sleepUntilAwake(): Promise<void> {
    log(`Timer ${this.timer.id} found that the Mac had slept, or its clock was changed.`);
    this.dialog?.abort();
    this.watch?.noteSleep();
    while (this.dispatch((await isDarkWake()) ? "dark" : "awake") && this.state.asleepSince !== undefined) {
      await pause(POLL_MS);
    }
  }

  /** Ends a schedule's timer if its time has come and its occasion is off. The user's own Now overrules that. */
  private async checkOccasion(): Promise<void> {
    const { stage } = this.state;
    const isItsTime =
      "isUnconditional" in stage ? !stage.isAskedFor : stage.name === "watching" && mayWarn(this.state, Date.now());
    if (!isItsTime) return;
    const ending = await whyOccasionIsOff(this.timer);
    if (ending) this.dispatch(ending);
  }

  private async showWarning(): Promise<void> {
    const action = findAction(this.timer.action);
    this.dialog = new AbortController();
    const { signal } = this.dialog;
    await this.checkOccasion();
    const snapshot = new Snapshot({ ...this.asker, cannotWait: true });
    const goingOn = action ? readInterruptions({ ...action, stopsWork: true }, snapshot) : [];
    // The dialog waits for this as long as for any other reading, and no longer.
    const darkWake = this.noticeDarkWake().then((): Job[] => []);
    const jobs = await inTime([darkWake, ...goingOn]);
    if (signal.aborted) return;
    const choice = await warn(this.timer, this.request, jobs, signal);
    // If the Mac slept since the click, this tick closes the dialog, and its Now no longer counts.
    if (!this.dispatch("tick") || (choice === "now" && signal.aborted)) return;
    try {
      this.dispatch(choice);
    } catch (error) {
      // The user asked for later, and there is no later.
      this.finish({ outcome: error instanceof Refusal ? "expired" : "failed", reason: messageOf(error) });
    }
  }

  private async checkForTheLastTime(stage: Stage & { isUnconditional: boolean }): Promise<void> {
    const lastLook = stage.isUnconditional ? undefined : this.look("last");
    const [whyNot] = await Promise.all([whyNotToAct(this.request, this.login), this.noticeDarkWake(), lastLook]);
    await this.checkOccasion();
    if (!this.dispatch("tick") || this.state.stage !== stage || this.state.asleepSince !== undefined) return;
    if (whyNot) this.finish(undone(this.timer, "skipped", whyNot));
    else this.finish({ outcome: "sent", reason: whatEnded(this.timer, this.state, this.watch) });
  }
}
