// Timers side by side, and notices. The right results are model-labelled.
import { watch } from "node:fs";
import { join } from "node:path";
import { withLock } from "../../extension/timer/lock";
import { app, backup, idle, startedAgo } from "../simulator/mac/outputs";
import * as alfred from "../support/alfred";
import { cli, start } from "../support/cli";
import { mac, until } from "../support/fixture";
import { launch, setInRaycast } from "../support/raycast";
import { inTerminal, running, says } from "../support/scene";
import { add, checkAt, history, json } from "../support/schedules";
import { ended, fired, HOUR, MINUTE, outcomes, SECOND, setTimer, status } from "../support/timers";

beforeEach(() => mac.stopClock());

const actions = async () => (await status()).timers.map(({ action }) => action);
const notice = () => until(() => mac.notifications()[0]);
const tonight = (time) => `2027-01-12T${time}+01:00`;

describe("slots", () => {
  test("a timer replaces only the one in its slot, and names those that stay", async () => {
    await setTimer("keep-awake", "8h");
    expect(await setTimer("sleep-displays", "30s")).toMatch(/Still pending: Keep Awake until/);
    await setTimer("notify", "1h");
    expect(await setTimer("lock-screen", "5m")).toContain("Replaces: Sleep the displays");
    expect(await setTimer("shut-down", "2h")).toMatch(/Replaces: Keep awake.*Still pending: Lock Screen.* and Notify/);
    expect(await json("status")).toMatchObject({
      pending: { action: "shut-down" },
      timers: [{ action: "lock-screen" }, { action: "notify" }, { action: "shut-down" }],
    });
    await mac.pass(5 * MINUTE + SECOND);
    expect(await fired()).toEqual(["lock-screen"]);
  });

  test("a power timer still acts after a later timer in another slot", async () => {
    await setTimer("sleep", "30s");
    await setTimer("lock-screen", "1h");
    await mac.pass(MINUTE);
    expect(await fired()).toEqual(["aevt/slep"]);
  });

  test.each(["lock-screen", "notify"])("the way to stop %s that is printed stops no other timer", async (action) => {
    for (const other of ["sleep", "notify"]) await setTimer(other, "1h");
    const { stdout } = await cli(`${action} 2h --yes`);
    await cli(/To stop it, run “power-commands (.*)”/.exec(stdout)[1]);
    expect(await actions()).toEqual(["sleep", "notify"]);
  });

  test("each can be canceled alone, and a bare cancel stops them all", async () => {
    for (const action of ["sleep", "lock-screen", "notify", "notify"]) await setTimer(action, "1h");
    expect((await cli("cancel Lock Screen")).stdout).toMatch(/^Canceled: Lock the screen.*\nStill pending: .*Sleep/);
    const [line] = /cancel \d+/.exec((await cli("status")).stdout);
    await cli(line);
    expect(await actions()).toEqual(["sleep", "notify"]);
    expect(await cli("cancel restart")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^No Restart timer/),
    });
    expect((await cli("cancel 5m")).status).toBe(2);
    await cli("cancel");
    expect(await actions()).toEqual([]);
    await setTimer("sleep", "1h");
    await cli("cancel All");
    expect(await actions()).toEqual([]);
  });

  test("a bare snooze moves a notice only if there is nothing else", async () => {
    await setTimer("notify", "10m");
    await setTimer("sleep", "1h");
    expect((await cli("snooze")).stdout).toMatch(/^Snoozed: Sleep/);
    await cli("cancel sleep");
    expect((await cli("snooze")).stdout).toMatch(/^Snoozed: Notify/);
  });

  test("an eleventh notice is refused, though they all start at once, and the others stay", async () => {
    const results = await Promise.all(Array.from({ length: 11 }, () => cli("notify 1h")));
    expect(results.map(({ status }) => status).sort()).toEqual([...Array(10).fill(0), 2]);
    expect(await actions()).toHaveLength(10);
    expect(new Set(results.flatMap(({ stdout }) => stdout.match(/cancel \d+/) ?? [])).size).toBe(10);
  });

  test("a notice is only made pending by whoever has the lock", async () => {
    process.env.POWER_COMMANDS_SYSROOT = mac.root;
    let setting;
    await withLock("publishing", async () => {
      delete mac.env.NODE_OPTIONS;
      const tries = new Set();
      const watcher = watch(mac.state, (_, name) => name.startsWith("publishing-") && tries.add(name));
      setting = cli("notify 1h");
      await until(async () => tries.size > 1 || (await actions()).length > 0).finally(() => watcher.close());
      expect(await actions()).toEqual([]);
    });
    expect((await setting).status).toBe(0);
  });

  test("the number that a notice prints cancels no shutdown that was set with it", async () => {
    // Each takes its number long before it is pending.
    const slowly = mac.preload(`
      const net = require("node:net"), { listen } = net.Server.prototype;
      net.Server.prototype.listen = function (...call) { require("node:timers").setTimeout(() => listen.apply(this, call), 500); return this; };
    `);
    const [notice] = await Promise.all(["notify 20m", "shut-down 2h --yes"].map((line) => cli(line, { env: slowly })));
    const numbers = (await status()).timers.map(({ id }) => id.match(/\d+/)[0]);
    expect(new Set(numbers).size).toBe(2);
    await cli(/cancel \d+/.exec(notice.stdout)[0]);
    expect(await actions()).toEqual(["shut-down"]);
  });
});

