// Every kind of job. To add one, give it a row here: the compiler then asks for the rest.

export interface KindRow {
  /** How much it says of a program. Where several kinds find the same one, it is named by the one that says most. */
  says: number;
  /** What its jobs can be called that is no program's name, so that they can be named with none going on. */
  names: string[];
  /** A command is as old as its process. An app or an agent was there before its work was. */
  startsWithProcess?: true;
}

/** In the order that they are shown: people first, and playback after all work. Scripts read the keys. */
const TABLE = {
  users: { says: 0, names: [] },
  call: { says: 6, names: ["call"] },
  remote: { says: 0, names: ["Screen Sharing", "ssh login"] },
  agent: { says: 5, names: [] },
  command: { says: 4, names: [], startsWithProcess: true },
  /** Something that the user has named, and that is waited for until it ends. */
  process: { says: 4, names: [], startsWithProcess: true },
  app: { says: 3, names: [] },
  cpu: { says: 1, names: ["Virtual machine"] },
  backup: { says: 0, names: ["backup", "Time Machine", "Time Machine backup"] },
  printing: { says: 0, names: ["printing"] },
  downloads: { says: 0, names: ["downloads"] },
  network: { says: 0, names: ["network", "network traffic"] },
  disks: { says: 0, names: ["disks", "disk activity"] },
  playback: { says: 2, names: ["playback"] },
  /** Idle time is a state of the Mac, and no work. So are the battery and a wait with no end. */
  idle: { says: 0, names: [] },
  battery: { says: 0, names: [] },
  forever: { says: 0, names: [] },
} satisfies Record<string, KindRow>;

export type KindName = keyof typeof TABLE;

export const KINDS: Record<KindName, KindRow> = TABLE;
export const KIND_NAMES = Object.keys(TABLE) as KindName[];

/** A stored job can come from a release that has more kinds than this one. */
export const isKindName = (name: string): name is KindName => Object.hasOwn(TABLE, name);
