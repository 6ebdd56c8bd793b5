import { Input } from "../kinds/input";
import type { Look } from "../look";
import { describeFailure } from "./term";

/** Holds up a wait for everything while someone is at the Mac. It is asked last, as idle time needs no watching. */
export class Keyboard {
  /** Why it held the wait up, the last time that it was asked. */
  progress?: string;
  private readonly input: Input;

  constructor(quietMs: number) {
    this.input = new Input(quietMs);
  }

  async isInUse(look: Look): Promise<boolean> {
    try {
      const [job] = await this.input.check(look);
      this.progress = job && `The work is done, and someone is using the Mac. ${job.text}`;
    } catch (error) {
      this.progress = describeFailure(error);
    }
    return this.progress !== undefined;
  }
}
