// Several schedules and the user's own timer, side by side. The right results are model-labelled.
import * as fs from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { app, processes, sessions } from "../simulator/mac/outputs";
import { SIMULATOR } from "../simulator/paths";
import * as alfred from "../support/alfred";
import { cli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { confirm, launch } from "../support/raycast";
import { says } from "../support/scene";
import { add, checkAt, flyTo, history, iso, json, schedulesFile, setClock } from "../support/schedules";
import { ended, fired, HOUR, MINUTE, SECOND } from "../support/timers";

const tonight = (time) => `2027-01-12T${time}+01:00`;
const tomorrow = (time) => `2027-01-13T${time}+01:00`;
const said = async (line) => (await cli(line)).stdout;
const pendingActions = async () => (await json("status")).timers.map(({ action }) => action);
const nextTimes = async () => (await json("schedules")).schedules.map(({ id, trigger }) => [id, trigger.next]);
const lastReason = async () => (await json("status")).recent[0].reason;
const untilEvents = (count) => until(() => mac.events().length >= count && mac.events());
const untilPending = (count) => until(async () => (await pendingActions()).length === count);
const encode = () => says("processes", processes([7, app("HandBrake"), { cpu: 2 }]));

function editFile(change) {
  const file = JSON.parse(fs.readFileSync(schedulesFile(), "utf8"));
  change(file);
  fs.writeFileSync(schedulesFile(), JSON.stringify(file));
}

describe("an occasion that two schedules share", () => {
  beforeEach(async () => {
    await add("restart weekdays 11pm");
    await add("restart daily 11pm --warning 30");
  });

  test.each([
    ["Cancel in its warning", () => mac.press("Cancel"), []],
    ["“cancel”", () => cli("cancel"), []],
    ["skipping either", () => cli("schedules skip 2"), []],
    ["Now, and a new login", () => mac.press("Restart Now").then(fired), ["aevt/rest"]],
  ])("is settled once by %s", async (_, settle, events) => {
    await checkAt(tonight("22:56:40"));
    await mac.pass(2 * MINUTE + 25 * SECOND);
    expect((await until(() => mac.openDialog())).seconds).toBeGreaterThan(50);
    await settle();
    says("sessions", sessions({ id: "second-login" }));
    for (const time of ["22:59:10", "22:59:50", "23:00:50"]) await checkAt(tonight(time));
    expect(await pendingActions()).toEqual([]);
    expect(mac.events()).toEqual(events);
    expect((await history()).length).toBe(1);
  });

  test("is skipped for both, and only on that date", async () => {
    setClock("2027-01-16T12:00+01:00");
    await checkAt("2027-01-16T12:00+01:00");
    expect(await history()).toEqual(["missed"]);
    expect(await said("schedules skip 1")).toContain("next on Tuesday");
    await checkAt("2027-01-16T22:58+01:00");
    expect(await said("cancel")).toContain("Canceled: Restart");
    await checkAt("2027-01-18T22:58+01:00");
    expect(await pendingActions()).toEqual([]);
    expect((await nextTimes())[1][1]).toEqual(iso("2027-01-19T23:00+01:00"));
  });

  test("“skip all” skips it, and not the one after", async () => {
    await cli("schedules skip all");
    expect((await nextTimes()).map(([, next]) => next)).toEqual([iso(tomorrow("23:00")), iso(tomorrow("23:00"))]);
  });

  test("goes on while either is active", async () => {
    await checkAt(tonight("22:57"));
    expect(await said("schedules pause 1")).toContain("Still pending, for schedule 2");
    expect(await said("schedules remove 2")).toContain("was canceled");
    await cli("schedules resume 1");
    expect(await pendingActions()).toEqual([]);
    expect(await history()).toEqual(["cancelled"]);
  });

  test("waits if either of them does", async () => {
    await cli("schedules remove 2");
    await add("restart daily 11pm and done");
    encode();
    await checkAt(tonight("22:57"));
    await mac.pass(4 * MINUTE);
    expect([(await json("status")).timers, mac.events()]).toMatchObject([[{ trigger: { kind: "all" } }], []]);
  });
});

describe("timers side by side", () => {
  test("a timer that stops no work costs the shutdown nothing, and each front shows both", async () => {
    await add("shut-down daily 11pm");
    setClock(tonight("22:57"));
    expect(await said("sleep-displays 150s --yes")).not.toContain("skipped");
    await checkAt(tonight("22:57"));
    expect(await json("status")).toMatchObject({
      pending: { action: "sleep-displays" },
      timers: [{ action: "sleep-displays" }, { action: "shut-down", schedule: "1" }],
    });
    expect(await said("status")).toMatch(/^Sleep the displays .*\n\nShut down today at 11:00 PM/);
    await mac.pass(151 * SECOND);
    await fired();
    await mac.pass(30 * SECOND);
    expect(await untilEvents(2)).toEqual(["sleep-displays", "aevt/shut"]);
  });

  test("schedules that are a minute apart each act at their time", async () => {
    await add("lock-screen daily 10:59pm");
    await add("sleep daily 11pm and done");
    await checkAt(tonight("22:56"));
    await mac.pass(3 * MINUTE + 2 * SECOND);
    expect(await fired()).toEqual(["lock-screen"]);
    await mac.pass(MINUTE + 30 * SECOND);
    expect(await untilEvents(2)).toEqual(["lock-screen", "aevt/slep"]);
    expect(await history()).toEqual(["sent", "sent"]);
  });

  test("one that is still waiting does not hold up the next, and does not act during its shutdown", async () => {
    await add("sleep daily 11pm and done");
    await add("shut-down daily 11:10pm");
    encode();
    await checkAt(tonight("22:59"));
    await mac.pass(8 * MINUTE);
    await checkAt(tonight("23:07"));
    await mac.pass(2 * MINUTE + 30 * SECOND);
    says("processes", processes());
    await mac.pass(31 * SECOND);
    expect(await fired()).toEqual(["aevt/shut"]);
    await mac.pass(2 * MINUTE + 10 * SECOND);
    await mac.press("Sleep Now");
    await untilPending(0);
    expect(mac.events()).toEqual(["aevt/shut"]);
    expect(await said("status")).toMatch("Shut Down was already under way");
  });

  test("at one instant, the screen is locked before the Mac shuts down", async () => {
    await add("shut-down daily 11pm");
    await add("lock-screen daily 11pm");
    await checkAt(tonight("22:58"));
    const [, locker] = mac.waiters();
    await mac.pass(110 * SECOND);
    process.kill(locker, "SIGSTOP");
    const passing = mac.pass(10 * SECOND + 200);
    await new Promise((resolve) => setTimeout(resolve, 400));
    process.kill(locker, "SIGCONT");
    await passing;
    await mac.pass(2 * SECOND);
    expect(await untilEvents(2)).toEqual(["lock-screen", "aevt/shut"]);
  });

  test.each([
    ["restart", [], "skipped"],
    ["lock-screen", ["aevt/slep"], "sent"],
  ])("after “%s” by hand, a scheduled Sleep only acts if no restart is under way", async (action, more, outcome) => {
    await add();
    setClock(tonight("22:58"));
    await cli(`${action} --yes --countdown=0`);
    await checkAt(tonight("22:58:10"));
    await mac.pass(2 * MINUTE);
    await until(() => mac.waiters().length === 0);
    expect(mac.events().slice(1)).toEqual(more);
    expect(await history()).toEqual([outcome]);
  });

  test.each([
    ["whose sender is ended at once", "skipped", "end-sender", 1],
    ["that times out", "skipped", "fail-send", -1712],
    ["that is refused", "sent", "fail-send", -1743],
  ])("after a restart %s, a scheduled Sleep is %s", async (_, outcome, order, value) => {
    await add();
    setClock(tonight("22:58"));
    mac.write(order, String(value));
    await cli("restart --yes --countdown=0");
    mac.write(order, "0");
    await checkAt(tonight("22:58:10"));
    await mac.pass(2 * MINUTE);
    await until(() => mac.waiters().length === 0);
    expect(await history()).toEqual([outcome]);
    expect(mac.events().includes("aevt/slep")).toEqual(outcome === "sent");
  });

  test("a shutdown that is refused does not hide the restart before it", async () => {
    await add();
    setClock(tonight("22:58"));
    await cli("restart --yes --countdown=0");
    mac.failStep("send", -1743);
    await cli("shut-down --yes --countdown=0");
    mac.failStep("send", 0);
    await checkAt(tonight("22:58:10"));
    await mac.pass(2 * MINUTE);
    await until(() => mac.waiters().length === 0);
    expect(mac.events()).toEqual(["aevt/rest"]);
    expect(await history()).toEqual(["skipped"]);
  });

  test("a restart that is over, or that the user has set a timer since, holds nothing up", async () => {
    await add();
    setClock(tonight("22:58"));
    await cli("restart --yes --countdown=0");
    await cli("lock-screen 10s --yes");
    await mac.pass(11 * SECOND);
    await untilEvents(2);
    says("sessions", sessions({ id: "second-login" }));
    await checkAt(tonight("22:58:30"));
    await mac.pass(2 * MINUTE);
    expect(await untilEvents(3)).toEqual(["aevt/rest", "lock-screen", "aevt/slep"]);
  });

  test("a restart that is still not over after three minutes holds nothing up", async () => {
    await add();
    setClock(tonight("22:56"));
    await cli("restart --yes --countdown=0");
    await checkAt(tonight("22:58"));
    await mac.pass(2 * MINUTE + 2 * SECOND);
    expect(await untilEvents(2)).toEqual(["aevt/rest", "aevt/slep"]);
  });

  test("no shutdown is sent to a Mac that is falling asleep", async () => {
    await add("shut-down daily 11pm");
    await checkAt(tonight("22:58"));
    setClock(tonight("22:59:55"));
    await cli("sleep --yes");
    await mac.pass(2 * MINUTE + 2 * SECOND);
    await untilPending(0);
    expect(mac.events()).toEqual(["aevt/slep"]);
    expect(await lastReason()).toMatch("Sleep was already");
  });

  test.each([
    ["goes ahead after it", async () => undefined, ["aevt/slep"], "sent"],
    ["can still be canceled", () => cli("cancel"), [], "cancelled"],
    ["is missed if that takes too long", () => mac.write("skew", String(HOUR)), [], "missed"],
  ])(
    "two never act at once: a timer waits for the one that is acting, and %s",
    async (_, meanwhile, events, outcome) => {
      mac.env.NODE_OPTIONS = `--require ${JSON.stringify(join(SIMULATOR, "faults.js"))}`;
      fs.mkdirSync(mac.state, { recursive: true });
      let calls = 0;
      const other = createServer((caller) => caller.destroy(void calls++));
      fs.symlinkSync(mac.path("other.sock"), join(mac.state, "acting-other.sock"));
      other.listen(mac.path("other.sock"));
      await cli("sleep 1s --yes");
      await until(() => calls > 1)
        .then(meanwhile)
        .finally(() => other.close());
      expect((await ended()).outcome).toEqual(outcome);
      expect(mac.events()).toEqual(events);
    },
  );

  test("“snooze” takes the soonest, a warning cancels its own, and “cancel” names all the rest", async () => {
    await add("sleep daily 11pm");
    await add("screen-saver daily 11:01pm");
    await add("lock-screen 1h", tonight("22:58"));
    await checkAt(tonight("22:58"));
    expect(await said("snooze 10m")).toMatch(/^Snoozed: Sleep today at 11:10 PM/);
    await mac.pass(2 * MINUTE + 5 * SECOND);
    await mac.press("Cancel");
    await untilPending(2);
    expect(await said("cancel")).toMatch(/^Canceled: Sleep .*\nCanceled: Lock the screen .*\n$/);
    expect(await pendingActions()).toEqual([]);
    expect(mac.events()).toEqual([]);
  });

  test("Raycast and Alfred list each, a row cancels its own, and Cancel Timer the rest", async () => {
    const time = new Date(Date.now() + 3 * MINUTE).toLocaleTimeString("en-US", { timeStyle: "short" });
    for (const action of ["sleep", "screen-saver", "sleep-displays"]) await cli([action, `daily ${time}`, "--yes"]);
    await cli("lock-screen 1h --yes");
    alfred.importWorkflow();
    alfred.installNode("/opt/homebrew/bin/node");
    const [menu, menuBar, tool] = await Promise.all(
      ["power-menu", "timer-menu-bar", "tools/get-timer-status"].map((name) => launch(name)),
    );
    await until(() => !menu.frame.isLoading && !menuBar.frame.isLoading);
    const rows = await alfred.type("powertimer");
    for (const view of [menu.frame.rows, menuBar.frame, tool.last("result"), rows]) {
      for (const words of [/Screen Saver (at|tomorrow)|screen saver to/, /Lock (the s|S)creen (at|to)/]) {
        expect(JSON.stringify(view)).toMatch(words);
      }
    }
    await rows.find(({ title }) => title.startsWith("Cancel Only Screen Saver")).choose();
    await menu.select(menu.rows.find((title) => /^Sleep Displays (at|tomorrow)/.test(title)));
    await menu.choose("Cancel Timer");
    await untilPending(2);
    await menuBar.choose("Cancel Timer");
    expect(await until(() => menuBar.hud)).toMatch(/^Canceled: Sleep .* · Canceled: Lock the screen/);
  });
});

describe("two actions that stop work, at one time", () => {
  test("the second is refused", async () => {
    await add("sleep weekdays 11pm");
    expect(await cli("shut-down Fridays 11pm --yes")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Only one"),
    });
    await add("shut-down weekends 11pm");
  });

  test("of two that were stored, the first acts, though the second is due for its timer sooner", async () => {
    await add("sleep daily 11pm");
    await add("shut-down daily 10pm and done");
    editFile(({ schedules }) => (schedules[1].time = "23:00"));
    expect(await said("schedules")).toContain("which will be skipped for schedule 1");
    for (const time of ["22:55", "22:58"]) await checkAt(tonight(time));
    expect(await pendingActions()).toEqual(["sleep"]);
    expect(await lastReason()).toMatch("Schedule 1, Sleep");
  });
});