describe.each(["0e024dc", "8d3ef75", "c06c449"])("beside release %s", (commit) => {
  const old = (line) =>
    start(process.execPath, [join("test/released", commit, "bin/power-commands.cjs"), ...line.split(" ")]).done;

  test("its timer still acts beside a new one in another slot", async () => {
    await old("sleep 30s --yes");
    await setTimer("lock-screen", "1h");
    expect(await setTimer("screen-saver", "1h")).toContain("Replaces: Lock the screen");
    expect(await actions()).toEqual(["sleep", "screen-saver"]);
    await mac.pass(MINUTE);
    expect(await fired()).toEqual(["aevt/slep"]);
  });

  test("it passes over a notice and an endless Keep Awake, and cancels the kinds that it knows", async () => {
    await cli("notify 1h");
    await cli("keep-awake forever");
    await setTimer("lock-screen", "1h");
    expect(await old("status")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Lock the screen/) });
    await old("cancel");
    expect(await actions()).toEqual(["notify", "keep-awake"]);
    expect(await outcomes()).toEqual(["cancelled"]);
  });
});

describe("beside a schedule", () => {
  test("one that waits for done gives way to Keep Awake, though the work ends for both at once", async () => {
    running([7, app("HandBrake"), { cpu: 2 }]);
    await add("shut-down daily 11pm and done");
    await checkAt(tonight("22:56"));
    await cli("keep-awake until done");
    await mac.pass(5 * MINUTE);
    running();
    await mac.pass(5 * MINUTE);
    expect(mac.events()).toEqual([]);
    expect((await history()).sort()).toEqual(["sent", "skipped"]);
  });

  test("a bare snooze moves the user's timer, and not one that would give way to it", async () => {
    await add("shut-down daily 11pm");
    await checkAt(tonight("22:57"));
    await cli("sleep 10m --yes");
    expect((await cli("snooze")).stdout).toMatch(/^Snoozed: Sleep/);
    expect((await launch("tools/snooze-timer", { input: {}, clock: "real" })).last("result").options).toMatch(
      /^Snoozed: Sleep/,
    );
  });

  test("its timer can't be snoozed past its next time, and no notice makes it give way", async () => {
    await add("sleep daily 11pm");
    await checkAt(tonight("22:57"));
    await cli("notify 1h");
    expect(await cli("snooze 47h")).toMatchObject({ status: 2, stderr: expect.stringContaining("next time") });
    await mac.pass(3 * MINUTE + 2 * SECOND);
    expect(await fired()).toEqual(["aevt/slep"]);
  });
});

