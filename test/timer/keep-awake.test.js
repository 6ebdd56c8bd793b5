import { rmSync } from "node:fs";
import { join } from "node:path";
import { readFor } from "../../extension/when";
import { formatWhen } from "../../extension/when/format";
import { app, backup, battery, idle, processes, sessions } from "../simulator/mac/outputs";
import { SIMULATOR } from "../simulator/paths";
import * as alfred from "../support/alfred";
import { CLI, cli, start, startCli, startInTerminal } from "../support/cli";
import { mac, until } from "../support/fixture";
import { launch, setInRaycast } from "../support/raycast";
import { inTerminal, says } from "../support/scene";
import { add, checkAt, json, setClock } from "../support/schedules";
import { ended, HOUR, MINUTE, outcomes, pending, SECOND, setTimer } from "../support/timers";

const encode = () => says("processes", processes([7, app("HandBrake"), { cpu: 2 }]));
const firstLine = async (line) =>
  Object.values(await cli(line))
    .slice(1)
    .join("")
    .split("\n")[0];

describe("Keep Awake", () => {
  test("with no text it lasts until done, whatever the preferences are and whoever is typing, and only tells of its end", async () => {
    mac.stopClock();
    encode();
    says("idle", idle(0));
    const hud = await setInRaycast("keep-awake", undefined, { keepAwake: false, confirm: true, countdown: "60" });
    expect(hud).toMatch(
      /^Keep awake until done · HandBrake is working.*Its screen may still sleep and lock\. Closing the lid/,
    );
    await mac.pass(3 * MINUTE);
    expect(mac.isKeptAwake()).toBe(true);
    expect(await outcomes()).toEqual([]);
    says("processes", processes());
    says("sessions", sessions({ onConsole: false }));
    await mac.pass(2 * MINUTE + 11 * SECOND);
    await ended();
    await until(() => !mac.isKeptAwake());
    expect(mac.events()).toEqual([]);
    expect(mac.dialogs()).toEqual([]);
    expect(mac.notifications()).toEqual([expect.stringMatching(/^Keep Awake has ended\. HandBrake ended\./)]);
    expect((await cli("status")).stdout).toMatch(/Keep Awake: ended .*HandBrake ended/);
    expect((await cli("cancel")).status).toBe(0);
  });

  test("“until” and “for” say how long, and stay as they were for other actions", async () => {
    setClock("2027-01-12T19:00+01:00");
    says(
      "processes",
      processes(
        [7, app("Xcode"), { cpu: 2 }],
        ...inTerminal(1, { isRaw: true }, ["claude"]),
        ...inTerminal(2, {}, ["ffmpeg"]),
      ),
    );
    const meanings = {
      "keep-awake for 2h": /^Keep awake until today at 9:00 PM, in 2 h$/,
      "keep awake 90": /^Keep awake until today at 8:30 PM/,
      "keep-awake Until  7AM": /^Keep awake until tomorrow at 7:00 AM/,
      "keep-awake till 11": /^Keep awake until today at 11:00 PM/,
      "keep-awake until tomorrow 9am": /^Keep awake until tomorrow at 9:00 AM/,
      "keep-awake until claude finishes": /^Keep awake until claude finishes$/,
      "keep-awake until Xcode quits": /^Keep awake until Xcode quits$/,
      "keep-awake until ffmpeg": /^Keep awake until ffmpeg finishes$/,
      "keep-awake when done or 2am": /^Keep awake until done, or tomorrow at 2:00 AM at the latest$/,
      "keep-awake until 2am or until done": /^Keep awake until done, or tomorrow at 2:00 AM at the latest$/,
      "keep-awake every day until 5pm": /not understood|can’t repeat/,
      "keep-awake weekdays 9am": /can’t repeat/,
      "keep-awake until": /^Say for how long/,
      "keep-awake until tomorrow": /needs a time of day/,
      "keep-awake now": /^Keep awake until done$/,
      "keep-awake until not done": /“not”/,
      "sleep until 7am": /could mean waking the Mac/,
    };
    const lines = await Promise.all(Object.keys(meanings).map((line) => firstLine(`${line} --dry-run`)));
    expect(lines).toEqual(Object.values(meanings).map(expect.stringMatching));
    expect((await cli("keep-awake for 2h --dry-run")).stdout).not.toContain("wake your Mac");
  });

  test.each(["keep-awake until done", "keep-awake --wait"])(
    "if nothing is going on, “%s” asks for a time, and the pending timer stays",
    async (line) => {
      await setTimer("restart", "1h");
      expect(await cli(line)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("Try “until done or 2am”"),
      });
      expect((await pending()).action).toBe("restart");
    },
  );

  test("it replaces the user's timer, Snooze extends it, and it lets go at 10% of battery", async () => {
    mac.stopClock();
    await setTimer("restart", "1h");
    expect((await cli("keep-awake for 1m --no-keep-awake")).stdout).toContain("Replaces: Restart");
    expect((await cli("snooze 5m")).stdout).toMatch(/^Extended: Keep awake until /);
    await mac.pass(2 * MINUTE);
    expect(mac.isKeptAwake()).toBe(true);
    says("battery", battery("Battery", 10));
    await mac.pass(2 * MINUTE + SECOND);
    await until(() => !mac.isKeptAwake());
    await mac.pass(2 * MINUTE);
    expect((await ended()).outcome).toBe("sent");
    expect(mac.dialogs()).toEqual([]);
    expect(mac.events()).toEqual([]);
  });

  test("it takes “while”, no end, and more than 48 hours", () => {
    const MEANINGS = {
      "while Zoom is open": "until Zoom quits",
      "as long as rsync runs": "until rsync quits",
      "while Blender is rendering": "until Blender finishes",
      "while plugged in": "until unplugged",
      "until I stop it": "until you stop it",
      Forever: "until you stop it",
      "for 3 days": "for 72 h",
      "until the backup finishes and Notes quits": "until the backup finishes and Notes quits",
      "until 2h after claude finishes": "until 2 h after claude finishes",
      "until 1h 30m after done": "until 1 h 30 min after done",
      "until 10m after done and when Notes quits": "until Notes quits and 10 min after done",
      "with the screen on for 2h": "for 2 h",
    };
    const words = (typed) => formatWhen(readFor("how long", typed).when, true, Date.now(), "how long");
    expect(Object.keys(MEANINGS).map(words)).toEqual(Object.values(MEANINGS));
    expect(Object.values(MEANINGS).map(words)).toEqual(Object.values(MEANINGS));
  });

  test.each(["", "forever"])(
    "with “%s” on an idle Mac it stays on, past 48 hours, until it is stopped",
    async (when) => {
      mac.stopClock();
      expect((await cli(`keep-awake ${when}`)).stdout).toMatch(/^Keep awake until you stop it/);
      await mac.jump(50 * HOUR);
      await mac.pass(MINUTE);
      expect(mac.isKeptAwake()).toBe(true);
      expect((await json("status")).pending.trigger).toEqual({ kind: "forever" });
      expect((await cli("cancel")).stdout).toMatch(/^Stopped: Keep awake until you stop it/);
    },
  );

  test("“while plugged in” ends when the charger is pulled", async () => {
    mac.stopClock();
    await cli("keep-awake while plugged in");
    await mac.pass(MINUTE);
    says("battery", battery("Battery", 80));
    await mac.pass(11 * SECOND);
    expect((await ended()).reason).toBe("The Mac was unplugged.");
  });

  test.each([
    ["a flag", () => cli("keep-awake 1h --screen-on").then(({ stdout }) => stdout)],
    ["words", () => setTimer("keep-awake", "for 1h with the screen on")],
    ["a preference", () => setInRaycast("keep-awake", "1h", { screenOn: true })],
  ])("%s keeps the screen on too", async (_, set) => {
    expect(await set()).toMatch(/with the screen on[^]*So does its screen/);
    expect(mac.calls("caffeinate")[0].args).toContain("-d");
  });

  test.each([
    ["caffeinate could not be started", () => rmSync(mac.path("usr/bin/caffeinate"))],
    ["battery is down to 8%", () => says("battery", battery("Battery", 8))],
  ])("it fails, and replaces nothing, if %s", async (cause, fault) => {
    await setTimer("restart", "1h", { keepAwake: false });
    fault();
    expect(await cli("keep-awake 1h")).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
    expect((await pending()).action).toBe("restart");
  });

  test("a hold that is killed is taken again with no pause, and one that then fails is told at once", async () => {
    mac.stopClock();
    await cli("keep-awake 1h");
    mac.reply("caffeinate", { exit: 1 });
    process.kill(mac.calls("caffeinate")[0].pid, "SIGTERM");
    expect(await until(() => mac.notifications()[0])).toContain("not being kept awake");
    expect((await pending()).caveat).toContain("caffeinate exited with 1");
    mac.reply("caffeinate", {});
    await until(() => mac.pass(5 * SECOND).then(async () => !(await pending()).caveat));
    expect(mac.isKeptAwake()).toBe(true);
  });

  test("a hold that keeps dying is said once, shown in the status and logged", async () => {
    mac.stopClock();
    await cli("keep-awake 1h");
    mac.reply("caffeinate", { signal: 9 });
    process.kill(mac.calls("caffeinate")[0].pid, "SIGTERM");
    await until(() => mac.notifications()[0]);
    await mac.pass(35 * SECOND);
    expect(mac.notifications()).toHaveLength(1);
    expect(mac.calls("caffeinate").length).toBeLessThan(7);
    for (const line of ["status", "log"]) expect((await cli(line)).stdout).toContain("not being kept awake");
  });

  test("if the lid is closed for the night, it has ended, and nothing is posted", async () => {
    mac.stopClock();
    await cli("keep-awake 2h");
    await mac.jump(8 * HOUR);
    await mac.pass(3 * SECOND);
    await ended();
    expect((await cli("status")).stdout).toMatch(/Keep Awake: ended .*ran out while your Mac was asleep/);
    expect(mac.notifications()).toEqual([]);
  });

  test("while an app is open, it goes on after any sleep", async () => {
    mac.stopClock();
    await cli("keep-awake while Notes is open");
    await mac.jump(HOUR);
    await mac.pass(MINUTE);
    expect(mac.isKeptAwake()).toBe(true);
    expect(await outcomes()).toEqual([]);
    says("processes", processes());
    await mac.pass(11 * SECOND);
    expect(await ended()).toMatchObject({ outcome: "sent", reason: "Notes quit." });
  });

  test("after --wait, the hold lasts long enough for the next command to take its own", async () => {
    expect((await cli("keep-awake 1s --wait")).status).toBe(0);
    expect(mac.isKeptAwake()).toBe(true);
    await until(() => !mac.isKeptAwake());
  });

  test("around a command, its end says that only once", async () => {
    await cli("keep-awake -- true");
    await until(() => mac.notifications().length > 0);
    expect(mac.notifications()).toEqual([expect.stringMatching(/^Keep Awake has ended\. “true” [^.]+\. Your Mac/)]);
  });

  test("a Mac with no battery hears nothing of one, or of a lid", async () => {
    says("battery", battery("AC"));
    expect(await setTimer("keep-awake", "1h")).not.toMatch(/battery|lid/);
  });

  test("it has its own words in the Power Menu", async () => {
    await cli("keep-awake 1h");
    const menu = await launch("power-menu");
    await until(() => menu.rows.length > 0);
    expect(menu.actions).toEqual(["Show Timer", "Extend 15 Minutes", "Stop Keeping Awake"]);
    await menu.type("keep awake");
    expect(menu.rows).toEqual(expect.arrayContaining(["For 30 Minutes", "Until I Stop It"]));
    await menu.choose("Keep the Screen on Too");
    expect(menu.last("launch").options.arguments).toEqual({ when: "with the screen on" });
  });

  test("a schedule that stops work gives way to it", async () => {
    await add("shut-down daily 11pm");
    expect(await add("keep-awake until 7am")).toContain("will be skipped for your Keep Awake timer");
    await checkAt("2027-01-12T22:59:10+01:00");
    await until(() => mac.waiters().length === 1);
    expect(await json("status")).toMatchObject({ pending: { action: "keep-awake" }, recent: [{ outcome: "skipped" }] });
  });

  test("Alfred, the AI tool and the menu bar have it", async () => {
    says("backup", backup("0.5"));
    alfred.importWorkflow();
    alfred.installNode("/opt/homebrew/bin/node");
    expect((await alfred.type("keepawake", "until d"))[0].title).toBe("Keep awake until done");
    const [row] = await alfred.type("keepawake");
    expect(row.title).toBe("Keep awake until done");
    expect(await row.choose()).toMatch("Closing the lid");
    const tool = await launch("tools/set-timer", { input: { action: "keep-awake", when: "for 30s" }, clock: "real" });
    expect(tool.last("confirmation").options.message).toContain("Replaces: Keep awake until done");
    expect(tool.last("result").options).toEqual(expect.not.stringContaining("warn"));
    expect(mac.dialogs()).toEqual([]);
    expect((await pending()).trigger.at - Date.now()).toBeLessThanOrEqual(30 * SECOND);
    const menuBar = await launch("timer-menu-bar", { clock: "real" });
    expect(await until(() => menuBar.text)).toMatch(/^Keep Awake for \d/);
  });

  test("the Power Menu offers it for what suits it, and the Activity list for a job", async () => {
    const menu = await launch("power-menu");
    await until(() => menu.rows.includes("Keep Awake"));
    await menu.type("until 7am");
    expect(menu.rows).toEqual([expect.stringMatching(/^Keep Awake until .*7:00 AM/)]);
    await menu.type("weekdays 11pm");
    expect(menu.rows.length).toBe(7);
    expect(menu.rows.join()).toEqual(expect.not.stringContaining("Keep Awake"));

    encode();
    const list = await launch("activity", { clock: "real" });
    await until(() => list.actions.includes("Keep Awake Until This Finishes"));
    await list.choose("Keep Awake Until This Finishes");
    expect(await until(() => list.hud)).toMatch(/^Keep awake until HandBrake finishes/);
  });
});

