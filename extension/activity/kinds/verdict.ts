// What commands.ts and agents.ts are given for one look, and what each makes of a command.
import type { TerminalTimes } from "../../macos/terminals";
import type { Job } from "../job";
import type { Command } from "../owners/command";
import type { ProcessTable } from "../owners/table";
import type { Snapshot } from "../snapshot";

export interface Look {
  snapshot: Snapshot;
  table: ProcessTable;
  /** The times of a command's terminal, if the output there can be taken for its own. */
  timesOf(command: Command): TerminalTimes | undefined;
}

export interface Verdict extends Pick<Job, "leftOut" | "aliveAt" | "isSpike"> {
  /** To follow "is": "running in a terminal." */
  doing: string;
  /** What it comes to instead, if it turns out to listen on a port. */
  ifListening?: Verdict;
}

export const FOR_YOU = "It is waiting for you.";
