// Seeing the list of jobs in every front, and changing it.
import * as fs from "node:fs";
import { join } from "node:path";
import { moveJob } from "../../extension/timer/jobs";
import { app, assertions, backup, disks, processes, sound } from "../simulator/mac/outputs";
import * as alfred from "../support/alfred";
import { cli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { confirm, launch } from "../support/raycast";
import { inTerminal, says } from "../support/scene";
import { HOUR, MINUTE, pending, SECOND, setTimer, stateFile } from "../support/timers";
import { expectSleep, expectWaiting, expectWarningAfter, progress } from "../support/work";

const file = () => join(mac.state, "ignored.json");
const json = async (line) => JSON.parse((await cli(`${line} --json`)).stdout);
const section = (run, name) => run.frame.rows.filter((row) => row.section === name).map(({ title }) => title);
const shows = (run, waitedFor, leftOut) =>
  until(() => `${section(run, "Waited For")}|${section(run, "Not Waited For")}` === `${waitedFor}|${leftOut}`);

// A chat app idles hot, beside real work and a switch. It is far over the threshold, because a view times its readings
// by the real clock, and one that comes late makes the share look smaller.
beforeEach(() => {
  mac.stopClock();
  says("processes", processes([7, app("Slack"), { cpu: 4 }], [8, app("Amphetamine")], [9, app("Equalizer")]));
  says("assertions", assertions([8, "Amphetamine", "Amphetamine (Single-Use - System)"]));
  says("backup", backup("0.99"));
});

test("every front that shows the timer names each job, and what is left out", async () => {
  alfred.importWorkflow();
  alfred.installNode("/opt/homebrew/bin/node");
  const said = await setTimer("sleep", "when done");
  const [menu, menuBar, tool, activity, confirmation] = await Promise.all([
    ...["power-menu", "timer-menu-bar", "tools/get-timer-status", "tools/get-activity"].map((name) =>
      launch(name, { clock: "real" }),
    ),
    launch("restart", { when: "when done", clock: "real" }),
  ]);
  await until(() => !menu.frame.isLoading && !menuBar.frame.isLoading && confirmation.text.includes("Not waited for"));
  const status = await json("status");
  const views = [
    said,
    confirmation.text,
    menu.frame.rows[0],
    menuBar.frame,
    tool.last("result"),
    activity.last("result"),
    await alfred.type("powertimer"),
    await alfred.type("sleep", "when done"),
    await cli("status"),
    status,
  ];
  for (const view of views) expect(JSON.stringify(view)).toMatch(/Slack.*backup.*Amphetamine/);
  // Where there is a list, no line names its jobs again.
  for (const view of [said, confirmation.text, menuBar.frame, await cli("status")]) {
    expect(JSON.stringify(view)).not.toContain("Slack and the backup");
  }
  expect(status).toMatchObject({
    progress: "Waiting for Slack and the backup.",
    jobs: [{ kind: "cpu", name: "Slack", when: "when Slack finishes" }, { kind: "backup" }],
    leftOut: [{ name: "Amphetamine", reason: "It is a switch, with no work of its own." }],
  });
});

describe("ignoring a job for good", () => {
  test("a pending timer follows at once, and its warning and its history still name the job", async () => {
    await setTimer("sleep", "when done");
    says("backup", backup());
    await expectWaiting(MINUTE);
    expect(await cli("ignore  SLACK")).toMatchObject({ status: 0, stdout: expect.stringContaining("is ignored") });
    expect(await progress()).toMatch(/^Quiet/);
    await cli("ignore --remove slack");
    expect(await progress()).toMatch(/^Slack is working/);
    await cli("ignore slack");
    await expectWaiting(2 * MINUTE - SECOND);
    await mac.pass(SECOND);
    expect((await until(() => mac.openDialog())).text).toContain(
      "• Slack is working, 400% CPU. It is on your ignore list.",
    );
    expect(await expectSleep()).toContain("Slack was still going on, and was left out.");
  });

  test("it takes names that are not running, and the disks, the network and playback", async () => {
    says("assertions", assertions(sound(9)));
    says("disks", disks({ read: 2.5e6 }));
    await Promise.all(
      ["Google Chrome", "disks", "Playback", "network", "Slack.app"].map((name) => cli(["ignore", name])),
    );
    expect((await cli("ignore google chrome")).stdout).toContain("already ignored");
    expect((await cli("ignore")).stdout.trim().split("\n").sort()).toEqual([
      "Google Chrome",
      "Playback",
      "Slack.app",
      "disks",
      "network",
    ]);
    const { activity, leftOut } = await json("activity");
    expect([activity, leftOut].map((jobs) => jobs.map(({ name }) => name))).toEqual([
      ["backup"],
      ["Slack", "disks", "Equalizer"],
    ]);
    expect(await cli("ignore --remove Zoom")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("not ignored"),
    });
  });

  test("it is still named in a confirmation, can be waited for by name, and hides no other hot program", async () => {
    await cli("ignore slack");
    const run = await launch("restart", { clock: "real" });
    await until(() => run.text.includes("Slack is working"));
    await setTimer("sleep", "30s after Slack finishes");
    await expectWaiting(MINUTE);

    says("backup", backup());
    says("processes", processes([7, app("Slack"), { cpu: 2 }], [8, "blender", { cpu: 0.6 }]));
    await setTimer("sleep", "30s after done");
    await expectWaiting(MINUTE);
    says("processes", processes([7, app("Slack"), { cpu: 2 }]));
    await expectWarningAfter(30 * SECOND);
  });

  test("a job that was left out holds nothing up, however long it has gone on", async () => {
    says("backup", backup());
    await setTimer("sleep", "when done");
    await expectWaiting(5 * MINUTE);
    await cli("ignore slack");
    await mac.pass(2 * MINUTE + 10 * SECOND);
    expect((await pending()).trigger.at).toBeDefined();
  });

  test("one that is added back to a timer counts as any other, in bursts too", async () => {
    await cli("ignore slack");
    await setTimer("sleep", "30s after done");
    await moveJob((await pending()).id, "Slack", "added");
    says("backup", backup());
    for (const cpu of [0, 3, 0, 0, 3, 0, 0, 3, 0, 0]) {
      says("processes", processes([7, app("Slack"), { cpu }]));
      await expectWaiting(10 * SECOND);
    }
  });

  test.each([
    ["damaged", '{"version":1,"names":["Slack"'],
    ["damaged", '{"version":1,"names":["Slack",7]}'],
    ["newer", '{"version":2,"names":["Slack"]}'],
  ])("a file that is %s ignores nothing, says so, and is not overwritten", async (cause, text) => {
    fs.mkdirSync(mac.state, { recursive: true });
    fs.writeFileSync(file(), text);
    for (const line of ["ignore", "ignore Zoom", "ignore --remove Slack"]) {
      expect(await cli(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
    }
    expect(await setTimer("sleep", "when done")).toMatch(new RegExp(`Waiting for: · • Slack.*${cause}`));
    expect(fs.readFileSync(file(), "utf8")).toBe(text);
  });

  test.each(["utf8", "utf16le"])(
    "a file that an editor saved as %s with a byte order mark is read",
    async (encoding) => {
      fs.mkdirSync(mac.state, { recursive: true });
      fs.writeFileSync(file(), '\ufeff{\r\n "version": 1,\r\n "names": ["Café"]\r\n}\r\n', encoding);
      expect(await json("ignore")).toEqual({ ignored: ["Café"] });
    },
  );
});

describe("the Activity command", () => {
  test("each row has its owner's icon, what it is doing and for how long, and the list is live", async () => {
    says(
      "processes",
      processes(
        [7, app("Slack"), { cpu: 4 }],
        [8, app("Amphetamine")],
        ...inTerminal(1, { silentMs: 3 * HOUR }, ["node"]),
      ),
    );
    const run = await launch("activity", { clock: "real" });
    await shows(run, "Slack,The backup", "node,Amphetamine");
    expect(run.frame.rows.at(-1)).toMatchObject({
      icon: { fileIcon: "/Applications/Amphetamine.app" },
      details: [expect.stringMatching(/^Keeping the Mac awake.* It is a switch/), "12 min"],
    });
    says("backup", backup());
    await shows(run, "Slack", "node,Amphetamine");
  });

  test("a stored job of a kind that this release does not have still shows", async () => {
    await setTimer("sleep", "when done");
    const stored = fs.readFileSync(stateFile(".json"), "utf8");
    fs.writeFileSync(stateFile(".json"), stored.replace('"kind":"backup"', '"kind":"constructor"'));
    const run = await launch("activity");
    await shows(run, "Slack,The backup", "Amphetamine");
    expect(run.frame.rows[1].tag).toBe("constructor");
  });

  test("a tool that hangs holds up no other row", async () => {
    mac.reply("backup", { hang: true });
    const run = await launch("activity", { clock: "real" });
    await shows(run, "Slack", "Amphetamine");
    expect(run.frame.isLoading).toBe(true);
  });

  test("it sets a timer for one job, or for the list as it was left, and always asks first", async () => {
    const run = await launch("activity", { clock: "real" });
    await shows(run, "Slack,The backup", "Amphetamine");
    await run.enter();
    await until(() => run.text.startsWith("Sleep when Slack finishes?"));
    await run.escape();
    await run.commandEnter();
    await shows(run, "The backup", "Amphetamine,Slack");
    await run.choose("Shut Down When Done");
    await confirm(run);
    expect(await until(pending)).toMatchObject({
      action: "shut-down",
      trigger: { progress: "A Time Machine backup is 99% done." },
    });
    expect(fs.existsSync(file())).toBe(false);
  });

  test("a confirmation leads to it, and the timer keeps what was chosen there", async () => {
    const run = await launch("restart", { when: "when done", clock: "real" });
    await run.choose("Show Activity");
    await shows(run, "Slack,The backup", "Amphetamine");
    await run.choose("Leave out of This Timer");
    await run.escape();
    await until(() => run.text.includes("You left it out of this timer."));
    await confirm(run);
    await until(() => run.text.includes("The timer is set"));
    says("backup", backup());
    await expectWarningAfter(2 * MINUTE);
    await run.choose("Show Activity");
    await shows(run, "", "Amphetamine,Slack");
  });

  test("it moves a job to either side of a pending timer's list, and ignores one for good", async () => {
    await setTimer("sleep", "when done");
    const run = await launch("activity");
    await shows(run, "Slack,The backup", "Amphetamine");
    await run.select("Amphetamine");
    await run.choose("Wait for This");
    await shows(run, "Amphetamine,Slack,The backup", "");
    await run.select("Slack");
    await run.choose("Always Ignore");
    await shows(run, "Amphetamine,The backup", "Slack");
    expect(await json("ignore")).toEqual({ ignored: ["Slack"] });
    says("backup", backup());
    await expectWaiting(3 * MINUTE);
    expect(await progress()).toMatch(/^Amphetamine is keeping/);
    await run.choose("Stop Ignoring");
    await until(async () => (await progress()) === "Waiting for Amphetamine and Slack.");
  });
});

test("a row of Activity has the usual actions, and the rest in a submenu", async () => {
  const run = await launch("activity", { clock: "real" });
  await until(() => section(run, "Waited For").includes("The backup"));
  await run.select("The backup");
  expect(run.frame.actions.filter(({ section }) => section !== "Other Actions…").map(({ title }) => title)).toEqual([
    "Sleep When This Finishes",
    "Leave out of This Timer",
    "Always Ignore",
    "Keep Awake Until This Finishes",
    "Notify When This Finishes",
    "Sleep When Done",
  ]);
  expect(run.actions).toEqual(expect.arrayContaining(["Restart When This Finishes", "Log Out When Done"]));
});

test("a timer with thousands of jobs is said to be set, as it is", async () => {
  says(
    "processes",
    processes(...Array.from({ length: 4000 }, (_, place) => [1e6 + place, `tool${place}`, { cpu: 1 }])),
  );
  expect(await setTimer("sleep", "when done")).toMatch(/^Sleep when done/);
});

test("Activity is not drawn again while nothing changes", async () => {
  says("processes", processes([8, app("Amphetamine")]));
  const run = await launch("activity");
  await until(() => run.pass(SECOND).then(() => !run.frame.isLoading && run.rows.includes("The backup")));
  const { length } = run.frames;
  const looks = mac.calls("backup").length;
  await until(() => run.pass(SECOND).then(() => mac.calls("backup").length >= looks + 3));
  expect(run.frames.length).toBe(length);
});
