import { log } from "../../base/log";
import { MINUTE, pause, SECOND } from "../../base/time";
import { type Caffeinate, startCaffeinate } from "../../macos/caffeinate";
import { notify } from "../../macos/osascript";
import { type Battery, isLow, LOW_BATTERY, readBattery } from "../../macos/pmset";

/** Other tools run `killall caffeinate` as they start and stop, and take ours with theirs. That needs no word. */
const KILLS_IN_SILENCE = 2;
/** After each failure in a row it waits twice as long. */
const RETRY_MS = { first: 2 * SECOND, longest: 5 * MINUTE };
/** A hold that has run for this long is said to be running again. */
const RUNNING_MS = 5 * SECOND;
/** A hold that has run for this long is no part of a row of failures. */
const STEADY_MS = MINUTE;

const LOW = `The battery is down to ${LOW_BATTERY}%, so the timer no longer keeps the Mac awake.`;

/** Keeps the Mac awake for a timer, but not until its battery is flat. Whenever it does not, the status says so. */
export class Awake {
  /** Set while the Mac is not held awake, though that is wanted. */
  caveat?: string;
  private onChange?: () => void;
  /** What the user has yet to be told. */
  private untold?: string;
  private hasToldOfFailure = false;
  /** How often in a row the hold has ended early. */
  private failures = 0;
  private caffeinate?: Caffeinate;
  private isWanted = false;

  constructor(private readonly options: { screenOn?: boolean }) {}

  /** Resolves once the hold has been seen to run, or has failed, with why. */
  async hold(): Promise<string | undefined> {
    if (this.isWanted) return undefined;
    this.isWanted = true;
    const started = this.start();
    void this.mindBattery();
    return started;
  }

  /** From now on, a change is told to the user. Until the timer is set, a failure is the answer to whoever asked. */
  follow(onChange: () => void): void {
    this.onChange = onChange;
    this.announce();
  }

  stop(): void {
    this.isWanted = false;
    this.letGo();
  }

  private letGo(): void {
    this.caffeinate?.release();
    this.caffeinate = undefined;
  }

  private start(): Promise<string | undefined> {
    const caffeinate = startCaffeinate(this.options);
    this.caffeinate = caffeinate;
    void this.mind(caffeinate);
    return caffeinate.started;
  }

  /** The one rule for any way in which the hold can end while it is wanted. */
  private async mind(caffeinate: Caffeinate): Promise<void> {
    const isCurrent = (): boolean => this.caffeinate === caffeinate;
    const startedAt = Date.now();
    const running = setTimeout(() => isCurrent() && this.setCaveat(undefined), RUNNING_MS);
    const why = await caffeinate.ended;
    clearTimeout(running);
    if (!isCurrent()) return;

    this.failures = Date.now() - startedAt < STEADY_MS ? this.failures + 1 : 1;
    const isExcused = why === undefined && this.failures <= KILLS_IN_SILENCE;
    if (!isExcused) {
      const advice = this.hasToldOfFailure ? undefined : "It is tried again, and the status shows whether that worked.";
      this.hasToldOfFailure = true;
      this.setCaveat(`The Mac is not being kept awake: ${why ?? "caffeinate keeps being ended"}.`, advice);
      await pause(Math.min(RETRY_MS.first * 2 ** (this.failures - 1), RETRY_MS.longest));
    }
    if (isCurrent()) void this.start();
  }

  /**
   * Reads the battery now and then, whatever it finds, since a reading that was cut short can pass for a Mac with no
   * battery.
   */
  private async mindBattery(): Promise<void> {
    const battery = await readBattery().catch(() => undefined);
    if (!this.isWanted) return;
    if (battery) this.followBattery(battery);
    setTimeout(() => this.mindBattery(), battery?.isInUse ? MINUTE : 2 * MINUTE);
  }

  private followBattery(battery: Battery): void {
    if (isLow(battery)) {
      this.letGo();
      this.setCaveat(LOW, "Plug it in, or the Mac may sleep.");
    } else if (!this.caffeinate) {
      void this.start();
    }
  }

  /** A change is logged and shown in the status. With `advice`, it is posted too. */
  private setCaveat(caveat: string | undefined, advice?: string): void {
    if (caveat === this.caveat) return;
    this.caveat = caveat;
    log(caveat ?? "The Mac is kept awake again.");
    this.untold = advice && `${caveat} ${advice}`;
    this.announce();
  }

  private announce(): void {
    if (!this.onChange) return;
    this.onChange();
    if (this.untold) void notify(this.untold);
    this.untold = undefined;
  }
}
