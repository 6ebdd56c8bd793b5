// What each condition waits for. A new one is a file in kinds/, its words in when/, and a row here.
import type { Condition, ConditionName } from "../when/when";
import type { Kind } from "./job";
import { isKindName } from "./kind-table";
import { createKinds, type KindOptions } from "./kinds";
import { Downloads } from "./kinds/downloads";
import { NamedAgent, NamedApp, NamedJob } from "./kinds/named";
import { NamedCommand } from "./kinds/named-command";
import { Calls, RemoteLogins, ScreenSharing } from "./kinds/people";
import { Playback } from "./kinds/playback";
import { Running, WrappedCommands } from "./kinds/running";
import { Backup } from "./kinds/services";
import { BatteryLevel, Charger, Forever, Input } from "./kinds/states";
import { Disks, Network } from "./kinds/traffic";
import { QUIET_MS } from "./thresholds";

export interface ConditionRow<Name extends ConditionName = ConditionName> {
  /** The condition's `kind` in the command line's JSON. Scripts rely on these. */
  jsonKind: string;
  /** The kinds of job that are waited for. */
  kinds(condition: Condition<Name>, options: KindOptions): Kind[];
  /** Further kinds, which only count once the work has started. */
  laterKinds?(options: KindOptions): Kind[];
  quietMs?: number;
  /** If it is quiet when the timer is set: what it waits for to start, or why it is refused. */
  toStart?(condition: Condition<Name>): string;
  refusal?: string;
  /** The wait is for every job, so the user can leave some out, and someone at the keyboard delays it. */
  isEverything?: true;
  /** The condition is a state and not an end of work, so it means the same after any sleep. */
  outlastsSleep?: true;
  /** Keeping the Mac awake would defeat the purpose. */
  letsMacSleep?: true;
}

export const CONDITIONS: { [Name in ConditionName]: ConditionRow<Name> } = {
  done: {
    jsonKind: "done",
    kinds: (_, options) => createKinds(options),
    quietMs: QUIET_MS.work,
    toStart: () => "some work",
    refusal: "Nothing is going on right now.",
    isEverything: true,
  },
  work: {
    jsonKind: "work",
    kinds: ({ app }, { quietMs }) => [new NamedApp(app, quietMs)],
    quietMs: QUIET_MS.work,
    toStart: ({ app }) => `${app}’s work`,
  },
  agent: {
    jsonKind: "work",
    kinds: ({ app }, options) => [new NamedAgent(app, options)],
    quietMs: QUIET_MS.work,
    toStart: ({ app = "the agent" }) => `${app}’s turn`,
  },
  command: { jsonKind: "process", kinds: ({ app }, options) => [new NamedCommand(app, options)] },
  job: {
    jsonKind: "work",
    kinds: ({ app, jobKind }, options) =>
      createKinds({ ...options, isIgnored: () => false }, [jobKind].filter(isKindName)).map(
        (kind) => new NamedJob(app, kind),
      ),
    quietMs: QUIET_MS.work,
    toStart: ({ app }) => (app === "call" ? "a call" : app),
  },
  copy: {
    jsonKind: "work",
    kinds: (_, { quietMs }) => [new Disks(quietMs), new Network(quietMs)],
    quietMs: QUIET_MS.work,
    toStart: () => "a copy",
  },
  playback: {
    jsonKind: "playback",
    kinds: ({ app }) => [new Playback({ isAsked: true, app })],
    quietMs: QUIET_MS.work,
    toStart: () => "playback",
  },
  network: {
    jsonKind: "network",
    kinds: (_, { quietMs }) => [new Network(quietMs)],
    quietMs: QUIET_MS.network,
    toStart: () => "network traffic",
  },
  downloads: {
    jsonKind: "downloads",
    kinds: () => [new Downloads("needed")],
    laterKinds: ({ quietMs }) => [new Disks(quietMs)],
    quietMs: QUIET_MS.downloads,
    refusal: "No download is in progress in the Downloads folder.",
  },
  backup: { jsonKind: "backup", kinds: () => [new Backup()], refusal: "No Time Machine backup is running." },
  process: { jsonKind: "process", kinds: ({ app = "", pid }, options) => [new Running(app, pid, options)] },
  wrapped: { jsonKind: "process", kinds: () => [new WrappedCommands()] },
  idle: {
    jsonKind: "idle",
    kinds: ({ idleMs }) => [new Input(idleMs, [new Calls(), new ScreenSharing(), new RemoteLogins(idleMs)])],
    outlastsSleep: true,
  },
  unplugged: { jsonKind: "battery", kinds: () => [new Charger()], outlastsSleep: true },
  forever: { jsonKind: "forever", kinds: () => [new Forever()], outlastsSleep: true },
  battery: {
    jsonKind: "battery",
    kinds: ({ percent }) => [new BatteryLevel(percent)],
    outlastsSleep: true,
    letsMacSleep: true,
  },
};
