import { plainText } from "./plain-text";
import { notUnderstood, readTool } from "./run-tool";

const PS = "/bin/ps";
const ROW = /^ *(\d+) +(\S+) +(\w{3} \w{3} +\d+ \d\d:\d\d:\d\d \d{4}) *(.*)$/s;

export interface Process {
  pid: number;
  /** With the pid, this tells a process from a later one that was given the same number. */
  startedAt: string;
  path: string;
  /** The executable's name. */
  name: string;
  /** The apps that the executable is inside, the outermost first. A helper has more than one. */
  apps: string[];
}

/** Every process that has not ended. */
export async function readProcesses(): Promise<Process[]> {
  // The start time follows the locale and the zone, and has to read the same each time.
  const columns = ["pid=", "stat=", "lstart=", "comm="].flatMap((column) => ["-o", column]);
  const output = await readTool(PS, ["-axww", ...columns], { env: { LC_ALL: "C", TZ: "UTC" } });
  const rows = output.split("\n").filter((line) => /^ *\d+ /.test(line));
  if (rows.length === 0) throw notUnderstood(PS);

  return rows.flatMap((row) => {
    const [, pid, state, startedAt, command = ""] = ROW.exec(row) ?? [];
    // A row that was passed over would look like a process that has quit.
    if (!startedAt) throw notUnderstood(PS);
    if (state?.startsWith("Z")) return [];
    const path = unescape(command.trim());
    const parts = path.split("/");
    const apps = parts.slice(0, -1).flatMap((part) => (part.endsWith(".app") ? plainText(part.slice(0, -4)) : []));
    return { pid: Number(pid), startedAt, path, name: plainText(parts.at(-1) ?? ""), apps };
  });
}

/** In the C locale, ps writes each byte beyond ASCII as vis(3) does: "é" is "M-CM-)". */
function unescape(text: string): string {
  return text.replace(/(?:M-[!-~]|M\^[?-_]|\\240){2,}/g, (escaped) => {
    const bytes = [...escaped.matchAll(/M([-^])(.)|\\240/g)].map(([, mark, letter = " "]) => {
      return 0x80 | (letter.charCodeAt(0) ^ (mark === "^" ? 0x40 : 0));
    });
    const decoded = Buffer.from(bytes).toString();
    return decoded.includes("\ufffd") ? escaped : decoded;
  });
}
