import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { version } from "../../package.json";
import * as outputs from "../simulator/mac/outputs";
import { cli, skewedClock, startCli, startInTerminal } from "../support/cli";
import { mac, until } from "../support/fixture";
import { fired, MINUTE, outcomes, pending, setTimer, stateFile } from "../support/timers";

const json = async (line, options) => JSON.parse((await cli(line, options)).stdout);
const OFF_MAC = { env: { POWER_COMMANDS_SYSROOT: "" } };

async function answer(run, keys) {
  await run.shows("[y/N]");
  await sleep(600);
  run.type(keys);
}

describe("acting now", () => {
  test.each([
    ["restart", "aevt/rest"],
    ["shut-down", "aevt/shut"],
    ["Shut Down", "aevt/shut"],
    ["shutdown", "aevt/shut"],
    ["log-out now", "aevt/rlgo"],
    ["sleep", "aevt/slep"],
    ["sleep displays", "sleep-displays"],
    ["lock-screen", "lock-screen"],
    ["screen-saver", "screen-saver"],
  ])("“%s” sends %s once", async (words, event) => {
    expect(await cli(`${words} --yes --countdown 0`)).toMatchObject({ status: 0, stderr: "" });
    expect(mac.events()).toEqual([event]);
  });

  test("it asks, says what would be interrupted, counts down and only then restarts", async () => {
    mac.reply("backup", { stdout: outputs.backup("0.42") });
    const run = startInTerminal("restart --countdown 2");
    await answer(run, "Yes\n");
    await run.shows("Restart in 2 s");
    expect(mac.events()).toEqual([]);
    const { status, stdout } = await run.done;
    expect(stdout).toMatch(
      /windows will reopen[^]*backup is 42% done[^]*Restart now\? \[y\/N\][^]*in 1 s[^]*Restarting…/,
    );
    expect(status).toBe(0);
    expect(mac.events()).toEqual(["aevt/rest"]);
  });

  test("a tool that hangs only leaves its line out of the question", async () => {
    mac.reply("backup", { hang: true });
    const run = startInTerminal("restart --countdown 0");
    await answer(run, "y\n");
    expect(await fired()).toEqual(["aevt/rest"]);
    expect((await run.done).stdout).not.toContain("interrupt");
  });

  test.each([
    ["Enter", "\n"],
    ["no", "n\n"],
    ["anything but yes", "yesterday\n"],
    ["Ctrl-C", "\x03"],
    ["Ctrl-D", "\x04"],
  ])("%s at the question sends nothing", async (_, keys) => {
    const run = startInTerminal("restart --countdown 0");
    await answer(run, keys);
    expect(await run.done).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("Canceled. Nothing was sent."),
    });
    expect(mac.events()).toEqual([]);
  });

  test("a yes that was typed ahead does not count", async () => {
    const run = startInTerminal("restart --countdown 0");
    run.type("y\ny\n");
    await run.shows("too soon");
    expect(mac.events()).toEqual([]);
    await answer(run, "y\n");
    expect((await run.done).status).toBe(0);
    expect(mac.events()).toEqual(["aevt/rest"]);
  });

  test("the question comes back whole, and only a few times", async () => {
    const run = startInTerminal("restart --countdown 0");
    const holding = setInterval(() => run.type("y\n"), 50);
    const { status, stdout } = await run.done.finally(() => clearInterval(holding));
    expect(stdout.match(/Your apps will be asked to quit/g)).toHaveLength(3);
    expect(stdout).toContain("Each answer came too soon to count, so nothing was done.");
    expect(status).toBe(1);
    expect(mac.events()).toEqual([]);
  });

  test("a yes to a question that was left for a minute does not count", async () => {
    const run = startInTerminal("restart --countdown 0", { env: skewedClock() });
    await run.shows("[y/N]");
    mac.write("skew", String(MINUTE));
    run.type("y\n");
    expect(await run.done).toMatchObject({ status: 1, stdout: expect.stringContaining("left for a minute") });
    expect(mac.events()).toEqual([]);
  });

  test("--yes leaves the countdown, and Ctrl-C cancels it", async () => {
    const run = startInTerminal("restart --yes");
    await run.shows("Restart in 5 s");
    run.type("\x03");
    expect(await run.done).toMatchObject({ status: 1, stdout: expect.stringContaining("Canceled") });
    expect(mac.events()).toEqual([]);
  });

  test.each(["SIGINT", "SIGTERM", "SIGHUP"])("%s ends a script's countdown", async (signal) => {
    const run = startCli("shut-down --yes");
    await run.shows("in 5 s");
    run.child.kill(signal);
    expect((await run.done).status).toBe(1);
    expect(mac.events()).toEqual([]);
  });

  test("a Mac that sleeps during the countdown is not restarted when it wakes", async () => {
    const run = startCli("restart --yes --countdown 3", { env: skewedClock() });
    await run.shows("in 3 s");
    mac.write("skew", String(MINUTE));
    expect(await run.done).toMatchObject({ status: 1, stderr: expect.stringContaining("Your Mac slept") });
    expect(mac.events()).toEqual([]);
  });

  test.each(["restart", "sleep", "sleep 1h", "sleep -- true"])("“%s” needs a terminal or --yes", async (line) => {
    const run = startCli(line);
    run.child.stdin.end("y\n");
    expect(await run.done).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining("Add --yes") });
    expect(mac.calls()).toEqual([]);
    expect(mac.events()).toEqual([]);
  });

  test("--windows follow goes through System Events", async () => {
    await cli("restart -y --countdown=0 --WINDOWS Follow");
    expect(mac.received()).toEqual([{ event: "aevt/rest", route: "system-events" }]);
  });

  test("a refusal by macOS is a failure, on stderr", async () => {
    mac.failStep("send", -1743);
    expect(await cli("sleep --yes")).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining("Automation") });
  });
});

