// What finds each kind of job.
import type { Kind } from "../job";
import { KIND_NAMES, type KindName } from "../kind-table";
import type { Identity } from "../owners/owners";
import { SLOW_POLL_MS } from "../thresholds";
import { Apps } from "./apps";
import { Commands } from "./commands";
import { Downloads } from "./downloads";
import { Load } from "./load";
import { Calls, RemoteLogins, ScreenSharing } from "./people";
import { Playback } from "./playback";
import { Backup, Printing } from "./services";
import { Disks, Network } from "./traffic";

export interface KindOptions {
  quietMs: number;
  isIgnored: (owner: Identity) => boolean;
  /** Nobody asked for this look, so it raises no privacy prompt. */
  isInPassing?: boolean;
  /** The wait is for a notice, which keeps to the jobs that it was set for, and may be early. */
  isForNotice?: boolean;
}

type Create = (options: KindOptions) => Kind[];

const commandsAndAgents: Create = () => [new Commands()];
const noPartOfDone: Create = () => [];

const FOUND_BY: Record<KindName, Create> = {
  users: noPartOfDone,
  call: () => [new Calls()],
  remote: () => [new ScreenSharing(), new RemoteLogins()],
  agent: commandsAndAgents,
  command: commandsAndAgents,
  process: noPartOfDone,
  app: () => [new Apps()],
  cpu: ({ quietMs, isIgnored }) => [new Load(quietMs, isIgnored)],
  backup: () => [new Backup(SLOW_POLL_MS)],
  printing: () => [new Printing()],
  downloads: ({ isInPassing }) => [new Downloads(isInPassing ? "in passing" : "one of many")],
  network: ({ quietMs }) => [new Network(quietMs)],
  disks: ({ quietMs }) => [new Disks(quietMs)],
  playback: () => [new Playback()],
  idle: noPartOfDone,
  battery: noPartOfDone,
  forever: noPartOfDone,
};

/** What finds some kinds of job. With none named, it is all that `when done` waits for. */
export function createKinds(options: KindOptions, names: KindName[] = KIND_NAMES): Kind[] {
  return [...new Set(names.map((name) => FOUND_BY[name]))].flatMap((create) => create(options));
}
