import { accessSync, constants, existsSync } from "node:fs";
import { readIgnored } from "../activity/choices";
import { Downloads } from "../activity/kinds/downloads";
import { Snapshot } from "../activity/snapshot";
import { messageOf } from "../base/errors";
import { requireMac, systemPath } from "../base/system-path";
import { SECOND } from "../base/time";
import { hasAddon, loadAddon } from "../macos/addon";
import { readDiskCounters, readIdleTime, readSessions } from "../macos/ioreg";
import { isLoaded } from "../macos/launchd";
import { readFolders } from "../macos/lsof";
import { readNetworkCounters, readProcessTraffic } from "../macos/network";
import { notify } from "../macos/osascript";
import { readAssertions, readBattery, readDarkWake } from "../macos/pmset";
import { readArguments, readProcesses } from "../macos/processes";
import { readMode, readTerminalTimes } from "../macos/terminals";
import { readBackup } from "../macos/tmutil";
import { readHour12 } from "../macos/user-settings";
import { playSound, showNoticeDialog } from "../power/notice";
import type { Settings } from "../power/preferences";
import { agent, runCheck } from "../schedules/agent";
import { readLastCheck } from "../schedules/last-check";
import { readAndTendSchedules } from "../schedules/status";
import { untilEnded } from "../timer/change";
import { describeEnding } from "../timer/describe";
import { setTimer } from "../timer/set";
import { readStatus } from "../timer/status";
import { Store } from "../timer/store";

/** `detail` never holds the name of a user, an app or a file, since it goes into bug reports. */
export interface Check {
  title: string;
  ok: boolean;
  detail: string;
}

/** There is no way to check this one. */
export const ABOUT_NOTIFICATIONS =
  "Notifications arrive as Script Editor’s, and can be off with no sign of it. The history has every outcome.";

const count = (size: number, noun: string): string => `${size} ${noun}${size === 1 ? "" : "s"}`;

const CHECKS: Record<string, (settings: Settings) => string | Promise<string>> = {
  Addon({ assets }) {
    if (!hasAddon(assets)) return "Not part of this copy, which is normal: osascript does the same work";
    const addon = loadAddon(assets);
    if (addon instanceof Error) throw new Error(`It did not load: ${withoutPaths(addon.message)}`);
    const { step, status } = addon.build("rest");
    if (status !== 0) throw new Error(`It loaded, but the ${step} step failed with ${status}.`);
    return "Loads, and builds an event";
  },
  Route({ assets, windows }) {
    const direct = loadAddon(assets) instanceof Error ? "osascript" : "the addon";
    return windows === "follow" ? `System Events to restart and shut down, otherwise ${direct}` : `Through ${direct}`;
  },
  "Tools that act"() {
    const missing = ["osascript", "caffeinate", "open", "afplay"].filter((tool) => !canRun(`/usr/bin/${tool}`));
    if (missing.length > 0) throw new Error(`Missing from /usr/bin: ${missing.join(", ")}.`);
    return "osascript, caffeinate, open and afplay are there";
  },
  async "Login sessions (ioreg)"() {
    const sessions = await readSessions();
    if (!sessions.some(({ isOurs }) => isOurs)) throw new Error("None of them is yours.");
    return `${sessions.length} logged in`;
  },
  "Idle time (ioreg)": async () => `${Math.round((await readIdleTime()) / SECOND)} s`,
  async "Battery (pmset)"() {
    const battery = await readBattery();
    return battery ? `${battery.percent}%, ${battery.isInUse ? "in use" : "not in use"}` : "None";
  },
  "Busy apps (pmset)": async () => `${(await readAssertions()).length} holding the Mac awake, with the system’s own`,
  "Time Machine (tmutil)": async () => ((await readBackup()).isRunning ? "Running" : "Not running"),
  "Processes (ps)": async () => `${(await readProcesses()).length} running`,
  async "Arguments and folders (ps, lsof)"() {
    const own = (await readProcesses().catch(() => [])).filter(({ pid }) => pid === process.pid);
    if (own.length === 0) return "Not tried, as ps failed";
    if (!(await readArguments(own)).has(process.pid)) throw new Error("ps did not give our own arguments.");
    if (!(await readFolders([process.pid])).has(process.pid)) throw new Error("lsof did not give our own folder.");
    return "Our own were read";
  },
  async "Terminals (stty)"() {
    const own = (await readProcesses().catch(() => [])).filter(({ uid }) => uid === process.getuid?.());
    const terminals = [...new Set(own.flatMap(({ terminal }) => terminal ?? []))].filter(readTerminalTimes);
    if (!terminals[0]) return "None is open";
    await readMode(terminals[0]);
    return `${terminals.length} open`;
  },
  "Programs’ traffic (nettop)": async () => `${(await readProcessTraffic()).size} with a connection`,
  "Ignored jobs"() {
    const { names, problem } = readIgnored();
    if (problem) throw new Error(problem);
    return names.length > 0 ? count(names.length, "name") : "None";
  },
  "Clock format (defaults)": async () => ((await readHour12()) ? "12-hour" : "24-hour"),
  "Network (netstat)": async () => count((await readNetworkCounters()).size, "interface"),
  "Disks (ioreg)": async () => count((await readDiskCounters()).size, "disk"),
  "Dark wake (pmset)": async () => ((await readDarkWake()) ? "In one" : "Fully awake"),
  async "Downloads folder"({ assets }) {
    const busy = await new Downloads("needed").check(new Snapshot({ assets }));
    return busy.length > 0 ? "Readable, with a download in progress" : "Readable";
  },
  async Schedules({ assets }) {
    const { schedules, problem } = readAndTendSchedules(assets);
    if (problem) throw new Error(problem);
    if (!existsSync(`${assets}/schedule.cjs`)) {
      throw new Error("Their script is missing. Install Power Commands again.");
    }
    if (schedules.length === 0) return "None, so there is no background item";
    if (!(await isLoaded(agent()))) {
      throw new Error("launchd does not have the background item. Resume a schedule to load it.");
    }
    await runCheck(readLastCheck());
    return `${schedules.length}, and the background item has just run a check`;
  },
  async "State folder"() {
    new Store().prepare();
    const { problem } = await readStatus();
    if (problem) throw new Error(problem);
    return "Writable";
  },
  "Timer script"({ assets }) {
    const isWhole = ["detach", "timer"].every((name) => existsSync(`${assets}/${name}.cjs`));
    if (!isWhole) throw new Error("It is missing. Install Power Commands again.");
    return "Present";
  },
};