describe("--wait", () => {
  test("it returns 0 once the timer has come about, with only JSON on standard output", async () => {
    mac.stopClock();
    const run = startCli("sleep 10m --yes --wait --json");
    await run.shows("Ctrl-C");
    await mac.pass(9 * MINUTE);
    expect(run.child.exitCode).toBe(null);
    await mac.pass(MINUTE);
    const { status, stdout, stderr } = await run.done;
    expect(status).toBe(0);
    expect(JSON.parse(stdout).action).toBe("sleep");
    expect(mac.events()).toEqual(["aevt/slep"]);
    expect(stderr.endsWith("Going to sleep…\n")).toBe(true);
    expect(stderr.includes("\x1b")).toBe(false);
  });

  test("it returns after a restart is sent, though that timer's process stays", async () => {
    expect((await cli("restart 1s --yes --countdown=0 --wait")).status).toBe(0);
    expect(mac.events()).toEqual(["aevt/rest"]);
  });

  test.each([
    ["was canceled", () => cli("cancel")],
    ["was replaced", () => setTimer("sleep", "2h")],
    ["was stopped", () => mac.stopWaiters()],
    ["was missed", () => mac.jump(2 * HOUR).then(() => mac.pass(2 * SECOND))],
    ["failed", () => (mac.failStep("send", -600), mac.pass(10 * MINUTE))],
  ])("it returns 1 and says why if the timer %s", async (reason, end) => {
    mac.stopClock();
    const run = startCli("sleep 10m --yes --wait");
    await run.shows("Ctrl-C");
    await end();
    expect(await run.done).toMatchObject({ status: 1, stderr: expect.stringContaining(`The Sleep timer ${reason}`) });
  });

  test("on a terminal it shows the jobs in place, and Ctrl-C cancels the timer", async () => {
    encode();
    const run = startInTerminal("keep-awake until done or 5m --wait");
    await run.shows("• HandBrake is working");
    run.type("\x03");
    const { status, stdout } = await run.done;
    expect(status).toBe(1);
    expect(stdout.includes("\x1b[3A\x1b[J")).toBe(true);
    expect(await outcomes()).toEqual(["cancelled"]);
  });

  test("it is no job to anyone, and neither is the script that runs it", async () => {
    const env = { SIMULATED_DEV: mac.path("dev") };
    const script = '"$0" "$1" keep-awake for 1m --wait && echo after';
    const run = start(join(SIMULATOR, "terminal"), ["/bin/sh", "-c", script, process.execPath, CLI], { env });
    await run.shows("in 58 s");
    expect(await json("activity")).toMatchObject({ activity: [], leftOut: [] });
  });

  test.each(["sleep daily 11pm --yes --wait", "sleep --yes --wait -- true"])("“%s” is refused", async (line) => {
    expect(await cli(line)).toMatchObject({ status: 2, stderr: expect.stringContaining("Leave --wait out") });
  });
});
