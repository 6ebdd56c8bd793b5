// What the system tools print, composed from the formats in Apple's sources and public captures.
import { createHash } from "node:crypto";
import { basename } from "node:path";

export interface SimulatedSession {
  id?: string;
  uid?: number;
  name?: string;
  onConsole?: boolean;
  loginDone?: boolean;
  locked?: true;
}

export function sessions(...all: SimulatedSession[]): string {
  const entries = all.map(({ id = "first-login", uid = process.getuid?.(), name = "Sam", ...state }) => {
    const values = {
      ...(state.locked && { CGSSessionScreenIsLocked: "<true/>" }),
      CGSSessionUniqueSessionUUID: `<string>${id}</string>`,
      kCGSSessionOnConsoleKey: `<${state.onConsole ?? true}/>`,
      kCGSSessionUserIDKey: `<integer>${uid}</integer>`,
      kCGSSessionUserNameKey: "<string>short</string>",
      kCGSessionLoginDoneKey: `<${state.loginDone ?? true}/>`,
      kCGSessionLongUserNameKey: `<string>${name.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;")}</string>`,
    };
    const lines = Object.entries(values).map(([key, value]) => `\t\t\t<key>${key}</key>\n\t\t\t${value}\n`);
    return `\t\t<dict>\n${lines.join("")}\t\t</dict>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0">
<dict>
\t<key>IOConsoleLocked</key>
\t<false/>
\t<key>IOConsoleUsers</key>
\t${entries.length > 0 ? `<array>\n${entries.join("")}\t</array>` : "<array/>"}
\t<key>IORegistryEntryName</key>
\t<string>Root</string>
</dict>
</plist>
`;
}

export function defaults(settings: Record<string, string | number>): string {
  const lines = Object.entries(settings).map(
    ([key, value]) => `    ${key} = ${/\W|_/.test(`${value}`) ? `"${value}"` : value};`,
  );
  return `{\n    AppleLanguages =     (\n        "en-US"\n    );\n${lines.join("\n")}\n}\n`;
}

export interface ProcessDetails {
  parent?: number;
  uid?: number;
  /** Its share of a core from now on. */
  cpu?: number;
  state?: string;
  started?: string;
  /** The number of its terminal. It is in the foreground there, unless `state` says otherwise. */
  terminal?: number;
  /** The processor time that it had used before. */
  seconds?: number;
  /** Its process group, if that is not its own. */
  group?: number;
  /** What follows its path on its command line. */
  args?: string;
  folder?: string;
  /** On a port. */
  listens?: boolean;
  /** Its arguments can't be read, or it ends before ps prints it. With the state "?", it ended before its time was read. */
  isNameless?: boolean;
}

export type ProcessRow = [pid: number, path: string, details?: ProcessDetails];

/** A start time as ps prints it. */
export function startedAgo(ms: number): string {
  const [weekday, day = "", month, year, time] = new Date(Date.now() - ms).toUTCString().split(/,? /);
  return `${weekday} ${month} ${day.replace(/^0/, " ")} ${time} ${year}`;
}

/** Rows of pid, path and whatever is not as usual. tool.cc makes each call of ps and lsof from these. */
export function processes(...rows: ProcessRow[]): string {
  const system = { parent: 0, uid: 88 };
  const all: typeof rows = [
    [1, "/sbin/launchd", system],
    [98, "/System/Library/CoreServices/powerd.bundle/powerd", system],
    ...rows,
  ];
  const lines = all.map(([pid, path, details = {}]) => {
    const {
      parent = 1,
      uid = process.getuid?.(),
      cpu = 0,
      terminal,
      state = terminal === undefined ? "S" : "S+",
      started = "Mon Jan  4 08:15:02 2021",
    } = details;
    const { group = pid, seconds = 0.05, args, folder = "/Users/sam/project" } = details;
    const device = terminal === undefined ? "??" : `16/${terminal}`;
    // exec starts the time again, so each program that a pid runs has a counter of its own.
    const counter = `time${pid}-${createHash("sha1").update(path).digest("hex").slice(0, 6)}`;
    const time = /[E?]/.test(state) ? "0:00.00" : `{{${counter} ${seconds} ${cpu}}}`;
    const inBrackets = `(${basename(path).slice(0, 16)})`;
    const names = details.isNameless ? [inBrackets, inBrackets] : [path, args ? `${path} ${args}` : path];
    const fields = [pid, parent, group, uid, state, device, time, (cpu * 100).toFixed(1), started, ...names, folder];
    return `${[...fields, Boolean(details.listens)].join("\x1d")}\n`;
  });
  return lines.join("");
}

/** Bytes a second from now on. A VPN carries the same bytes again. `start` is where the counters began. */
export function network({ down = 0, up = 0, vpn = false, start = 9e9 } = {}): string {
  const counts = (name: string, bytesIn: number, bytesOut: number, errors = "0"): string =>
    `  812345 ${errors} {{${name}-in ${start} ${bytesIn}}}   423456 ${errors} {{${name}-out ${start} ${bytesOut}}} ${errors}`;
  return `Name       Mtu   Network       Address            Ipkts Ierrs     Ibytes    Opkts Oerrs     Obytes  Coll
lo0        16384 <Link#1>                       ${counts("lo0", 9e6, 9e6)}
stf0*      1280  <Link#3>                             0     0          0        0     0          0     0
en0        1500  <Link#14>   02:00:5e:10:00:01  ${counts("en0", down, up)}
en0        1500  10.0.1/24     10.0.1.7         ${counts("en0-address", down, up, "-")}
utun3      1380  <Link#21>                      ${counts("utun3", vpn ? down : 0, vpn ? up : 0)}
`;
}

/** Each process's own bytes a second from now on, by its pid. */
export function traffic(speeds: Record<number, number> = {}): string {
  const rows = Object.entries(speeds).map(([pid, speed]) => `a.name.${pid},{{in${pid} 4150 ${speed}}},15472,\n`);
  return `,bytes_in,bytes_out,\nlaunchd.1,0,0,\n${rows.join("")}`;
}

/** Bytes a second from now on, for each disk. */
export function disks(...all: { read?: number; write?: number; start?: number }[]): string {
  const entries = all.map(({ read = 0, write = 0, start = 5e11 }, place) => {
    return `+-o IOBlockStorageDriver  <class IOBlockStorageDriver, id 0x100000b0${place}, registered, matched, active, busy 0 (3 ms), retain 8>
    {
      "IOClass" = "IOBlockStorageDriver"
      "Statistics" = {"Errors (Read)"=0,"Bytes (Write)"={{write${place} ${start} ${write}}},"Operations (Read)"=5120,"Bytes (Read)"={{read${place} ${start} ${read}}},"Retries (Write)"=0}
    }
`;
  });
  return entries.join("\n");
}

export function wake(state: "full" | "dark"): string {
  return `Current System Capabilities are: CPU ${state === "full" ? "Graphics Audio " : ""}Network \nCurrent Power State: 4\n`;
}

export const app = (name: string, executable: string = name): string =>
  `/Applications/${name}.app/Contents/MacOS/${executable}`;

export function backup(percent?: string): string {
  const progress = `    BackupPhase = Copying;
    Percent = "-1";
    Progress =     {
        Percent = "${percent}";
        "_raw_Percent" = "0.99";
        totalFiles = 81234;
    };
    Running = 1;`;
  return `Backup session status:\n{\n    ClientID = "com.apple.backupd";\n${percent ? progress : "    Percent = 1;\n    Running = 0;"}\n}\n`;
}

export function idle(seconds: number): string {
  return `+-o IOHIDSystem  <class IOHIDSystem, id 0x100000497, registered, matched, active, busy 0 (0 ms), retain 21>
    | {
    |   "IOClass" = "IOHIDSystem"
    |   "HIDIdleTime" = ${seconds * 1e9}
    |   "HIDIdleTimeDelta" = 7
    | }
`;
}

export function battery(source: "AC" | "Battery" | "UPS", percent?: number): string {
  const state = source === "Battery" ? "discharging; (no estimate)" : "AC attached; not charging";
  const own = percent === undefined ? "" : ` -InternalBattery-0 (id=5570659)\t${percent}%; ${state} present: true\n`;
  const ups = source === "UPS" ? " -Back-UPS 700 (id=91422720)\t4%; discharging; 0:02 remaining present: true\n" : "";
  return `Now drawing from '${source} Power'\n${ups}${own}`;
}

export interface AssertionDetails {
  type?: string;
  age?: string;
  /** What follows on the same line, or on lines of its own. */
  rest?: string;
}

type AssertionRow = [pid: number, process: string, reason: string, details?: AssertionDetails];

/** The audio server's row for a process's sound. */
export function sound(
  pid: number,
  { resources = "audio-out", age }: { resources?: string; age?: string } = {},
): AssertionRow {
  const rest = `\n\tCreated for PID: ${pid}. \n\tResources: ${resources} BuiltInSpeakerDevice `;
  return [410, "coreaudiod", "com.apple.audio.BuiltInSpeakerDevice.context.preventuseridlesleep", { rest, age }];
}

/** `how` is "on behalf of 'rsync' (pid 900)", "on behalf of Process ID 900", "for 300 secs" or "forever". */
export function caffeinate(how: string, { pid = 901, age }: { pid?: number; age?: string } = {}): AssertionRow {
  return [
    pid,
    "caffeinate",
    "caffeinate command-line tool",
    { age, rest: `\n\tDetails: caffeinate asserting ${how} ` },
  ];
}

export function assertions(...rows: AssertionRow[]): string {
  const all: typeof rows = [[98, "powerd", "Powerd - Prevent sleep while display is on"], ...rows];
  const lines = all.map(
    ([pid, name, reason, { type = "PreventUserIdleSystemSleep", age = "00:12:45", rest = "" } = {}]) => {
      return `   pid ${pid}(${name}): [0x00004c1e00019b07] ${age} ${type} named: "${reason}" ${rest}\n`;
    },
  );
  return `2027-01-12 19:40:00 +0100
Assertion status system-wide:
   UserIsActive                   1
   PreventUserIdleSystemSleep     1
Listed by owning process:
${lines.join("")}No kernel assertions.
`;
}

/** A Mac on which nothing is going on. */
export const QUIET: Record<string, string> = {
  sessions: sessions({}),
  defaults: defaults({ AppleLocale: "en_US" }),
  processes: processes([501, app("Notes")]),
  backup: backup(),
  idle: idle(600),
  traffic: traffic(),
  battery: battery("AC", 80),
  assertions: assertions(),
  network: network(),
  disks: disks({}),
  wake: wake("full"),
};
