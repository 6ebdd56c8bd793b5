import type { Process } from "../../macos/processes";
import { DONE, isDoing, type Job, type Kind } from "../job";
import { type Identity, type Owners, readOwners } from "../owners/owners";
import { hostOfVirtualMachines, isAgentProcess, isSystem, isVirtualMachine, programOf } from "../owners/programs";
import { type ProcessTable, readTable } from "../owners/table";
import { Rate } from "../rate";
import { describeShare } from "../signs";
import type { Snapshot } from "../snapshot";
import { HOT } from "../thresholds";

const NAMELESS_MACHINE = { ownerId: "machine", name: "Virtual machine", who: "A virtual machine" };

interface Worker {
  identity: Identity;
  share: number;
}

/** The user's programs and virtual machines that are working hard, with no other claim to be waited for. */
export class Load implements Kind {
  private readonly rate: Rate;
  private wereHot: string[] = [];

  constructor(
    quietMs: number,
    private readonly isIgnored: (owner: Identity) => boolean = () => false,
  ) {
    this.rate = new Rate(quietMs);
  }

  async check(snapshot: Snapshot): Promise<Job[]> {
    const { now: table, before } = await snapshot.compare(readTable);
    if (!before) return [];
    const workers = findWorkers(await snapshot.read(readOwners), before).sort((a, b) => b.share - a.share);
    // They are judged as one, because a build hands its work from program to program.
    const top = workers.find(({ identity }) => !this.isIgnored(identity));
    const reading = this.rate.judge(snapshot, (top?.share ?? 0) / HOT, table.msSince(before));
    const hot = workers.filter((worker) => worker.share >= HOT || (worker === top && reading === "busy"));
    const jobs = hot.map(({ identity, share }): Job => ({
      ...identity,
      ...isDoing(identity, `${describeShare(share)}.`),
      id: `load ${identity.ownerId}`,
      kind: "cpu",
      isSpike: reading !== "busy" && !this.wereHot.includes(identity.ownerId),
    }));
    this.wereHot = hot.map(({ identity }) => identity.ownerId);
    return jobs;
  }
}

function findWorkers(owners: Owners, before: ProcessTable): Worker[] {
  const { table } = owners;
  const uid = process.getuid?.();
  const workers = new Map<string, Worker>();
  for (const each of table.all) {
    const isMachine = isVirtualMachine(each);
    const mayBeWork = (each.uid === uid || each.terminal || owners.commandOf(each)) && (isMachine || !isSystem(each));
    const share = mayBeWork ? table.shareOf(each, before) : 0;
    const isOurHost = each === table.host && programOf(each).isApp;
    // An agent uses as much processor time at its prompt as in a turn.
    if (share === 0 || isOurHost || (each.terminal && isAgentProcess(each, table))) continue;

    const identity = isMachine ? identifyMachine(each, owners) : owners.of(each).identity;
    workers.set(identity.ownerId, { identity, share: share + (workers.get(identity.ownerId)?.share ?? 0) });
  }
  return [...workers.values()];
}

function identifyMachine(machine: Process, owners: Owners): Identity {
  const host = hostOfVirtualMachines(owners.table);
  const identity = host ? owners.of(host).identity : { ...NAMELESS_MACHINE, processId: machine.id };
  // A tool that runs a machine stays when the machine's work is done.
  return host && programOf(host).appPath ? identity : { ...identity, condition: DONE };
}
