// A name only finds a job. From then on a wait keeps to those processes until they end, whatever they come to be called.
import type { Process } from "../../macos/processes";
import type { ProcessTable } from "./table";

export class KeptProcesses {
  private ids?: string[];

  /**
   * A later job of the same name holds an action too, since waiting is safe. It does not hold a notice, which would then
   * never come for the one that was shown.
   */
  constructor(private readonly options: { isForNotice?: boolean }) {}

  /** Gives those that are still there. `named` has what the name fits now, of which `isSameJob` ones join in any case. */
  update(named: Process[], table: ProcessTable, isSameJob: (process: Process) => boolean = () => false): Process[] {
    const takesAny = this.ids === undefined || !this.options.isForNotice;
    const kept = new Set((this.ids ?? []).flatMap((id) => table.withId(id) ?? []));
    const all = new Set([...kept, ...named]);
    // A copy of a script may go on to become a daemon, and the script outlasts any other.
    const tops = named.filter((each) => !table.ancestorsOf(each).some((above) => all.has(above)));
    for (const each of tops.filter((top) => takesAny || isSameJob(top))) kept.add(each);
    this.ids = [...kept].map(({ id }) => id);
    return [...kept];
  }
}
