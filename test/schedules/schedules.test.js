// Schedules from the typed words to the event, through the real agent, its script and a real timer.
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { parsePlist } from "../simulator/mac/launchd";
import { app, idle, processes, sessions, wake } from "../simulator/mac/outputs";
import { SIMULATOR } from "../simulator/paths";
import * as alfred from "../support/alfred";
import { cli, start, startInTerminal } from "../support/cli";
import { mac, until } from "../support/fixture";
import { confirm, launch, UNGUARDED } from "../support/raycast";
import { says } from "../support/scene";
import { add, checkAt, history, iso, json, schedulesFile, setClock } from "../support/schedules";
import { ended, fired, HOUR, MINUTE, SECOND } from "../support/timers";

const agentFile = () => mac.path(homedir(), "Library/LaunchAgents/power-commands.schedules.plist");

test("in a year of checks in five zones, each time is set once or missed once, and never late", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", "test/schedules/year.js"]);
  const { set, missed } = JSON.parse(stdout);
  expect(set > 3000).toBe(true);
  expect(missed > 300).toBe(true);
});

describe("the check", () => {
  test("sets a timer shortly before the time, which warns in full and acts once, whoever logs in again", async () => {
    await add("shut-down weekdays 11pm --windows follow");
    const calls = mac.calls().length;
    await checkAt("2027-01-12T22:55+01:00");
    expect(mac.waiters()).toEqual([]);
    expect(mac.calls().length).toEqual(calls);
    await checkAt("2027-01-12T22:57+01:00");
    expect((await json("status")).pending).toEqual({
      action: "shut-down",
      trigger: { kind: "time", at: iso("2027-01-12T23:00+01:00") },
    });
    await mac.pass(2 * MINUTE);
    const dialog = await until(() => mac.openDialog());
    expect(dialog.text).toContain("Cancel skips this time only");
    // The timer's clock runs on while it starts, and a busy machine takes some seconds over that.
    expect(dialog.seconds).toBeCloseTo(60, -1);
    await mac.press("Shut Down Now");
    await fired();
    says("sessions", sessions({ id: "second-login" }));
    for (const time of ["22:59:40", "23:00:40"]) await checkAt(`2027-01-12T${time}+01:00`);
    expect([mac.received(), mac.calls("consent"), await history()]).toMatchObject([
      [{ event: "aevt/shut", route: "addon" }],
      [],
      ["sent"],
    ]);
  });

  test("one that comes just before the time still gives the full warning", async () => {
    await add();
    await checkAt("2027-01-12T22:59:45+01:00");
    expect((await until(() => mac.openDialog())).seconds).toBe(60);
    await mac.pass(59 * SECOND);
    expect(mac.events()).toEqual([]);
    await mac.pass(SECOND);
    expect(await fired()).toEqual(["aevt/slep"]);
  });

  test("never catches up, and records a missed time once, when the Mac is really awake", async () => {
    await add();
    says("wake", wake("dark"));
    await checkAt("2027-01-12T22:58+01:00");
    says("wake", wake("full"));
    for (const time of ["23:00:05", "23:01:05"]) await checkAt(`2027-01-12T${time}+01:00`);
    expect(mac.waiters()).toEqual([]);
    expect(await history()).toEqual(["missed"]);
    expect(mac.notifications()).toEqual([expect.stringContaining("scheduled for Tuesday, January 12 at 11:00 PM")]);
  });

  test("follows the local clock to another zone, and does not act twice on one date", async () => {
    await add();
    await checkAt("2027-01-12T22:58+01:00", "America/New_York");
    expect(mac.waiters()).toEqual([]);
    await checkAt("2027-01-12T22:58-05:00", "America/New_York");
    await mac.pass(2 * MINUTE);
    await ended();
    await checkAt("2027-01-12T22:58-08:00", "America/Los_Angeles");
    expect(mac.waiters()).toEqual([]);
    expect(mac.events()).toEqual(["aevt/slep"]);
  });

  test("a timer that was set by hand wins, and still fires after the skip is recorded", async () => {
    await add();
    setClock("2027-01-12T22:57+01:00");
    await cli("log-out 10m --yes");
    await checkAt("2027-01-12T22:59:10+01:00");
    await until(() => mac.waiters().length === 1);
    expect(await json("status")).toMatchObject({
      pending: { action: "log-out" },
      recent: [{ action: "sleep", outcome: "skipped" }],
    });
    await mac.pass(10 * MINUTE);
    expect(await fired()).toEqual(["aevt/rlgo"]);
  });

  test("“and done” gives up after six hours", async () => {
    await add("sleep every night at 1 and done");
    says("processes", processes([7, app("HandBrake"), { cpu: 2 }]));
    await checkAt("2027-01-13T00:59+01:00");
    await mac.pass(2 * MINUTE);
    // Naps of just under half an hour get through the night quickly.
    for (let nap = 0; nap < 12; nap++) await mac.jump(1770 * SECOND).then(() => mac.pass(20 * SECOND));
    expect(await history()).toEqual([]);
    await mac.pass(2 * MINUTE);
    expect((await ended()).outcome).toBe("expired");
    expect(mac.events()).toEqual([]);
  });

  test("“and idle 20m” waits until nobody has used the Mac, and an older copy can't act on it without that", async () => {
    await add("restart daily 3am and idle 20m");
    expect((await json("schedules")).schedules[0].trigger).toMatchObject({ time: "03:00", idleSeconds: 1200 });
    const old = await start(process.execPath, ["test/released/8d3ef75/bin/power-commands.cjs", "schedules"]).done;
    expect(old.stderr).toContain("newer");
    await checkAt("2027-01-13T02:57+01:00");
    await mac.pass(5 * MINUTE);
    expect((await json("status")).progress).toMatch(/^Idle for 10 of 20 min/);
    says("idle", idle(1200));
    await mac.pass(MINUTE + 10 * SECOND);
    expect(await fired()).toEqual(["aevt/rest"]);
    await add("sleep daily 11pm");
    await cli("schedules remove 1");
    expect(JSON.parse(fs.readFileSync(schedulesFile(), "utf8")).version).toBe(1);
  });

  test("“and done” waits for work, and reads no Downloads", async () => {
    await add("sleep every night at 1 and done");
    fs.writeFileSync(join(mac.downloads, "film.part"), "");
    says("processes", processes([7, app("HandBrake"), { cpu: 2 }]));
    await checkAt("2027-01-13T00:56+01:00");
    await mac.pass(5 * MINUTE);
    expect(await json("status")).toMatchObject({
      progress: expect.stringMatching(/^HandBrake is working/),
      caveat: expect.stringContaining("Downloads"),
    });
    expect((await cli("snooze 7h")).status).toBe(2);
    expect((await json("status")).pending.trigger.kind).toBe("all");
    says("processes", processes());
    await mac.pass(3 * MINUTE + 40 * SECOND);
    expect(await fired()).toEqual(["aevt/slep"]);
  });
});

