import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { statePath } from "../../base/system-path";
import { MINUTE } from "../../base/time";
import { type Download, DownloadsError, DownloadsFolder } from "../../macos/downloads";
import { formatDelay } from "../../when/format";
import { quote } from "../../when/text";
import { someAre } from "../describe";
import type { Job, Kind } from "../job";
import type { Asker, Snapshot } from "../snapshot";
import { LEFTOVER_MS, STALLED_MS } from "../thresholds";

const openFolder = (): DownloadsFolder => new DownloadsFolder(LEFTOVER_MS);

async function readDownloads(snapshot: Snapshot): Promise<Download[]> {
  const downloads = await snapshot.keep(openFolder).read(snapshot.purpose === "last");
  if (snapshot.purpose === "opening") noteAllowed(snapshot.asker);
  return downloads;
}

export class Downloads implements Kind {
  caveat?: string;

  /**
   * The first read of Downloads raises a privacy prompt. A look in passing is not worth that, and only looks once
   * it has been allowed. One of many signs of work is worth it, and is done without if the answer is no.
   */
  constructor(private readonly need: "in passing" | "one of many" | "needed") {}

  async check(snapshot: Snapshot): Promise<Job[]> {
    const { isUnattended } = snapshot.asker;
    if (isUnattended) this.caveat = "It does not look in the Downloads folder, and goes by the rest.";
    if (isUnattended || (this.need === "in passing" && !isAllowed(snapshot.asker))) return [];
    try {
      const jobs = describe(await snapshot.read(readDownloads), snapshot.at);
      this.caveat = undefined;
      return jobs;
    } catch (error) {
      const code = error instanceof DownloadsError && this.need !== "needed" ? error.code : "";
      if (!["EPERM", "EACCES", "ENOENT"].includes(code)) throw error;
      const trouble =
        code === "ENOENT" ? "The Downloads folder is missing" : "Access to the Downloads folder is denied";
      this.caveat = `${trouble}, so it goes by the rest.`;
      return [];
    }
  }
}

function describe(downloads: Download[], now: number): Job[] {
  const newestFirst = downloads.toSorted((a, b) => b.changedAt - a.changedAt);
  const [newest] = newestFirst;
  if (!newest) return [];
  const recent = newestFirst.filter(({ changedAt }) => now - changedAt < STALLED_MS);
  const moving = new Set(recent.map(({ name }) => quote(name)));
  const stalledFor = formatDelay(Math.floor((now - newest.changedAt) / MINUTE) * MINUTE);
  const text =
    moving.size > 0
      ? `${someAre([...moving].sort())} still downloading.`
      : `Waiting for ${quote(newest.name)}, stalled for ${stalledFor}.`;
  const who = `The download of ${quote(newest.name)}`;
  // A partial file also goes when its download is canceled.
  const ended = `${who} ended.`;
  return [
    { id: "downloads", kind: "downloads", name: "downloads", who, text, condition: { name: "downloads" }, ended },
  ];
}

// macOS asks once for each app that we run in, and can't be asked what the answer was. So each success is noted.
const ALLOWED = "downloads-allowed";
const lineOf = ({ assets }: Asker): string => JSON.stringify([assets, process.env.TERM_PROGRAM ?? ""]);

function isAllowed(asker: Asker): boolean {
  return existsSync(statePath(ALLOWED)) && readFileSync(statePath(ALLOWED), "utf8").includes(lineOf(asker));
}

function noteAllowed(asker: Asker): void {
  try {
    mkdirSync(statePath(), { recursive: true, mode: 0o700 });
    if (!isAllowed(asker)) appendFileSync(statePath(ALLOWED), `${lineOf(asker)}\n`, { mode: 0o600 });
  } catch {
    // Without the note, a confirmation only leaves downloads out.
  }
}
