import { plainText } from "./plain-text";
import { homePath } from "./system-path";

const PARTIAL = /\.(download|crdownload|part)$/i;
const LEFTOVER_MS = 10 * 60_000;
/** The first look waits for as long as macOS's permission prompt is on screen. */
const TIMEOUT_MS = 8000;

const PERMISSION = "Allow it in System Settings › Privacy & Security › Files and Folders › Downloads Folder.";

export interface PartialDownload {
  name: string;
  changedAt: number;
  /** Untouched for ten minutes. */
  isLeftover: boolean;
}

/** The unfinished downloads of Safari, Chrome and Firefox. */
export async function readPartialDownloads(): Promise<PartialDownload[]> {
  let timeout: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      timeout = setTimeout(reject, TIMEOUT_MS, { code: "ETIMEDOUT" });
      list().then(resolve, reject);
    });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`The Downloads folder can’t be read (${code}). ${PERMISSION}`);
  } finally {
    clearTimeout(timeout);
  }
}

async function list(): Promise<PartialDownload[]> {
  // Latin-1 keeps a name's bytes as they are, whether or not they are UTF-8.
  const folder = Buffer.from(homePath("Downloads")).toString("latin1");
  const partials = (await namesIn(folder)).filter((name) => PARTIAL.test(name));
  const found: PartialDownload[] = [];
  for (const name of partials) {
    const changedAt = await newestChange(`${folder}/${name}`);
    const isLeftover = Date.now() - changedAt >= LEFTOVER_MS;
    found.push({ name: plainText(bytes(name.replace(PARTIAL, "")).toString()), changedAt, isLeftover });
  }
  return found;
}

/** Safari's is a folder, whose own date stays put while the file inside it grows. */
async function newestChange(path: string): Promise<number> {
  try {
    const stats = await process.getBuiltinModule("node:fs/promises").lstat(bytes(path));
    const inside = stats.isDirectory() ? await namesIn(path) : [];
    const changes = await Promise.all(inside.map((name) => newestChange(`${path}/${name}`)));
    return changes.reduce((a, b) => Math.max(a, b), stats.mtimeMs);
  } catch (error) {
    // It was there a moment ago, so it has just changed.
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return Date.now();
    throw error;
  }
}

function namesIn(folder: string): Promise<string[]> {
  return process.getBuiltinModule("node:fs/promises").readdir(bytes(folder), "latin1");
}

function bytes(latin1: string): Buffer {
  return Buffer.from(latin1, "latin1");
}