describe("stopping it", () => {
  test.each([
    ["cancel", "skips this time only", true],
    ["schedules skip 1", "timer that it had set was canceled", true],
    ["schedules pause all", "timer that it had set was canceled", false],
    ["schedules remove 1", "timer that it had set was canceled", false],
  ])("“%s” ends the timer that it has set", async (line, said, actsTomorrow) => {
    await add();
    await checkAt("2027-01-12T22:57+01:00");
    expect((await cli(line)).stdout).toContain(said);
    await checkAt("2027-01-12T22:58+01:00");
    await until(() => mac.waiters().length === 0);
    await checkAt("2027-01-13T22:57+01:00");
    expect(mac.waiters().length).toEqual(Number(actsTomorrow));
    expect(await history()).toEqual(["cancelled"]);
    expect(mac.events()).toEqual([]);
  });

  test("a skipped or paused time is not missed, and Resume goes on from now", async () => {
    await add();
    expect((await cli("cancel")).stdout).toMatch(/^No timer is pending\. A schedule is still on: Sleep every weekday/);
    expect((await cli("schedules skip 1")).stdout).toContain("next tomorrow at 11:00 PM");
    await checkAt("2027-01-12T22:58+01:00");
    await cli("schedules pause 1");
    await checkAt("2027-01-15T23:30+01:00");
    expect((await json("schedules")).schedules).toMatchObject([{ id: "1", paused: true, trigger: { next: null } }]);
    expect((await cli("schedules resume 1")).stdout).toContain("next on Monday at 11:00 PM");
    expect(mac.waiters()).toEqual([]);
    expect(await history()).toEqual([]);
  });
});