describe("timers", () => {
  test("it sets a timer and returns, and the timer then fires", async () => {
    const { status, stdout } = await cli("log-out 3 seconds --yes --countdown 0");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Log out to\w+ at .*, in [1-3] s\n/);
    expect(await fired()).toEqual(["aevt/rlgo"]);
  });

  test("the question names the resolved time and what it replaces", async () => {
    await setTimer("sleep", "2h");
    const run = startInTerminal("restart 1h");
    await answer(run, "y\n");
    expect((await run.done).stdout).toMatch(
      /Replaces: Sleep .*in 2 h\s+Restart to\w+ at \d.* [AP]M, in 1 h\? \[y\/N\]/,
    );
    expect((await pending()).action).toBe("restart");
    expect(await outcomes()).toEqual(["replaced"]);
  });

  test("with nothing pending, cancel has nothing to do and snooze fails", async () => {
    expect(await cli("cancel")).toEqual({ status: 0, stdout: "No timer is pending.\n", stderr: "" });
    expect(await cli("snooze")).toEqual({ status: 1, stdout: "", stderr: "No timer is pending.\n" });
  });

  test("a timer that is more than 10 s overdue is missed, even if its process has not noticed", async () => {
    mac.stopClock();
    await setTimer("sleep", "30s");
    mac.write("skew", String((await pending()).trigger.at + 10_001 - Date.now()));
    expect(await json("status --json", { env: skewedClock() })).toMatchObject({
      pending: null,
      recent: [{ outcome: "missed" }],
    });
    await mac.pass(MINUTE);
    expect(mac.waiters()).toEqual([]);
    expect(mac.events()).toEqual([]);
  });

  test("status fails when it can't tell whether a timer is pending", async () => {
    await cli("sleep 1h --yes");
    writeFileSync(stateFile(".json"), '{"version":99}');
    expect(await cli("status --json")).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining("newer") });
  });

  test("--warning and --no-keep-awake reach the timer, and --json describes it", async () => {
    mac.stopClock();
    const { trigger } = await json("sleep 10m --yes --warning 2m --no-keep-awake --json");
    expect(Date.parse(trigger.at)).toBe((await pending()).trigger.at);
    await mac.pass(8 * MINUTE);
    expect((await until(() => mac.openDialog())).seconds).toBe(120);
    expect(mac.calls("caffeinate")).toEqual([]);
  });
});

describe("--dry-run", () => {
  test("it resolves a time, quoted or not, on any system", async () => {
    const tomorrow = new Date();
    tomorrow.setDate(tomorrow.getDate() + 1);
    const stdout = `{"action":"restart","trigger":{"kind":"time","at":"${new Date(tomorrow.setHours(14, 30, 0, 0)).toISOString()}"}}\n`;
    for (const when of [["tomorrow 2:30 pm"], ["Tomorrow", "2:30", "PM"]]) {
      expect(await cli(["restart", ...when, "--dry-run", "--json"], OFF_MAC)).toEqual({
        status: 0,
        stdout,
        stderr: "",
      });
    }
    expect((await cli("restart 90 --dry-run", OFF_MAC)).stdout).toMatch(
      /^Restart to\w+ at .*, in 1 h 30 min\n.*dry run/,
    );
  });

  test.each([
    ["", "now"],
    ["after Notes quits", "process"],
    ["after downloads", "downloads"],
    ["after backup", "backup"],
    ["idle 20m", "idle"],
    ["battery 10%", "battery"],
    ["-- echo ran", "process"],
  ])("“%s” is of kind %s, and nothing is set, run or sent", async (when, kind) => {
    mac.reply("backup", { stdout: outputs.backup("0.5") });
    writeFileSync(`${mac.downloads}/film.part`, "");
    expect(await json(`sleep --yes --dry-run --json ${when}`)).toEqual({ action: "sleep", trigger: { kind } });
    expect(mac.events()).toEqual([]);
    expect(await pending()).toBeUndefined();
  });
});