describe("a schedule that stops work, and the user's own timer", () => {
  const SKIPPED = "will be skipped for your Sleep timer";

  test("setting either one, and the status, say that it will be skipped", async () => {
    await add("shut-down daily 11pm");
    expect(await said("sleep 10pm --yes")).not.toContain("skipped");
    expect(await said("sleep 11:30pm --dry-run")).toContain(SKIPPED);
    expect(await said("sleep 2am --yes")).toContain(`The Shut Down that is scheduled today at 11:00 PM ${SKIPPED}.`);
    expect(await said("status")).toContain(`next today at 11:00 PM, which ${SKIPPED}`);
    expect(await add("restart daily 1am")).toContain(SKIPPED);
    expect(await add("lock-screen daily 1am")).not.toContain("skipped");
    expect(await said("sleep idle 3h --yes")).toContain("will be skipped if your Sleep timer is still pending then");
  });

  test("so do Raycast's confirmations", async () => {
    const time = new Date(Date.now() + HOUR).toLocaleTimeString("en-US", { timeStyle: "short" });
    await cli(["shut-down", `daily ${time}`, "--yes"]);
    const timer = await launch("restart", { when: "3h", clock: "real" });
    await until(() => timer.text.includes("will be skipped for your Restart timer"));
    await confirm(timer);
    await until(() => timer.text.includes("The timer is set"));
    const schedule = await launch("shut-down", {
      when: `daily ${time.replace(/:\d\d/, (m) => (m === ":00" ? ":01" : ":00"))}`,
    });
    await until(() => schedule.text.includes("The first of them will be skipped"));
  });

  test("it acts all the same on the user's own Now", async () => {
    const time = new Date(Date.now() + 3 * MINUTE).toLocaleTimeString("en-US", { timeStyle: "short" });
    await cli("restart 3h --yes");
    await cli(["sleep", `daily ${time}`, "--yes"]);
    const menu = await launch("power-menu", { clock: "real" });
    await until(() => menu.rows[0]?.startsWith("Sleep "));
    await menu.enter();
    await menu.choose("Sleep Now…");
    await confirm(menu);
    expect(await fired()).toEqual(["aevt/slep"]);
  });

  test("it gives way to one that is set during its warning", async () => {
    await add("shut-down daily 11pm");
    await checkAt(tonight("22:59:10"));
    await until(() => mac.openDialog());
    expect(await said("sleep 2h --yes")).not.toContain("Replaces");
    await until(() => !mac.openDialog());
    expect(await pendingActions()).toEqual(["sleep"]);
    expect(await lastReason()).toMatch("gave way");
  });

  test.each([
    ["canceled", () => cli("cancel").then(() => checkAt(tonight("22:57")))],
    ["killed", (own) => checkAt(tonight("22:57")).then(() => process.kill(own, "SIGKILL"))],
  ])("it does not give way to one that was %s before its warning", async (_, end) => {
    await add("shut-down daily 11pm");
    await add("sleep 2am", tonight("22:50"));
    await end(mac.waiters()[0]);
    await until(() => mac.waiters().length === 1);
    await mac.pass(3 * MINUTE + 2 * SECOND);
    expect(await fired()).toEqual(["aevt/shut"]);
  });
});