describe("adding one", () => {
  test("a dry run gives its trigger, and stores nothing", async () => {
    setClock("2027-01-12T19:00+01:00");
    const trigger = { kind: "schedule", days: [1, 2, 3, 4, 5], time: "23:00", next: iso("2027-01-12T23:00+01:00") };
    expect((await cli("sleep weekdays 11pm --dry-run --json")).stdout).toBe(
      `${JSON.stringify({ action: "sleep", trigger })}\n`,
    );
    expect([schedulesFile(), agentFile()].filter(fs.existsSync)).toEqual([]);
  });

  test("every front asks first, whatever the preferences are, and AI can't add one", async () => {
    const QUESTION = /repeats until you remove it\. The next times are .*, .* and .*[^]*background item/;
    const terminal = startInTerminal("sleep daily 07:00");
    await terminal.shows("[y/N]");
    expect(terminal.stdout).toMatch(QUESTION);

    alfred.importWorkflow();
    alfred.installNode("/opt/homebrew/bin/node");
    const notification = alfred.run("sleep", "daily 07:00");
    expect((await until(() => mac.openDialog())).text).toMatch(QUESTION);
    await mac.press("Cancel");
    await notification;

    const tool = await launch("tools/set-timer", { input: { action: "sleep", when: "daily 07:00" } });
    expect(tool.last("result").value).toContain("AI can’t create a schedule");

    const run = await launch("sleep", { ...UNGUARDED, when: "daily 07:00", clock: "real" });
    expect(run.text).toEqual(expect.stringMatching(QUESTION));
    expect(fs.existsSync(schedulesFile())).toBe(false);
    await confirm(run);
    await until(() => run.text.startsWith("The schedule is added"));
    expect((await json("status")).schedules).toMatchObject([{ action: "sleep", trigger: { time: "07:00" } }]);
  });

  test("a terminal tells of the background item once, with or without a question", async () => {
    const terminal = startInTerminal("sleep daily 07:00");
    await terminal.shows("[y/N]");
    await new Promise((resolve) => setTimeout(resolve, 600));
    terminal.type("y\n");
    for (const { stdout } of [await terminal.done, await cli("restart daily 08:00 --yes")]) {
      expect(stdout).toContain("Added schedule");
      expect(stdout.match(/background item/g)).toHaveLength(1);
    }
  });

  test("a weekday on its own is once, and says so", async () => {
    const tomorrow = new Date(Date.now() + 24 * HOUR).toLocaleDateString("en-US", { weekday: "long" });
    expect((await launch("restart", { when: `${tomorrow} 6am` })).text).toContain("This is once only");
  });

  test("fronts that add at once lose nothing, up to ten, and the agent is written once", async () => {
    await add("sleep daily 10:10pm");
    const { ino, mtimeMs } = fs.statSync(agentFile());
    expect(await cli("sleep weekdays 22:10 --yes")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("already a schedule"),
    });
    const runs = await Promise.all(Array.from({ length: 10 }, (_, minute) => cli(`sleep daily 07:0${minute} --yes`)));
    expect(runs.filter(({ status }) => status !== 0)).toMatchObject([
      { status: 2, stderr: expect.stringContaining("already 10") },
    ]);
    expect(new Set((await json("schedules")).schedules.map(({ id }) => id)).size).toBe(10);
    expect([fs.statSync(agentFile()), mac.calls("bootstrap").length]).toMatchObject([{ ino, mtimeMs }, 1]);
  });

  test("the agent goes with the last schedule, and comes straight back with the next", async () => {
    await add();
    await cli("schedules remove all");
    expect([agentFile(), mac.path("sim/agent")].filter(fs.existsSync)).toEqual([]);
    await add();
    expect(fs.existsSync(mac.path("sim/agent"))).toBe(true);
    expect((await json("schedules")).schedules[0].id).toBe("2");
  });

  test("a check is known for a new one, even if the clock shows what it did at the last", async () => {
    const env = mac.preload(`if (process.argv[1].endsWith("schedule.cjs")) Date.now = () => ${Date.now()};`);
    for (const action of ["sleep", "lock-screen"]) {
      expect((await cli(`${action} daily 07:00 --yes`, { env })).status).toBe(0);
    }
  });

  test("if launchd will not have the agent, nothing is added", async () => {
    mac.write("agent-switched-off", "");
    expect(await cli("sleep daily 07:00 --yes")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Login Items"),
    });
    expect([schedulesFile(), agentFile()].filter(fs.existsSync)).toEqual([]);
  });

  test("if launchd loads the agent and never starts it, nothing is added, and Check Setup fails", async () => {
    async function withNoCheck(line) {
      const kicks = mac.calls("kickstart").length;
      mac.write("agent-never-starts", "");
      setClock("2027-01-12T19:00+01:00");
      const run = cli(line);
      await until(() => mac.calls("kickstart").length > kicks);
      setClock("2027-01-12T19:01+01:00");
      return run.finally(() => fs.rmSync(mac.path("sim/agent-never-starts")));
    }
    const refused = { status: 1, stderr: expect.stringMatching(/did not run.*Login Items.*macOS update.*Documents/) };
    expect(await withNoCheck("sleep daily 07:00 --yes")).toMatchObject(refused);
    expect([schedulesFile(), agentFile()].filter(fs.existsSync)).toEqual([]);

    await add();
    expect(await withNoCheck("sleep daily 07:00 --yes")).toMatchObject(refused);
    expect((await withNoCheck("check")).stdout).toMatch(/FAILED Schedules: .*did not run/);
    expect((await json("schedules")).schedules.length).toBe(1);
    expect(fs.existsSync(agentFile())).toBe(true);
  });

  test("a path stays text in the property list", async () => {
    const HOME = "/Users/<a> & 'b' $(c)";
    await cli("sleep daily 07:00 --yes", { env: { HOME } });
    const job = parsePlist(fs.readFileSync(agentFile().replace(homedir(), HOME)));
    expect(job.ProgramArguments).toEqual([mac.path(HOME, "Library/Application Support/power-commands/power-commands")]);
  });
});

