// A LaunchAgent of the user's own, which needs no administrator.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { plainText } from "../base/plain-text";
import { homeFolder, homePath, sysroot } from "../base/system-path";
import { runTool } from "./run-tool";

const LAUNCHCTL = "/bin/launchctl";
const TRIES = 12;

export interface Agent {
  label: string;
  program: string;
  seconds: number;
}

const fileOf = ({ label }: Agent): string => homePath(`Library/LaunchAgents/${label}.plist`);
const domain = (): string => `gui/${process.getuid?.()}`;
const text = (value: string): string =>
  `<string>${value.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</string>`;

export function propertyListOf({ label, program, seconds }: Agent): string {
  // launchd's environment is bare, and the job must not find the real system where we did not.
  const root = sysroot();
  const variables = {
    HOME: homeFolder(),
    ...(root && { POWER_COMMANDS_SYSROOT: root }),
  };
  const environment = Object.entries(variables).map(([name, value]) => `<key>${name}</key>${text(value)}`);
  const entries = {
    Label: text(label),
    ProgramArguments: `<array>${text(program)}</array>`,
    EnvironmentVariables: `<dict>${environment.join("")}</dict>`,
    // StartCalendarInterval fires on wake for times that were slept through, and keeps an old time zone.
    StartInterval: `<integer>${seconds}</integer>`,
    RunAtLoad: "<true/>",
    // Otherwise what the job starts is killed when it exits, and has its timers delayed until then.
    AbandonProcessGroup: "<true/>",
    ProcessType: text("Interactive"),
    LimitLoadToSessionType: text("Aqua"),
  };
  const lines = Object.entries(entries).map(([key, value]) => `  <key>${key}</key>${value}`);
  return `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
${lines.join("\n")}
</dict>
</plist>
`;
}

export async function isLoaded({ label }: Agent): Promise<boolean> {
  return (await runTool(LAUNCHCTL, ["print", `${domain()}/${label}`])).exit === 0;
}

/**
 * Loads an agent. It only writes the file if that has changed, as each write raises macOS's "background item" notice.
 */
export async function loadAgent(agent: Agent): Promise<void> {
  const file = fileOf(agent);
  const content = propertyListOf(agent);
  if (!existsSync(file) || readFileSync(file, "utf8") !== content) {
    if (await isLoaded(agent)) await runTool(LAUNCHCTL, ["bootout", `${domain()}/${agent.label}`]);
    mkdirSync(homePath("Library/LaunchAgents"), { recursive: true });
    writeFileSync(`${file}.draft`, content, { mode: 0o644 });
    renameSync(`${file}.draft`, file);
  }
  for (let tries = 1; !(await isLoaded(agent)); tries++) {
    const { exit, stderr } = await runTool(LAUNCHCTL, ["bootstrap", domain(), file]);
    if (exit === 0) return;
    // 5 can mean that it was booted out a moment ago, or that it is switched off.
    if (exit !== 5 || tries === TRIES) {
      throw new Error(
        "macOS would not load the background item that checks schedules. Switch it on in System Settings › General › " +
          `Login Items, and try again. (${plainText(stderr) || `launchctl: ${exit}`})`,
      );
    }
    await sleep(200);
  }
}

/** Asks for one run now. Only what the job itself leaves behind shows whether that came about. */
export async function startAgent({ label }: Agent): Promise<void> {
  await runTool(LAUNCHCTL, ["kickstart", `${domain()}/${label}`]);
}

export async function removeAgent(agent: Agent): Promise<void> {
  if (!existsSync(fileOf(agent))) return;
  rmSync(fileOf(agent));
  await runTool(LAUNCHCTL, ["bootout", `${domain()}/${agent.label}`]);
}