describe("changing one", () => {
  test("a skip outlasts “resume all”, and only the schedule that is named changes", async () => {
    await add("sleep daily 11pm");
    await add("lock-screen daily 10pm");
    await cli("schedules skip 1");
    await cli("schedules pause 2");
    expect(await nextTimes()).toEqual([
      ["1", iso(tomorrow("23:00"))],
      ["2", null],
    ]);
    await cli("schedules resume all");
    expect(await nextTimes()).toEqual([
      ["2", iso(tonight("22:00"))],
      ["1", iso(tomorrow("23:00"))],
    ]);
  });

  test.each(["skip", "pause", "remove"])("“%s” leaves every other timer alone", async (change) => {
    await add("sleep daily 11pm");
    await add("screen-saver daily 11pm");
    await add("lock-screen 1h", tonight("22:57"));
    await checkAt(tonight("22:57"));
    await cli(`schedules ${change} 1`);
    expect(await pendingActions()).toEqual(["screen-saver", "lock-screen"]);
  });

  test("Skip Next skips the time that is shown, and says what is still pending", async () => {
    await add("sleep daily 11pm");
    await checkAt(tonight("22:57"));
    expect(await said("schedules")).toContain("next today at 11:00 PM");
    await cli("snooze 2h");
    setClock(tonight("23:30"));
    expect(await said("schedules")).toContain("next tomorrow at 11:00 PM");
    expect(await said("schedules skip 1")).toMatch(/next on Thursday.*\nStill pending: Sleep tomorrow at 1:00 AM/);
    await cli("cancel");
    await checkAt(tomorrow("22:57"));
    expect(await pendingActions()).toEqual([]);
  });

  test("an edit cancels the timer for the old words, and the new ones get theirs", async () => {
    const time = new Date(Date.now() + 3 * MINUTE).toLocaleTimeString("en-US", { timeStyle: "short" });
    await cli(["sleep", `daily ${time}`, "--yes"]);
    const menu = await launch("power-menu", { clock: "real" });
    await menu.type("schedules");
    await until(() => menu.actions.includes("Edit Schedule"));
    await menu.choose("Edit Schedule");
    await menu.type(`${menu.frame.searchText} and idle 30m`);
    await menu.enter();
    await confirm(menu);
    await until(() => menu.text.startsWith("The schedule is saved"));
    expect(await json("status")).toMatchObject({
      timers: [{ trigger: { kind: "all" } }],
      recent: [{ outcome: "cancelled" }],
    });
  });
});

