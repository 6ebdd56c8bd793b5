// The work of macOS itself: a backup, and printing.
import { readAssertions } from "../../macos/pmset";
import { readBackup } from "../../macos/tmutil";
import { DONE, type Job, type Kind } from "../job";
import { KINDS } from "../kind-table";
import { namesOf } from "../owners/names";
import type { Snapshot } from "../snapshot";

const BACKUP = {
  id: "backup",
  kind: "backup",
  name: "backup",
  who: "The backup",
  names: namesOf(...KINDS.backup.names),
  condition: { name: "backup" },
} satisfies Partial<Job>;
/** The last few percent pass between two looks. */
const NEARLY_DONE = 95;

export class Backup implements Kind {
  ending?: string;
  private lastPercent?: number;
  private idleAt = -Infinity;

  /** As one of many, it is not asked about at every look while it is idle: no backup is over that soon. */
  constructor(private readonly idleLastsMs: number = 0) {}

  async check(snapshot: Snapshot): Promise<Job[]> {
    if (snapshot.purpose === "poll" && Math.abs(snapshot.at - this.idleAt) < this.idleLastsMs) return [];
    const { isRunning, percent } = await snapshot.read(readBackup);
    this.idleAt = isRunning ? -Infinity : snapshot.at;
    if (isRunning) this.lastPercent = percent ?? this.lastPercent;
    // tmutil does not say whether a backup worked.
    const isShort = (this.lastPercent ?? 100) < NEARLY_DONE;
    const stopped = isShort ? `The backup stopped, and was last seen at ${this.lastPercent}%.` : undefined;
    this.ending = isRunning ? undefined : stopped;
    const text = `A Time Machine backup is ${percent === undefined ? "running" : `${percent}% done`}.`;
    return isRunning ? [{ ...BACKUP, text, ended: stopped }] : [];
  }
}

const PRINTING = {
  id: "printing",
  kind: "printing",
  name: "printing",
  who: "Printing",
  text: "A document is printing.",
  condition: DONE,
  ended: "Printing ended.",
} satisfies Partial<Job>;

/** The print server holds the Mac awake only while it has a job. */
export class Printing implements Kind {
  async check(snapshot: Snapshot): Promise<Job[]> {
    const hold = (await snapshot.read(readAssertions)).find(({ process }) => process === "cupsd");
    return hold ? [{ ...PRINTING, since: snapshot.at - hold.ageMs }] : [];
  }
}
