// What the system tools print, composed from the formats in Apple's sources and public captures.

export interface SimulatedSession {
  id?: string;
  uid?: number;
  name?: string;
  onConsole?: boolean;
  loginDone?: boolean;
}

export function sessions(...all: SimulatedSession[]): string {
  const entries = all.map(({ id = "first-login", uid = process.getuid?.(), name = "Sam", ...state }) => {
    const values = {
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

/** A Mac on which nothing is going on. */
export const QUIET: Record<string, string> = {
  sessions: sessions({}),
  defaults: defaults({ AppleLocale: "en_US" }),
};
