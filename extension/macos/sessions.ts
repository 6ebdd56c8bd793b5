import { plainText } from "./plain-text";
import { notUnderstood, readTool } from "./run-tool";

const IOREG = "/usr/sbin/ioreg";
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export interface Session {
  /** New at every login. */
  id: string;
  user: string;
  isOurs: boolean;
  /** False while the user is switched out. */
  onConsole: boolean;
}

/** Everyone who is logged in at the screen. `who` won't do, as it lists people who have left. */
export async function readSessions(): Promise<Session[]> {
  const plist = await readTool(IOREG, ["-n", "Root", "-d1", "-a"]);
  // The entries are flat dictionaries, so these few patterns spare the waiting process an XML parser.
  const entries = /<key>IOConsoleUsers<\/key>\s*(?:<array\/>|<array>(.*?)<\/array>)/s.exec(plist);
  if (!entries) throw notUnderstood(IOREG);

  return (entries[1] ?? "").split("</dict>").flatMap((entry) => {
    const isTrue = (key: string): boolean => new RegExp(`<key>${key}</key>\\s*<true/>`).test(entry);
    const text = (key: string): string | undefined =>
      new RegExp(`<key>${key}</key>\\s*<\\w+>([^<]+)<`).exec(entry)?.[1];
    if (!isTrue("kCGSessionLoginDoneKey")) return [];
    const [id, uid] = [text("CGSSessionUniqueSessionUUID"), text("kCGSSessionUserIDKey")];
    if (!id || !uid) throw notUnderstood(IOREG);
    const name = text("kCGSessionLongUserNameKey") ?? text("kCGSSessionUserNameKey") ?? `User ${uid}`;
    return {
      id,
      user: plainText(name.replace(/&(\w+);/g, (entity, key: string) => ENTITIES[key] ?? entity)),
      isOurs: Number(uid) === process.getuid?.(),
      onConsole: isTrue("kCGSSessionOnConsoleKey"),
    };
  });
}
