import { readAssertions } from "../../macos/assertions";
import type { Job, Kind } from "../job";
import type { Look } from "../look";

const PRINTING = {
  id: "printing",
  kind: "printing",
  name: "printing",
  who: "Printing",
  text: "A document is printing.",
  when: "when done",
  ended: "Printing ended.",
};

/** The print server holds the Mac awake only while it has a job. */
export class Printing implements Kind {
  async check(look: Look): Promise<Job[]> {
    const hold = (await look.read(readAssertions)).find(({ process }) => process === "cupsd");
    return hold ? [{ ...PRINTING, since: look.at - hold.ageMs }] : [];
  }
}
