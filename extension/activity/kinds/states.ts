// States of the Mac that can be waited for, and are no work: idle time and a low battery.
import { Refusal } from "../../base/errors";
import { sentences } from "../../base/sentences";
import { MINUTE } from "../../base/time";
import { readIdleTime } from "../../macos/ioreg";
import { readBattery } from "../../macos/pmset";
import { formatDelay, formatProgress } from "../../when/format";
import { applyChoices } from "../choices";
import { isWaitedFor, type Job, type Kind } from "../job";
import type { Snapshot } from "../snapshot";
import { POLL_MS } from "../thresholds";

/** Busy until nobody has used the Mac for a while. */
export class Input implements Kind {
  readonly ending: string;
  private idleAt?: number;
  private lastPersonAt = -Infinity;

  /** `people` count as input, as well as keys and the pointer. */
  constructor(
    private readonly ms: number = 20 * MINUTE,
    private readonly people: Kind[] = [],
  ) {
    this.ending = `The Mac was not used for ${formatDelay(ms)}.`;
  }

  async check(snapshot: Snapshot): Promise<Job[]> {
    // A short wait can be over again by the next look, and a key in between must still count.
    const needed = Math.max(this.ms, snapshot.at - (this.idleAt ?? snapshot.at));
    const untouched = await snapshot.read(readIdleTime);
    // While someone is typing, it makes no difference who else is there.
    const person = untouched >= Math.min(POLL_MS, needed) ? await this.findPerson(snapshot) : undefined;
    const idle = Math.min(untouched, snapshot.at - this.lastPersonAt);
    this.idleAt = idle >= needed && snapshot.purpose !== "opening" ? snapshot.at : undefined;
    if (idle >= needed) return [];

    const progress = `Idle for ${formatProgress(idle < this.ms ? idle : 0, this.ms)}.`;
    const text = sentences(person?.text, progress) ?? progress;
    return [
      { id: "input", kind: "idle", name: "input", who: "Input", text, condition: { name: "idle", idleMs: this.ms } },
    ];
  }

  private async findPerson(snapshot: Snapshot): Promise<Job | undefined> {
    const found = await Promise.all(this.people.map((kind) => kind.check(snapshot)));
    const people = applyChoices(found.flat()).filter(isWaitedFor);
    this.lastPersonAt = Math.max(this.lastPersonAt, ...people.map(({ aliveAt }) => aliveAt ?? snapshot.at));
    return people[0];
  }
}

/** Busy until the Mac runs on a battery that is down to a level. */
export class BatteryLevel implements Kind {
  ending?: string;

  constructor(private readonly level: number = 10) {}

  async check(snapshot: Snapshot): Promise<Job[]> {
    const battery = await snapshot.read(readBattery);
    if (!battery) throw new Refusal("This Mac has no battery.");
    const { isInUse, percent } = battery;
    if (!isInUse || percent > this.level) {
      const text = `The battery is at ${percent}%${isInUse ? "" : ", and not in use"}.`;
      const condition = { name: "battery", percent: this.level } as const;
      return [{ id: "battery", kind: "battery", name: "battery", who: "The battery", text, condition }];
    }
    if (snapshot.purpose === "opening") {
      throw new Refusal(`The battery is already down to ${percent}%. Give a lower level.`);
    }
    this.ending = `The battery was down to ${percent}%.`;
    return [];
  }
}

/** Busy until the Mac runs on its battery. */
export class Charger implements Kind {
  readonly ending = "The Mac was unplugged.";

  async check(snapshot: Snapshot): Promise<Job[]> {
    const battery = await snapshot.read(readBattery);
    if (!battery) throw new Refusal("This Mac has no battery, so it can’t run unplugged.");
    if (battery.isInUse && snapshot.purpose === "opening") {
      throw new Refusal("The Mac is not plugged in. Plug it in first.");
    }
    return battery.isInUse
      ? []
      : [{ id: "charger", kind: "battery", name: "charger", who: "The charger", text: "It is plugged in." }];
  }
}

/** Always busy, with nothing to say. */
export class Forever implements Kind {
  async check(): Promise<Job[]> {
    return [{ id: "forever", kind: "forever", name: "forever", who: "You", text: "" }];
  }
}
