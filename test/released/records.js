// The releases that scripts/record-release.ts has recorded beside this file.
import * as fs from "node:fs";
import { join } from "node:path";

export const RELEASES = fs.readdirSync(__dirname).filter((name) => !name.includes("."));

export const recordOf = (commit, ...path) => join(__dirname, commit, ...path);
export const read = (...path) => JSON.parse(fs.readFileSync(join(...path), "utf8"));

/** Copies a release's state folder, with one of the timers that it recorded as pending. */
export function copyState(commit, id, to) {
  const others = Object.keys(read(recordOf(commit, "statuses.json"))).filter((other) => other !== id);
  const filter = (path) => !others.some((other) => path.includes(other));
  fs.cpSync(recordOf(commit, "state"), to, { recursive: true, filter });
}
