// How launchd reaches the check, and how we know that it does.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { statePath } from "../base/system-path";
import { SECOND } from "../base/time";
import { type Agent, loadAgent, removeAgent, startAgent } from "../macos/launchd";
import { forgetChecks, type LastCheck, readLastCheck } from "./last-check";
import { CHECK_MS } from "./times";

/** macOS names a background item after its program. */
const SCRIPT = "power-commands";
const COPIES = "schedule-copies";
/** launchd starts a job at most once in ten seconds (`ThrottleInterval`, in launchd.plist(5)). */
const START_TIMEOUT_MS = 12 * SECOND;

export const WHY_CHECKS_STOP =
  "Switch power-commands on in System Settings › General › Login Items. If it is on, restart your Mac: a staged macOS " +
  "update or a canceled log-out holds checks back. They also need Node.js, and can’t read Power Commands in " +
  "Documents, Desktop or Downloads.";

/**
 * The agent names only this script, so no update changes it. The check itself stays with the product, and goes when
 * that is removed. Each copy has two lines: its assets folder, and a Node to try before looking for one.
 */
const SCRIPT_TEXT = `#!/bin/bash
# Checks the schedules of Power Commands. It does nothing once Power Commands is removed.
while IFS= read -r assets && IFS= read -r hint; do
  [[ -f $assets/schedule.cjs ]] && source "$assets/node.sh" && first_answer checked "$assets/schedule.cjs" </dev/null && break
done <"\${0%/*}/${COPIES}"
exit 0
`;

export const agent = (): Agent => ({
  label: "power-commands.schedules",
  program: statePath(SCRIPT),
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
  const others = copies().filter((copy) => copy.assets !== assets);
  writeIfChanged(COPIES, [`${assets}\n${process.execPath}\n`, ...others.map(({ lines }) => lines)].join(""), 0o600);
}

/** An update can move the product. A copy that shows the schedules then has to be one that checks them. */
export function followMove(assets: string): void {
  try {
    if (copies().length === 0) addCopy(assets);
  } catch {
    // The checks stay stopped, which every front says.
  }
}

/** Makes sure that checks run, from this copy of the product for as long as it is there. It throws unless one has. */
export async function startChecks(assets: string): Promise<void> {
  if (!existsSync(`${assets}/schedule.cjs`)) {
    throw new Error("The schedules’ script is missing. Install Power Commands again.");
  }
  addCopy(assets);
  writeIfChanged(SCRIPT, SCRIPT_TEXT, 0o700);
  const before = readLastCheck();
  await loadAgent(agent());
  await runCheck(before);
}

/** Has launchd start a check, and waits for one that is not the check from before. */
export async function runCheck(before: LastCheck | undefined): Promise<void> {
  const startedAt = Date.now();
  await startAgent(agent());
  const isNew = (check?: LastCheck): boolean => check?.at !== before?.at || check?.pid !== before?.pid;
  while (!isNew(readLastCheck())) {
    if (Math.abs(Date.now() - startedAt) > START_TIMEOUT_MS) {
      throw new Error(`The background item that checks schedules did not run. ${WHY_CHECKS_STOP}`);
    }
    await sleep(25);
  }
}

let nudgedAt = -Infinity;

/** launchd can hold an agent back and still run it when asked. A view asks each second, and once a minute will do. */
export function nudgeChecks(): void {
  if (Math.abs(Date.now() - nudgedAt) < CHECK_MS) return;
  nudgedAt = Date.now();
  void startAgent(agent());
}

export async function stopChecks(): Promise<void> {
  await removeAgent(agent());
  for (const name of [SCRIPT, COPIES]) rmSync(statePath(name), { force: true });
  forgetChecks();
}