describe("bad input", () => {
  const LINES = [
    ["restrat", "Did you mean “restart”?"],
    ["power 11pm", "Did you mean “shut-down”?"],
    ["stauts", "Did you mean “status”?"],
    ["res", "Did you mean “restart”?"],
    ["constructor", "Use one of: restart,"],
    ["restart --dryrun", "Did you mean “--dry-run”?"],
    ["restart -yes", "Did you mean “--yes”?"],
    ["restart --constructor", "is not a flag"],
    ["restart --dry-run=no", "takes no value"],
    ["restart --windows folow", "Did you mean “follow”?"],
    ["restart --countdown", "needs a value"],
    ["restart --countdown=", "whole seconds"],
    ["restart --countdown -1", "whole seconds"],
    ["restart --countdown soon", "whole seconds"],
    ["restart --countdown 1,5", "whole seconds"],
    ["restart --warning 0", "1 to 3600"],
    ["restart --warning 2h", "1 to 3600"],
    ["restart -5m", "negative"],
    ["restart - 5m", "negative"],
    ["restart cancel 5m", "is not a delay"],
    ["restart after Xcode quits", "is not running"],
    ["restart --", "A command has to follow"],
    ["restart 5m -- true", "not both"],
    ["restart --json -- true", "--json"],
    ["cancel --dry-run", "cancel does not take “--dry-run”"],
    ["cancel 5m", "cancel does not take “5m”"],
    ["status -- true", "status does not take “--”"],
    ["snooze 11pm", "is not a length of time"],
    ["snooze 0", "zero"],
    ["snooze 48h", "more than 48 hours"],
    ["shutdown -h +60", "“power-commands shut-down +60”"],
    ["-h now", "“power-commands shut-down now”"],
    ["shutdown -r 23:00", "“power-commands restart 23:00”"],
    ["restart 11pm -h", "-h can’t go with those words"],
    ["shutdown -c", "“power-commands cancel”"],
    ["", "Usage:"],
  ];

  test("each exits with 2, names its cause, and leaves a timer alone", async () => {
    await cli("sleep 1h --yes");
    const before = await pending();
    for (const [line, message] of LINES) {
      const stderr = expect.stringContaining(message);
      expect([line, await cli(`--yes ${line}`)]).toEqual([line, { status: 2, stdout: "", stderr }]);
      expect([line, mac.events(), await pending()]).toEqual([line, [], before]);
    }
  });

  test("what was typed can't steer the terminal", async () => {
    for (const args of [["\x1b[2J"], ["sleep", "\x1b[2J"], ["sleep", "--\x1b[2J"]]) {
      expect((await cli(args)).stderr).toMatch(/^“-*�\[2j”/i);
    }
  });
});

test("--help and --version answer, and never act", async () => {
  expect(await cli("sleep --yes --version")).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  expect((await cli("shut down -h")).status).toBe(0);
  expect(await cli("sleep --yes --help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--no-keep-awake"),
  });
  expect(mac.events()).toEqual([]);
});

test("check prints the report, and fails if a check does", async () => {
  expect(await cli("check")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^ok +Addon: Loads/m) });
  mac.reply("battery", { stdout: "?" });
  expect(await cli("check")).toMatchObject({ status: 1, stdout: expect.stringContaining("FAILED Battery") });
  expect(mac.events()).toEqual([]);
});

test("check --test-timer goes through the warning", async () => {
  const run = startCli("check --test-timer");
  await mac.press("Finish Now");
  expect(await run.done).toMatchObject({ status: 0, stdout: expect.stringMatching(/^ok +Test timer/m) });
  expect(mac.events()).toEqual([]);
});

test("each kind of help answers its own question, and every example in it can be run", async () => {
  const lines = ["--help", "sleep --help", "help keep awake", "schedules --help", "help when"];
  const [overview, sleep, awake, schedules, when] = await Promise.all(
    lines.map(async (line) => (await cli(line)).stdout),
  );
  expect(overview).toMatch("power-commands sleep when done");
  expect(sleep).toMatch(/^Usage: power-commands sleep \[when\][^]*go to sleep[^]*--wait/);
  expect(awake).toMatch(/stays awake[^]*keep-awake for 2h[^]*--screen-on/);
  expect(schedules).toMatch(/^Usage: power-commands schedules[^]*schedules skip 1/);
  expect(when).toMatch(/when done or 2am[^]*until 7am/);
  expect(sleep.includes("--test-timer")).toBe(false);
  expect(schedules.includes("--countdown")).toBe(false);
  for (const [, line] of (overview + sleep + awake).matchAll(/^ {2}power-commands (.*?) +#/gm)) {
    const { stderr } = await cli(line.replace(/ -- |$/, " --dry-run$&"));
    expect([line, stderr]).toEqual([line, expect.stringMatching(/^$|is not running|Nothing is going on/)]);
  }
});
