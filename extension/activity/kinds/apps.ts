import { isDoing, type Job, type Kind } from "../job";
import { byOwner, type Hold, type Holds, isAboutMedia, readHolds, readOwnersOfHolds } from "../owners/holds";
import { isSwitch } from "../owners/lists";
import { familyOfApp, withoutTerminals } from "../owners/programs";
import type { ProcessTable } from "../owners/table";
import { neverEnds } from "../owners/tree";
import { SignsByJob } from "../signs";
import type { Snapshot } from "../snapshot";
import { PATIENCE_MS, SIGNS } from "../thresholds";

/** Apps and tools that hold the Mac awake, themselves or through a caffeinate. */
export class Apps implements Kind {
  private readonly byJob = new SignsByJob();
  /** How old each one's newest hold was at the last look. */
  private ages = new Map<string, number>();
  private aliveAt = -Infinity;

  /** `isMeant` narrows it to some of the holds. */
  constructor(private readonly isMeant: (hold: Hold) => boolean = (hold) => !isAboutMedia(hold)) {}

  async check(snapshot: Snapshot): Promise<Job[]> {
    const holds = (await snapshot.read(readHolds)).filter((hold) => hold.isOwn && !hold.isSystem && this.isMeant(hold));
    const groups = byOwner(holds.toSorted((a, b) => a.ageMs - b.ageMs));
    this.byJob.keepOnly(groups.map(idOf));
    const jobs = await Promise.all(
      groups.map(async (group) => this.judge(snapshot, (await readOwnersOfHolds(snapshot)).table, group)),
    );
    this.ages = new Map(groups.map((group) => [idOf(group), group[0].ageMs]));
    return jobs;
  }

  /** Takes note of a sign of life that was found without asking about the holds. */
  saw(at: number): void {
    this.aliveAt = at;
  }

  private async judge(snapshot: Snapshot, table: ProcessTable, holds: Holds): Promise<Job> {
    const [{ identity, owner, reason, ageMs }] = holds;
    const role = owner?.command?.role;
    const appPath = owner && !owner.command && identity.appPath;
    const job = {
      ...identity,
      ...isDoing(identity, `keeping the Mac awake${isWorthShowing(reason) ? ` (${reason})` : ""}.`),
      id: idOf(holds),
      kind: role === "agent" ? role : "app",
      since: snapshot.at - ageMs,
    } satisfies Job;
    if (isSwitch(job.name)) {
      return { ...job, condition: undefined, leftOut: "It is a switch, with no work of its own." };
    }
    if (role && neverEnds({ role })) return { ...job, leftOut: "It runs until you quit it." };

    const signs = this.byJob.of(job.id, appPath ? SIGNS.app : SIGNS.tool);
    // Taking a hold is a sign of life, so a hold's age tells how long its owner may have been silent already.
    if (ageMs < (this.ages.get(job.id) ?? Infinity)) signs.saw(job.since);
    signs.saw(this.aliveAt);
    const tools = table.familyOf(holds.flatMap((hold) => hold.owner?.process ?? []));
    const processes = appPath ? withoutTerminals(familyOfApp(job.name, table), owner.process) : tools;
    const sign = await signs.findSign(snapshot, table, processes);
    const leftOut = signs.isWithin(PATIENCE_MS.hold, snapshot) ? undefined : signs.describeSilence(snapshot.at);
    // The opening looks are too few to tell a spike from work.
    return leftOut && sign && snapshot.purpose === "opening"
      ? { ...job, isSpike: true }
      : { ...job, aliveAt: signs.aliveAt, leftOut };
  }
}

const idOf = ([{ identity }]: Holds): string => `hold ${identity.ownerId}`;

/** Some reasons are only identifiers. */
const isWorthShowing = (reason: string): boolean => reason !== "" && !/^com\.|^\S{30}|^caffeinate /.test(reason);
