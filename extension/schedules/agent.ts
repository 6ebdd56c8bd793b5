// How launchd reaches the check, and how we know that it does.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { type Agent, loadAgent, removeAgent } from "../macos/launchd";
import { statePath } from "../macos/system-path";
import { readRecord, writeRecord } from "../macos/record";
import { SECOND } from "../when/durations";
import { CHECK_MS } from "./times";

/** macOS names a background item after its program. */
const LAUNCHER = "power-commands";
const COPIES = "schedule-copies";
const LAST_CHECK = "schedule-check.json";

/**
 * The agent names only this script, so no update changes it. The check itself stays with the product, and goes when
 * that is removed. Each copy has two lines: its assets folder, and a Node to try before looking for one.
 */
const LAUNCHER_TEXT = `#!/bin/bash
# Checks the schedules of Power Commands. It does nothing once Power Commands is removed.
while IFS= read -r assets && IFS= read -r hint; do
  [[ -f $assets/schedule.cjs ]] && source "$assets/node.sh" && first_answer checked "$assets/schedule.cjs" </dev/null && break
done <"\${0%/*}/${COPIES}"
exit 0
`;

export const agent = (): Agent => ({
  label: "power-commands.schedules",
  program: statePath(LAUNCHER),
  seconds: CHECK_MS / SECOND,
});

const read = (name: string): string => (existsSync(statePath(name)) ? readFileSync(statePath(name), "utf8") : "");

function writeIfChanged(name: string, text: string, mode: number): void {
  if (read(name) === text) return;
  writeFileSync(statePath(`${name}.draft`), text, { mode });
  renameSync(statePath(`${name}.draft`), statePath(name));
}

/** The two lines of each copy that is still there. */
function copies(): { assets: string; lines: string }[] {
  const all = [...read(COPIES).matchAll(/^(.*)\n.*\n/gm)].map(([lines, assets = ""]) => ({ assets, lines }));
  return all.filter(({ assets }) => existsSync(`${assets}/schedule.cjs`));
}

function addCopy(assets: string): void {
  const others = copies().flatMap((copy) => (copy.assets === assets ? [] : copy.lines));
  writeIfChanged(COPIES, [`${assets}\n${process.execPath}\n`, ...others].join(""), 0o600);
}

/** An update can move the product. A copy that shows the schedules then has to be one that checks them. */
export function followMove(assets: string): void {
  try {
    if (copies().length === 0) addCopy(assets);
  } catch {
    // The checks stay stopped, which every front says.
  }
}

/** Makes sure that checks run, from this copy of the product for as long as it is there. */
export async function startChecks(assets: string): Promise<void> {
  if (!existsSync(`${assets}/schedule.cjs`))
    throw new Error("The schedules’ script is missing. Install Power Commands again.");
  addCopy(assets);
  writeIfChanged(LAUNCHER, LAUNCHER_TEXT, 0o700);
  await loadAgent(agent());
  // Until there has been a check, the wait for one counts from now.
  if (!lastCheck()) recordCheck();
}

export async function stopChecks(): Promise<void> {
  await removeAgent(agent());
  for (const name of [LAUNCHER, COPIES, LAST_CHECK]) rmSync(statePath(name), { force: true });
}

interface LastCheck {
  at: number;
  problem?: string;
}

/** The user can switch the agent off, and no command shows that. */
export function recordCheck(problem?: string): void {
  writeRecord(statePath(LAST_CHECK), { at: Date.now(), problem });
}

export function lastCheck(): LastCheck | undefined {
  try {
    return readRecord<LastCheck>(statePath(LAST_CHECK), ({ at }) => typeof at === "number");
  } catch {
    return undefined;
  }
}
