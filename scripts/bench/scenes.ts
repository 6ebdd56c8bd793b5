// The Macs that a wait is measured on.
import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HOUR, SECOND } from "../../extension/base/time";
import { app, assertions, processes, type ProcessRow } from "../../test/simulator/mac/outputs";
import type { SimulatedMac } from "../../test/simulator/mac/simulated-mac";

export interface Scene {
  /** As a multiple of 600 processes and 20 terminals, and of 50,000 files if it has them. */
  size: number;
  hasFiles?: true;
  work?: "an encode";
  /** Where nearly all of its processes are, if they are not the system's. */
  crowd?: "terminals" | "behind &" | "helpers";
}

type Chain = [path: string, args?: string][];

const count = (length: number): number[] => Array.from({ length }, (_, place) => place);
/** A file that is new may be a download, and nobody has half a million of those. */
const LONG_AGO = new Date(2021, 0, 4);
const BUSY = { writesEveryMs: SECOND };
const SILENT = { silentMs: HOUR };

/** Every other terminal runs one of these, three runners deep, and every other one of those is silent. */
const RUNNERS: Chain[] = [
  [
    ["make", "release"],
    ["/bin/sh", "-c a-line"],
    ["/bin/bash", "./sync.sh all"],
    ["rsync", "-a"],
  ],
  [["npm start"], ["sh", "-c a-line"], ["npm run import"], ["node", "scripts/import.js"]],
  [
    ["just", "train"],
    ["sh", "-c a-line"],
    ["uv", "run train.py"],
    ["python3", "-u train.py --lr 0.1"],
  ],
];
const AT_REST: Chain[] = [[], [["vim"]], [["npm run dev"]], [["claude"]]];

/** A prompt, and a chain of programs in its foreground, each started by the one before. */
function inTerminal(terminal: number, chain: Chain): ProcessRow[] {
  const shell = 100_000 + 40 * terminal;
  return [
    [shell, "-zsh", { terminal, state: chain.length > 0 ? "S" : "S+" }],
    ...chain.map(([path, args], at): ProcessRow => [shell + at + 1, path, { terminal, parent: shell + at, args }]),
  ];
}

function openTerminals(mac: SimulatedMac, { size, crowd }: Scene): ProcessRow[] {
  return count(20 * size).flatMap((terminal) => {
    const isAtRest = terminal % 2 === 1;
    mac.terminal(terminal, terminal % 4 === 0 ? BUSY : { ...SILENT, isRaw: isAtRest });
    const kinds = isAtRest ? AT_REST : RUNNERS;
    const rows = inTerminal(terminal, kinds[Math.floor(terminal / 2) % kinds.length] ?? []);
    const [last = 0] = rows.at(-1) ?? [];
    const workers = count(crowd === "terminals" ? 29 - rows.length : 0);
    return [...rows, ...workers.map((at): ProcessRow => [last + at + 1, "cc", { terminal, parent: last }])];
  });
}

/** One of the processes that fill the table up. */
function otherProcess(place: number, { crowd }: Scene): ProcessRow {
  const pid = 200_000 + place;
  const name = `App ${Math.floor(place / 10)}`;
  if (crowd === "behind &") {
    return [pid, "curl", { terminal: 1, parent: 100_040, state: "S", started: "Mon Jan  4 09:00:00 2021" }];
  }
  if (place % 10 === 0) return [pid, app(name)];
  if (crowd === "helpers") {
    return [pid, `/Applications/${name}.app/Contents/Frameworks/Helper.app/Contents/MacOS/Helper`, { cpu: 0.003 }];
  }
  const service = `/System/Library/PrivateFrameworks/Service${place}.framework/Versions/A/Support/service${place}d`;
  return [pid, service, { cpu: place % 8 === 0 ? 0.003 : 0 }];
}

/** A Mac's ps shows its timers too, which the simulator's only does for the one that asks. */
export function listProcesses(mac: SimulatedMac, scene: Scene): void {
  const timers = mac.waiters().map((pid): ProcessRow => [pid, process.execPath, { args: "timer.cjs wait" }]);
  const inTerminals = openTerminals(mac, scene);
  const others = count(600 * scene.size - 3 - inTerminals.length).map((place) => otherProcess(place, scene));
  const handBrake: ProcessRow = [99_640, app("HandBrake"), { cpu: scene.work === "an encode" ? 3.8 : 0 }];
  mac.reply("processes", { stdout: processes(handBrake, ...timers, ...inTerminals, ...others) });
}

export function furnish(mac: SimulatedMac, scene: Scene): void {
  const { size, hasFiles, work } = scene;
  listProcesses(mac, scene);
  if (work === "an encode") mac.reply("assertions", { stdout: assertions([99_640, "HandBrake", "Encoding"]) });
  for (let folder = 0; hasFiles && folder < 1000 * size; folder++) {
    const path = join(mac.downloads, `${folder % 10}`, `${folder % 100}`, `${folder}`);
    mkdirSync(path, { recursive: true });
    for (const file of count(50).map((place) => join(path, `photo ${place}.jpg`))) {
      writeFileSync(file, "");
      utimesSync(file, LONG_AGO, LONG_AGO);
    }
  }
}
