// npm run test:mac: asks a real Mac what the simulator can't know. It compiles scripts and builds events, and never runs
// or sends one, so it can't restart, shut down, sleep, lock or log out.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir, userInfo } from "node:os";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isWaitedFor, type Kind } from "../extension/activity/job";
import { Apps } from "../extension/activity/kinds/apps";
import { Load } from "../extension/activity/kinds/load";
import { Look } from "../extension/activity/look";
import { loadAddon } from "../extension/macos/addon";
import { dialogScript, NOTIFICATION_SCRIPT } from "../extension/macos/dialog";
import { propertyListOf } from "../extension/macos/launchd";
import { runTool } from "../extension/macos/run-tool";
import { sysroot, systemPath } from "../extension/macos/system-path";
import { ACTIONS } from "../extension/power/actions";
import { messageOf } from "../extension/power/errors";
import { DEFAULT_SETTINGS } from "../extension/power/preferences";
import { LOCK_SCRIPT } from "../extension/power/screen";
import { SCRIPTS } from "../extension/power/send";
import { agent } from "../extension/schedules/agent";
import { type Check, formatReport, runChecks } from "../extension/setup/checks";

const ROOT = join(__dirname, "..");
const assets = join(ROOT, "assets");
const CODES = ACTIONS.flatMap(({ means, dialogEvent }) =>
  [typeof means === "string" ? means : [], dialogEvent ?? []].flat(),
);

async function run(tool: string, args: string[]): Promise<void> {
  const { exit, stdout, stderr } = await runTool(tool, args, { timeoutMs: 120_000 });
  if (exit !== 0) throw new Error(`${basename(tool)}: ${exit}. ${stderr || stdout}`.slice(0, 1500));
}

/** Starts a program of our own, and waits for a kind of job to name it, and then to stop naming it. */
async function watchOwn(kind: Kind, name: string, [tool = "", ...args]: string[]): Promise<string> {
  let look = new Look({ assets });
  async function until(isThere: boolean): Promise<void> {
    for (let tries = 0; tries < 20; tries++) {
      look = await sleep(500).then(() => look.next("opening"));
      if ((await kind.check(look)).some((job) => isWaitedFor(job) && job.text.includes(name)) === isThere) return;
    }
    throw new Error(`Its ${isThere ? "start" : "end"} was not seen.`);
  }
  const child = spawn(systemPath(tool), args, { stdio: ["pipe", "ignore", "ignore"] }).on("error", () => undefined);
  await until(true).finally(() => child.kill());
  await until(false);
  return "Seen to start and to end";
}

const CHECKS: Record<string, (scratch: string) => Promise<string>> = {
  async "Every event"() {
    const addon = loadAddon(assets);
    if (addon instanceof Error) throw addon;
    const failed = CODES.filter((code) => addon.build(code).status !== 0);
    if (failed.length > 0) throw new Error(`These could not be built: ${failed.join(", ")}.`);
    return `The shipped addon built ${CODES.length}, and sent none`;
  },
  async "Scripts (osacompile)"(scratch) {
    const follows = ACTIONS.flatMap(({ followCommand }) => (followCommand ? SCRIPTS.follow(followCommand) : []));
    const scripts = [
      ...CODES.map(SCRIPTS.event),
      ...follows,
      SCRIPTS.consent(),
      dialogScript(true),
      dialogScript(false),
      NOTIFICATION_SCRIPT,
    ];
    const compile = (language: string, script: string): Promise<void> =>
      run("/usr/bin/osacompile", ["-l", language, "-o", join(scratch, `${language}.scpt`), "-e", script]);
    for (const script of scripts) await compile("AppleScript", script);
    await compile("JavaScript", LOCK_SCRIPT);
    return `${scripts.length + 1} compile`;
  },
  async "Declarations (clang++)"() {
    await run("/usr/bin/clang++", ["-std=c++17", "-fsyntax-only", "-w", join(ROOT, "native/sdk-check.cc")]);
    return "They agree with the SDK";
  },
  async "The agent (plutil)"(scratch) {
    writeFileSync(join(scratch, "agent.plist"), propertyListOf(agent()));
    await run("/usr/bin/plutil", ["-lint", join(scratch, "agent.plist")]);
    return "Its property list is valid";
  },
  "An assertion": () => watchOwn(new Apps(), "cat", ["/usr/bin/caffeinate", "-i", "/bin/cat"]),
  "Processor work": () => watchOwn(new Load(1000), "yes", ["/usr/bin/yes"]),
};

async function checkMac(): Promise<void> {
  if (process.platform !== "darwin" && !sysroot())
    throw new Error(`This needs a Mac, and this is ${process.platform}.`);
  // Check Setup takes every system tool through its parser.
  const checks: Check[] = await runChecks({ ...DEFAULT_SETTINGS, assets });
  const scratch = mkdtempSync(join(tmpdir(), "power-commands-"));
  for (const [title, check] of Object.entries(CHECKS)) {
    checks.push(
      await check(scratch).then(
        (detail) => ({ title, ok: true, detail }),
        (error: unknown) => ({ title, ok: false, detail: messageOf(error) }),
      ),
    );
  }
  rmSync(scratch, { recursive: true });

  // A compiler's or a loader's complaint names files, and a file's path can name a person.
  const places = [sysroot() ?? [], ROOT, scratch, homedir(), `/${userInfo().username}/`].flat();
  const report = formatReport(checks, sysroot() ? "test:mac, on a simulated Mac" : "test:mac");
  console.log(places.reduce((text, place) => text.replaceAll(place, "…"), report));
  if (checks.some(({ ok }) => !ok)) process.exitCode = 1;
}

checkMac().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