test("it survives an update of Raycast 2's Node or the product, and acts no more without one", async () => {
  const nodeOf = (version) =>
    mac.path(homedir(), `Library/Application Support/com.raycast.macos/node/runtime/${version}/bin/node`);
  const install = (version) => {
    fs.mkdirSync(dirname(nodeOf(version)), { recursive: true });
    fs.symlinkSync(process.execPath, nodeOf(version));
  };
  install("22.1.0");
  for (const folder of ["bin", "assets"]) fs.cpSync(folder, mac.path("product", folder), { recursive: true });
  setClock("2027-01-12T19:00+01:00");
  const asOldNode = `process.execPath = ${JSON.stringify(nodeOf("22.1.0"))}; require(process.argv[1])`;
  await start(process.execPath, [
    "-e",
    asOldNode,
    mac.path("product/bin/power-commands.cjs"),
    "sleep",
    "daily 11pm",
    "--yes",
  ]).done;
  fs.rmSync(nodeOf("22.1.0"));
  install("22.14.0");
  await checkAt("2027-01-12T22:58+01:00");
  expect(mac.waiters()).toHaveLength(1);

  // That goes for the timer that it has already set, too.
  fs.rmSync(mac.path("product"), { recursive: true });
  await mac.pass(2 * MINUTE);
  await checkAt("2027-01-13T22:58+01:00");
  await until(() => mac.waiters().length === 0);
  expect(mac.events()).toEqual([]);
  expect(await history()).toEqual(["skipped"]);

  // That status came from a copy in another place, as it would after an update that moved the product.
  await checkAt("2027-01-14T22:58+01:00");
  expect(mac.waiters().length).toBe(1);
  expect(mac.calls("bootstrap").length).toBe(1);
});

