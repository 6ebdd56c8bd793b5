// What the system tools print, composed from the formats in Apple's sources and public captures.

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

/** Rows of pid, path and, if it is not the usual, state and start time. */
export function processes(...rows: [number, string, string?, string?][]): string {
  const all: typeof rows = [[1, "/sbin/launchd"], [98, "/System/Library/CoreServices/powerd.bundle/powerd"], ...rows];
  return all
    .map(
      ([pid, path, state = "S", started = "Mon Jan  4 08:15:02 2027"]) =>
        `${`${pid}`.padStart(5)} ${state.padEnd(4)} ${started}     ${path}\n`,
    )
    .join("");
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

/** Rows of pid, process, reason and, if it is not the usual, type and what follows. */
export function assertions(...rows: [number, string, string, string?, string?][]): string {
  const all: typeof rows = [[98, "powerd", "Powerd - Prevent sleep while display is on"], ...rows];
  const lines = all.map(([pid, name, reason, type = "PreventUserIdleSystemSleep", rest = ""]) => {
    return `   pid ${pid}(${name}): [0x00004c1e00019b07] 00:12:45 ${type} named: "${reason}" ${rest}\n`;
  });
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
  idle: idle(1),
  battery: battery("AC", 80),
  assertions: assertions(),
};