/** Tries everything that the commands rely on, and sends nothing. */
export function runChecks(settings: Settings): Promise<Check[]> {
  return Promise.all(
    Object.entries(CHECKS).map(async ([title, check]) => {
      try {
        requireMac();
        return { title, ok: true, detail: await check(settings) };
      } catch (error) {
        return { title, ok: false, detail: messageOf(error) };
      }
    }),
  );
}

function canRun(tool: string): boolean {
  try {
    accessSync(systemPath(tool), constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The loader's reason is worth having, but it names every place that it tried. */
function withoutPaths(message: string): string {
  return message.replace(/\/.*?\.node|\/\S*/gs, "…");
}

export const TEST_SECONDS = 12;

/** Takes a timer that has no action through the real process and its warning. */
export async function runTestTimer(settings: Settings): Promise<Check> {
  const title = "Test timer";
  try {
    const { timer } = await setTimer({
      // The origin has it stored with no real action, so this one is never sent.
      action: "screen-saver",
      origin: "test",
      when: { kind: "delay", ms: TEST_SECONDS * SECOND },
      guards: { confirm: false, countdown: 0 },
      settings: { ...settings, warning: 10 },
    });
    const past = await untilEnded(timer.id, new Store({ test: true }));
    const ok = past.outcome === "sent";
    return { title, ok, detail: ok ? "Warned, ran to its end and asked for a notification" : describeEnding(past) };
  } catch (error) {
    return { title, ok: false, detail: messageOf(error) };
  }
}

/** Gives a notice in every way that there is. Only the user can tell which of them arrived. */
export async function runTestNotice(): Promise<Check> {
  const [isNotified, isPlayed, isShown] = await Promise.all([
    notify("This is a test notification."),
    playSound(),
    showNoticeDialog("This is a test dialog. If no notification came with it, have Notify use a dialog.", 20),
  ]);
  const failed = [isNotified || "the notification", isPlayed || "the sound", isShown || "the dialog"].filter(
    (each) => each !== true,
  );
  const detail =
    failed.length > 0 ? `macOS refused ${failed.join(" and ")}.` : "Asked for a notification, a sound and a dialog";
  return { title: "Test notice", ok: failed.length === 0, detail };
}