describe("a night that goes otherwise", () => {
  test("a snoozed “and done” waits on after a nap across its first time", async () => {
    await add("sleep daily 11pm and done");
    await checkAt(tonight("22:58"));
    await cli("snooze 10m");
    await mac.jump(4 * MINUTE);
    await mac.pass(7 * MINUTE);
    expect(mac.events()).toEqual([]);
    expect(mac.dialogs()).toEqual([]);
    await mac.pass(2 * MINUTE + 20 * SECOND);
    expect(await fired()).toEqual(["aevt/slep"]);
  });

  test.each([
    [
      "after its timer is set",
      () =>
        checkAt(tonight("22:58"))
          .then(() => flyTo("America/New_York"))
          .then(() => mac.pass(3 * MINUTE)),
    ],
    [
      "between that and the next check",
      () =>
        checkAt(tonight("22:57"))
          .then(() => flyTo("America/New_York"))
          .then(() => checkAt(tonight("22:58"))),
    ],
    ["after the first check on landing", () => checkAt(tonight("23:30")).then(() => flyTo("America/New_York"))],
  ])("if the zone changes %s, it acts at 11 PM local, once", async (_, fly) => {
    flyTo("Europe/Berlin");
    await add("sleep daily 11pm");
    await fly();
    await until(() => mac.waiters().length === 0);
    expect(mac.events()).toEqual([]);
    expect(mac.dialogs()).toEqual([]);
    await checkAt("2027-01-12T22:58-05:00");
    await mac.pass(2 * MINUTE + 2 * SECOND);
    await until(() => mac.waiters().length === 0);
    flyTo("America/Los_Angeles");
    await checkAt("2027-01-12T22:58-08:00");
    expect(mac.events()).toEqual(["aevt/slep"]);
    expect(await pendingActions()).toEqual([]);
  });

  test("a time that was canceled or skipped does not come again after a flight", async () => {
    await add("sleep daily 11pm");
    await add("lock-screen weekdays 11pm");
    await add("lock-screen daily 11pm");
    await cli("schedules skip 2");
    await cli("schedules skip 2");
    await checkAt(tonight("22:58"));
    await cli("cancel");
    flyTo("America/New_York");
    await checkAt("2027-01-12T22:58-05:00");
    expect(await pendingActions()).toEqual([]);
  });

  test("a late check sets no timer that is shorter than its countdown", async () => {
    await add("restart daily 11pm --warning 10 --countdown 60");
    await checkAt(tonight("22:59:55"));
    expect((await json("status")).pending.trigger.at >= iso(tonight("23:00:55"))).toBe(true);
  });

  test("a full disk is told as that, then and afterward", async () => {
    await add();
    mac.write("unwritable", "ENOSPC");
    for (const time of ["22:57", "22:59"]) await checkAt(tonight(time));
    expect((await json("status")).scheduleProblem).toContain("disk is full");
    mac.write("unwritable", "");
    await checkAt(tomorrow("08:00"));
    expect(await json("status")).toMatchObject({
      recent: [{ outcome: "failed", reason: expect.stringContaining("disk was full") }],
    });
    await checkAt(tomorrow("23:30"));
    expect(await lastReason()).toMatch("asleep");
    expect((await json("status")).scheduleProblem).toBeUndefined();
  });

  test("a check under a clock that was years ahead does not hold the schedule up until then", async () => {
    await add();
    await checkAt("2031-03-04T12:00+01:00");
    await checkAt(tonight("22:58"));
    expect(await pendingActions()).toEqual(["sleep"]);
  });
});
