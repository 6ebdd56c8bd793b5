import { readBackup } from "../../macos/backup";
import type { Job, Kind } from "../job";
import type { Look } from "../look";

const BACKUP = { id: "backup", kind: "backup", name: "backup", who: "The backup", when: "after the backup" };
/** The last few percent pass between two looks. */
const NEARLY_DONE = 95;

export class Backup implements Kind {
  ending?: string;
  private lastPercent?: number;
  private idleAt = -Infinity;

  /** As one of many, it is not asked about at every look while it is idle: no backup is over that soon. */
  constructor(private readonly idleLastsMs: number = 0) {}

  async check(look: Look): Promise<Job[]> {
    if (look.purpose === "poll" && Math.abs(look.at - this.idleAt) < this.idleLastsMs) return [];
    const { isRunning, percent } = await look.read(readBackup);
    this.idleAt = isRunning ? -Infinity : look.at;
    if (isRunning) this.lastPercent = percent ?? this.lastPercent;
    // tmutil does not say whether a backup worked.
    const isShort = (this.lastPercent ?? 100) < NEARLY_DONE;
    const ended = isShort ? `The backup stopped, and was last seen at ${this.lastPercent}%.` : undefined;
    this.ending = isRunning ? undefined : ended;
    const text = `A Time Machine backup is ${percent === undefined ? "running" : `${percent}% done`}.`;
    return isRunning ? [{ ...BACKUP, text, ended }] : [];
  }
}
