// The numbers of the user's timers. Each is one timer's for good, because a person may type it at any time.
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { codeOf } from "../base/errors";

const CLAIM = /^number-(\d+)$/;

const claimsIn = (folder: string): number[] =>
  readdirSync(folder)
    .filter((name) => CLAIM.test(name))
    .map((name) => Number(CLAIM.exec(name)?.[1]));

/**
 * Takes a number that is above `used`, and that no other process has or will get. Whoever creates the file of that number
 * has it, if there is then no higher one. Only the highest file is kept.
 */
export function takeNumber(folder: string, used: number): number {
  for (;;) {
    const number = Math.max(used, ...claimsIn(folder)) + 1;
    if (!create(`${folder}/number-${number}`)) continue;
    const claims = claimsIn(folder);
    // With a higher one there, this file may have been made once before, and cleared away.
    if (claims.some((other) => other > number)) continue;
    for (const lower of claims.filter((other) => other < number)) rmSync(`${folder}/number-${lower}`, { force: true });
    return number;
  }
}

/** Makes an empty file, and gives false if it is there already. */
function create(file: string): boolean {
  try {
    writeFileSync(file, "", { flag: "wx", mode: 0o600 });
    return true;
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
    return false;
  }
}
