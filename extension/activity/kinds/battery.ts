import { readBattery } from "../../macos/battery";
import { Refusal } from "../../when/text";
import type { Job, Kind } from "../job";
import type { Look } from "../look";

/** Busy until the Mac runs on a battery that is down to a level. */
export class Battery implements Kind {
  ending?: string;

  constructor(private readonly level: number = 10) {}

  async check(look: Look): Promise<Job[]> {
    const battery = await look.read(readBattery);
    if (!battery) throw new Refusal("This Mac has no battery. Try a delay like “30m”.");
    const { isInUse, percent } = battery;
    if (!isInUse || percent > this.level) {
      const text = `The battery is at ${percent}%${isInUse ? "" : ", and not in use"}.`;
      const when = `when the battery is at ${this.level}%`;
      return [{ id: "battery", kind: "battery", name: "battery", who: "The battery", text, when }];
    }
    if (look.purpose === "opening") {
      throw new Refusal(`The battery is already down to ${percent}%. Try a lower level, or “now”.`);
    }
    this.ending = `The battery was down to ${percent}%.`;
    return [];
  }
}