describe("Notify", () => {
  test("it tells of a command within 15 s, with its folder and its length, whoever is typing", async () => {
    says("idle", idle(0));
    running(inTerminal(1, {}, ["make", { args: "test", folder: "/a/shop", started: startedAgo(5 * SECOND) }]));
    expect(await setInRaycast("notify", "")).toMatch(/^Notify when done/);
    await mac.pass(3 * MINUTE + 5 * SECOND);
    running(inTerminal(1));
    await mac.pass(15 * SECOND);
    expect(await notice()).toBe("make test in shop ended, after 3 min.");
    await ended();
    expect(mac.calls("sound").length).toBe(1);
    expect(mac.dialogs()).toEqual([]);
    expect(mac.events()).toEqual([]);
  });

  test("it tells of an agent's turn within 40 s", async () => {
    running(inTerminal(1, { isRaw: true, writesEveryMs: SECOND }, ["claude", { folder: "/a/shop" }]));
    await cli("notify when claude finishes --no-sound");
    await mac.pass(2 * MINUTE);
    expect(mac.notifications()).toEqual([]);
    mac.terminal(1, { isRaw: true });
    await mac.pass(40 * SECOND);
    expect(await notice()).toBe("claude in shop finished its turn, after at least 2 min.");
    await ended();
    expect(mac.calls("sound")).toEqual([]);
  });

  test.each([
    ["exit 3", 3],
    ["kill -KILL $$", 137],
  ])("it gives a wrapped command's status after “%s”, and passes that on", async (script, code) => {
    delete mac.env.NODE_OPTIONS;
    expect((await cli(["notify", "--", "sh", "-c", script], { cwd: mac.path("dev") })).status).toBe(code);
    expect(await notice()).toMatch(new RegExp(`^“sh” in dev exited with ${code}, after \\d+ s\\.$`));
  });

  test("a notice that was slept through is given on waking, and says that it is late", async () => {
    await cli("notify 25m");
    await mac.jump(2 * HOUR);
    await mac.pass(5 * SECOND);
    expect(await notice()).toMatch(/^Your 25 min timer is up\. This is late/);
  });

  test("work that ended during a long sleep is told too", async () => {
    says("backup", backup("0.99"));
    await cli("notify after the backup");
    says("backup", backup());
    await mac.jump(2 * HOUR);
    await mac.pass(30 * SECOND);
    expect(await notice()).toMatch(/^The backup ended.*may be late/);
  });

  test("a preference gives a dialog, and so does a notification that fails", async () => {
    await setInRaycast("notify", "10s", { notice: "dialog" });
    await mac.pass(11 * SECOND);
    await mac.press("OK");
    expect(mac.notifications()).toEqual([]);
    mac.reply("notification", { exit: 1 });
    await cli("notify 10s");
    await mac.pass(11 * SECOND);
    expect((await until(() => mac.dialogs()[1])).text).toBe("Your 10 s timer is up.");
  });

  test("a notification stands in for a dialog that fails", async () => {
    mac.failScript("dialog", -1713);
    await cli("notify 10s --dialog");
    await mac.pass(11 * SECOND);
    expect(await notice()).toBe("Your 10 s timer is up.");
    expect(await outcomes()).toEqual(["sent"]);
  });

  test("“now” is told at once, whatever is going on", async () => {
    delete mac.env.NODE_OPTIONS;
    says("backup", backup("0.5"));
    expect(await cli("notify now")).toMatchObject({ status: 0, stdout: "Notify now\n" });
    expect(await notice()).toBe("You asked to be told now.");
  });

  test("a notice that no route showed has failed, and --wait says so", async () => {
    delete mac.env.NODE_OPTIONS;
    for (const route of ["notification", "dialog"]) mac.failScript(route, -1713);
    const { status, stderr } = await cli("notify 1s --wait");
    expect(status).toBe(1);
    expect(stderr).toMatch(/Notify timer failed.*Your 1 s timer is up/);
    expect(await outcomes()).toEqual(["failed"]);
  });

  test("a notice for idle time does not blame a short sleep that came long before", async () => {
    says("idle", idle(0));
    await cli("notify idle 10m");
    await mac.jump(MINUTE);
    await mac.pass(MINUTE);
    says("idle", idle(9999));
    await mac.pass(15 * SECOND);
    expect(await notice()).toBe("The Mac was not used for 10 min.");
  });

  test("Alfred, the AI tool and Activity have it, and it can't repeat", async () => {
    says("backup", backup("0.5"));
    alfred.importWorkflow();
    alfred.installNode("/opt/homebrew/bin/node");
    expect(await alfred.run("notify", "25m")).toMatch(/^Notify .*in 25 min/);
    const tool = await launch("tools/set-timer", { input: { action: "notify", when: "5m" }, clock: "real" });
    expect(tool.last("result").options).toContain("in 5 min");
    const list = await launch("activity", { clock: "real" });
    await until(() => list.actions.includes("Notify When This Finishes"));
    expect(await cli("notify daily 9am")).toMatchObject({ status: 2, stderr: expect.stringContaining("can’t repeat") });
  });

  test("Check Setup tries a notification, the sound and a dialog", async () => {
    const checking = cli("check --test-notice");
    await mac.press("OK");
    expect((await checking).stdout).toContain("ok     Test notice");
    expect(mac.notifications().length).toBe(1);
    expect(mac.calls("sound").length).toBe(1);
  });
});