test.each([
  ["damaged", (text) => text.slice(0, 60)],
  ["damaged", (text) => text.replace("[1,2,3,4,5]", "[]")],
  ["newer", (text) => text.replace('"version":1', '"version":3')],
])("a file that is %s never acts, is reported, and is not overwritten", async (cause, change) => {
  await add();
  const text = change(fs.readFileSync(schedulesFile(), "utf8"));
  fs.writeFileSync(schedulesFile(), text);
  await checkAt("2027-01-12T22:58+01:00");
  for (const line of ["schedules", "schedules remove all", "restart daily 07:00 --yes"]) {
    expect(await cli(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  }
  expect((await json("status")).scheduleProblem).toMatch(cause);
  expect(mac.waiters()).toEqual([]);
  expect(fs.readFileSync(schedulesFile(), "utf8")).toEqual(text);
});

describe("every front", () => {
  async function readEveryFront() {
    alfred.importWorkflow();
    alfred.installNode("/opt/homebrew/bin/node");
    const [menu, menuBar, tool] = await Promise.all(
      ["power-menu", "timer-menu-bar", "tools/get-timer-status"].map((name) => launch(name)),
    );
    await until(() => !menu.frame.isLoading && !menuBar.frame.isLoading);
    const views = [
      menu.frame.rows,
      menuBar.frame,
      tool.last("result"),
      await alfred.type("powertimer"),
      await cli("status"),
    ];
    return { menu, menuBar, texts: views.map((view) => JSON.stringify(view)) };
  }

  test("lists it, and can stop it", async () => {
    await cli("restart Mondays 4am --yes");
    const { menu, texts } = await readEveryFront();
    for (const text of texts) expect(text).toMatch(/Restart every Monday at 4:00 AM.*next /);
    for (const text of texts) expect(text).not.toContain("checks have stopped");
    const next = async () => (await json("schedules")).schedules[0]?.trigger.next;
    const first = await next();

    await (await alfred.type("powertimer")).find(({ title }) => title === "Skip Next").choose();
    expect(await next()).not.toBe(first);
    const menuBar = await launch("timer-menu-bar", { raycast: { unloadsAfterAction: true } });
    await menuBar.choose("Pause");
    expect(await next()).toBe(null);
    await menu.pass(SECOND);
    await menu.select("Restart every Monday at 4:00 AM");
    await until(() => menu.actions.join() === "Show Schedule,Resume,Remove,Edit Schedule");
    await menu.choose("Remove");
    await until(() => menu.last("toast"));
    expect(await next()).toBeUndefined();
  });

  test("Edit Schedule brings its words back into the field, and saving replaces it", async () => {
    await cli("restart Mondays 4am --yes --warning 300");
    const menu = await launch("power-menu", { clock: "real" });
    await menu.type("schedules");
    await until(() => menu.actions.includes("Edit Schedule"));
    await menu.choose("Edit Schedule");
    expect(menu.frame.searchText).toBe("restart every Monday at 4:00 AM");
    await menu.type("restart 4am");
    expect(menu.text).toMatch("A schedule needs");
    expect(menu.actions).toEqual([]);
    await menu.type("sleep Mondays 4am and done");
    await menu.enter();
    await until(() => menu.text.includes("Replaces: Restart every Monday"));
    expect(menu.text).toMatch("5 min");
    expect((await json("schedules")).schedules[0].action).toBe("restart");
    await confirm(menu);
    await until(() => menu.text.startsWith("The schedule is saved"));
    expect((await json("schedules")).schedules).toMatchObject([
      { id: "1", action: "sleep", trigger: { until: "done" } },
    ]);
  });

  test("a row that was drawn for an earlier time skips nothing", async () => {
    await cli("restart Mondays 4am --yes");
    const { menuBar } = await readEveryFront();
    const row = (await alfred.type("powertimer")).find(({ title }) => title === "Skip Next");
    await cli("schedules skip 1");
    const before = await json("schedules");
    expect(await row.choose()).toContain("nothing was skipped");
    await menuBar.choose("Skip Next");
    expect(await until(() => menuBar.hud)).toMatch("nothing was");
    expect(await json("schedules")).toEqual(before);
  });

  test("says when checks have stopped", async () => {
    mac.write("skew", String(-6 * MINUTE));
    await cli("restart Mondays 4am --yes", {
      env: { NODE_OPTIONS: `--require ${JSON.stringify(join(SIMULATOR, "faults.js"))}` },
    });
    mac.write("agent-never-starts", "");
    for (const text of (await readEveryFront()).texts) expect(text).toContain("checks have stopped");
    expect((await cli("check")).stdout).toMatch(/FAILED Schedules: .*Login Items.*macOS update.*Documents/);

    // Where launchd only holds it back, showing the problem starts a check.
    fs.rmSync(mac.path("sim/agent-never-starts"));
    expect((await cli("schedules")).stdout).toContain("checks have stopped");
    await until(async () => !(await json("schedules")).scheduleProblem);
    expect((await cli("check")).stdout).toMatch(/ok +Schedules: 1/);
  });
});
