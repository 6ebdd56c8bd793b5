// Follows what changes in Downloads and its subfolders. Looking at each of 50,000 files takes half a second, so only
// the first read and a thorough one do that. The others look at the files that changed lately and at a share of the
// rest, in turn. A change is found by comparing the file system's own stamps, so none is lost by being found late.
import { lstatSync, promises, readdirSync, type Stats, statSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { codeOf } from "../base/errors";
import { plainText } from "../base/plain-text";
import { homePath } from "../base/system-path";
import { SECOND } from "../base/time";

const PARTIAL = /\.(download|crdownload|opdownload|part|partial|aria2|!qb|!ut)$/i;
/** The first read also waits for as long as macOS's permission prompt is on screen. */
const TIMEOUT_MS = 8 * SECOND;
const DEEPEST = 100;
const FOLDERS_A_READ = 125;
const FILES_A_READ = 75;
const MOST_FOLLOWED = 50;
/** A folder that was too large once would cost the whole timeout at every read. */
const READS_BEFORE_RETRY = 30;

const PERMISSION = "Allow it in System Settings › Privacy & Security › Files and Folders › Downloads Folder.";

export class DownloadsError extends Error {
  constructor(readonly code: string) {
    const isTooMuch = ["too large", "too deep", "ENAMETOOLONG"].includes(code);
    super(`The Downloads folder can’t be read (${code}). ${isTooMuch ? "Move some of it elsewhere." : PERMISSION}`);
  }
}

export interface Download {
  name: string;
  /** When it was last seen to change. */
  changedAt: number;
}

interface Folder {
  mtimeMs: number;
  /** The latest `ctimeMs` of its files, which no program can set back. */
  newest: number;
  size: number;
}

interface Followed extends Download {
  stats: Stats;
  /** A leftover is a partial file that was already stale at the first read, and has not changed since. */
  state: "partial" | "leftover" | "whole";
}

export class DownloadsFolder {
  // Latin-1 keeps a name's bytes as they are, whether or not they are UTF-8.
  private readonly root = Buffer.from(homePath("Downloads")).toString("latin1");
  private readonly folders = new Map<string, Folder>();
  private readonly followed = new Map<string, Followed>();
  private changed = new Set<string>();
  private toCheck: string[] = [];
  private toList: string[] = [];
  private listingCredit = 0;
  private hasBeenRead = false;
  private tooLarge?: { readsLeft: number };
  private deadline = 0;
  private visited = 0;

  constructor(private readonly leftoverMs: number) {}

  /** The partial files, and the files that have changed since the last read. It throws a `DownloadsError`. */
  async read(isThorough: boolean): Promise<Download[]> {
    if (this.tooLarge && this.tooLarge.readsLeft-- > 0) throw new DownloadsError("too large");
    this.changed = new Set();
    this.deadline = performance.now() + TIMEOUT_MS;
    try {
      this.checkFollowed();
      if (isThorough || this.tooLarge || !this.hasBeenRead) await this.list(this.root, true);
      else await this.checkSome();
    } catch (error) {
      const code = codeOf(error);
      if (code === "too large") this.tooLarge = { readsLeft: READS_BEFORE_RETRY };
      throw new DownloadsError(code);
    }
    this.hasBeenRead = true;
    this.tooLarge = undefined;
    const partials = [...this.followed.values()].filter(({ state }) => state === "partial");
    return [...partials, ...[...this.changed].map((name) => ({ name, changedAt: Date.now() }))];
  }

  private checkFollowed(): void {
    for (const [path, file] of this.followed) {
      const stats = statOf(path);
      if (!stats) this.followed.delete(path);
      else if (stats.mtimeMs !== file.stats.mtimeMs || stats.size !== file.stats.size) this.follow(path, stats);
    }
  }

  private async checkSome(): Promise<void> {
    if (this.toCheck.length === 0) this.toCheck = [...this.folders.keys()];
    // A folder's own stamp changes when a file in it comes or goes.
    for (const path of new Set([this.root, ...this.toCheck.splice(-FOLDERS_A_READ)])) {
      const stats = path === this.root ? statSync(bytes(path)) : statOf(path);
      if (!stats?.isDirectory()) this.folders.delete(path);
      else if (stats.mtimeMs !== this.folders.get(path)?.mtimeMs) await this.list(path, false);
    }
    // It does not when an old file starts to grow again.
    if (this.toList.length === 0) this.toList = [...this.folders.keys()];
    this.listingCredit += FILES_A_READ;
    for (let path = this.toList.at(-1); path; path = this.toList.at(-1)) {
      const cost = 3 + (this.folders.get(path)?.size ?? 0);
      if (cost > this.listingCredit) return;
      this.listingCredit -= cost;
      await this.list(path, false);
      this.toList.pop();
    }
    this.listingCredit = 0;
  }

  /** Looks at every file in a folder, and in those of its subfolders that are new, or in all of them. */
  private async list(path: string, isDeep: boolean): Promise<void> {
    if (path.slice(this.root.length).split("/").length > DEEPEST) throw new DownloadsError("too deep");
    const mtimeMs = (path === this.root ? statSync(bytes(path)) : statOf(path))?.mtimeMs ?? 0;
    const names = path === this.root ? await this.namesInRoot() : namesIn(path);
    const before = this.folders.get(path)?.newest ?? 0;
    const isInPartial = partialIn(this.below(path)) !== undefined;
    let newest = before;
    for (const name of names) {
      if (++this.visited % 2000 === 0) await this.pause();
      const child = `${path}/${name}`;
      if (name === ".DS_Store" || (!isDeep && this.folders.has(child))) continue;
      const stats = statOf(child);
      if (!stats) continue;
      const isPartial = isInPartial || PARTIAL.test(name);
      if (stats.isDirectory()) await this.list(child, isDeep);
      else newest = Math.max(newest, stats.ctimeMs);
      if (this.followed.has(child)) continue;
      const isNew = this.hasBeenRead ? stats.ctimeMs > before : Date.now() - stats.mtimeMs < this.leftoverMs;
      if (isPartial || (isNew && stats.isFile())) this.follow(child, stats);
    }
    this.folders.set(path, { mtimeMs, newest, size: names.length });
  }

  /** Takes note of a file that has changed, or that the first read found to be partial or recent. */
  private follow(path: string, stats: Stats): void {
    const partial = partialIn(this.below(path));
    const name = plainText(Buffer.from(partial ?? path.slice(path.lastIndexOf("/") + 1), "latin1").toString());
    const changedAt = this.hasBeenRead ? Date.now() : Math.min(stats.mtimeMs, Date.now());
    let state: Followed["state"] = "whole";
    if (partial !== undefined) state = Date.now() - changedAt < this.leftoverMs ? "partial" : "leftover";
    if (this.hasBeenRead && this.changed.size < MOST_FOLLOWED) this.changed.add(name);
    this.followed.set(path, { name, changedAt, stats, state });
    if (state === "whole" && this.followed.size % (2 * MOST_FOLLOWED) === 0) this.forgetOldest();
  }

  private forgetOldest(): void {
    const whole = [...this.followed].filter(([, { state }]) => state === "whole");
    whole.sort(([, a], [, b]) => b.stats.mtimeMs - a.stats.mtimeMs);
    for (const [path] of whole.slice(MOST_FOLLOWED)) this.followed.delete(path);
  }

  private below(path: string): string {
    return path.slice(this.root.length);
  }

  /** A permission prompt holds this call up, so it is the one that must not block. */
  private namesInRoot(): Promise<string[]> {
    return new Promise((resolve, reject) => {
      const timeout = setTimeout(reject, TIMEOUT_MS, new DownloadsError("ETIMEDOUT"));
      const reading = promises.readdir(bytes(this.root), "latin1");
      reading.then(resolve, reject).finally(() => clearTimeout(timeout));
    });
  }

  /** Lets the timer tick, since a long silence would pass for sleep. */
  private async pause(): Promise<void> {
    if (performance.now() > this.deadline) throw new DownloadsError("too large");
    await setImmediate();
  }
}

/** The name of the download that a path is part of. Safari's is a folder, with the growing file inside. */
function partialIn(path: string): string | undefined {
  return path
    .split("/")
    .find((part) => PARTIAL.test(part))
    ?.replace(PARTIAL, "");
}

/** Something that has just gone, or that the user has no right to enter, holds no download. */
function unlessOutOfReach<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!["ENOENT", "ENOTDIR", "EACCES"].includes(codeOf(error))) throw error;
  }
}

const statOf = (path: string): Stats | undefined => unlessOutOfReach(() => lstatSync(bytes(path)));
const namesIn = (path: string): string[] => unlessOutOfReach(() => readdirSync(bytes(path), "latin1")) ?? [];
const bytes = (latin1: string): Buffer => Buffer.from(latin1, "latin1");
