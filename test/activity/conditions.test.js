// Each condition from a typed `when` to the event, with the real process on a clock that the test moves.
import * as fs from "node:fs";
import { join } from "node:path";
import { parseWhen } from "../../extension/when";
import { app, backup, battery, idle, processes } from "../simulator/mac/outputs";
import { mac, until } from "../support/fixture";
import { launch, setInRaycast } from "../support/raycast";
import { says } from "../support/scene";
import { ended, fired, HOUR, MINUTE, pending, SECOND, setTimer } from "../support/timers";
import { expectWaiting, isWarning, POLL } from "../support/work";

function download(name, minutesAgo = 0) {
  const file = typeof name === "string" ? join(mac.downloads, name) : name;
  const time = new Date(Date.now() - minutesAgo * MINUTE);
  if (!fs.existsSync(file)) fs.writeFileSync(file, "");
  fs.utimesSync(file, time, time);
  return () => fs.rmSync(file, { recursive: true });
}

beforeEach(() => mac.stopClock());

const XCODE = [4242, app("Xcode")];
// How to make each one busy and done, and how long it takes to notice.
const CONDITIONS = [
  [
    "after Xcode quits",
    "processes",
    () => says("processes", processes(XCODE)),
    () => says("processes", processes()),
    POLL,
  ],
  [
    "after pid 4242",
    "processes",
    () => says("processes", processes(XCODE)),
    () => says("processes", processes()),
    POLL,
  ],
  ["after backup", "backup", () => says("backup", backup("0.4")), () => says("backup", backup()), POLL],
  ["idle 20m", "idle", () => says("idle", idle(1199)), () => says("idle", idle(1200)), POLL],
  [
    "battery 10%",
    "battery",
    () => says("battery", battery("AC", 9)),
    () => says("battery", battery("Battery", 10)),
    POLL,
  ],
  ["after downloads", undefined, () => download("a.zip.part"), () => download("a.zip.part")(), 4 * POLL],
];

describe.each(CONDITIONS)("%s", (when, tool, makeBusy, makeDone, noticing) => {
  beforeEach(async () => {
    makeBusy();
    expect(await setTimer("sleep", when)).toMatch(/^Sleep (after|when) /);
  });

  test("waits, gives the full warning, and fires once", async () => {
    await expectWaiting();
    makeDone();
    await expectWaiting(noticing - SECOND);
    await mac.pass(SECOND);
    expect((await until(() => mac.openDialog())).seconds).toBe(60);
    await mac.pass(59 * SECOND);
    expect(mac.events()).toEqual([]);
    await mac.pass(SECOND);
    expect((await ended()).outcome).toBe("sent");
    expect(mac.events()).toEqual(["aevt/slep"]);
  });

  test("goes back to waiting if it stops holding in the last second", async () => {
    makeDone();
    await mac.pass(noticing + 59 * SECOND);
    expect(await isWarning()).toBe(true);
    makeBusy();
    await expectWaiting();
    expect(mac.openDialog()).toBeUndefined();
  });

  test("never takes a failed reading for done", async () => {
    makeDone();
    const failures = [{ exit: 1 }, { stdout: "" }, { stdout: Buffer.from([0xff, 0xfe, 0x0a]) }, { hang: true }];
    if (!tool) fs.rmSync(mac.downloads, { recursive: true });
    for (const reply of failures) {
      if (tool) mac.reply(tool, reply);
      await expectWaiting(reply.hang ? POLL : MINUTE);
    }
    expect(mac.dialogs()).toEqual([]);
  });
});

test("the last check is its own, and does not rely on the last poll", async () => {
  says("backup", backup("0.4"));
  await setTimer("sleep", "after backup", { warning: "15" });
  says("backup", backup());
  await mac.pass(POLL + 14 * SECOND);
  says("backup", backup("0.01"));
  await expectWaiting(2 * SECOND);
});

test.each(
  Object.entries({
    process: [
      "When XCODE quits",
      "once Xcode has quit",
      "after “Xcode.app” exits",
      "when pid 42 ends",
      "after Backup quits",
    ],
    downloads: ["downloads", "When the download finishes", "once my downloads are done", "after  DOWNLOADS"],
    backup: ["after the backup", "when the backup is done", "once Time Machine finishes", "after backup completes"],
    idle: ["when idle 20m", "after idle for half an hour", "once I'm idle for 1,5h", "after 20 minutes of inactivity"],
    battery: ["Battery 10 %", "when battery is below 10%", "once the battery drops to ten percent", "at 10% battery"],
  }).flatMap(([name, texts]) => texts.map((text) => [text, name])),
)("“%s” is the %s condition", (text, name) => {
  expect(parseWhen(text)).toMatchObject({ kind: "condition", terms: [{ name }] });
});

test.each([
  ["idle 49h", "48 hours"],
  ["battery", "from 1% to 99%"],
  ["battery 100%", "from 1% to 99%"],
  ["battery 10,5%", "whole"],
  ["after Xcode", "“Xcode” is not running."],
  ["after downloads please", "No download is in progress"],
  ["after downloads", "No download is in progress"],
  ["after backup", "No Time Machine backup"],
  ["after pid 4242", "No process has pid 4242"],
  ["after Notse quits", "Did you mean “after Notes quits”?"],
])("“%s” is refused: %s", async (when, cause) => {
  expect(await setTimer("sleep", when)).toContain(cause);
  expect(await pending()).toBeUndefined();
});

test("the confirmation gives the app's own name, or the refusal before any Enter", async () => {
  const found = await launch("restart", { when: "when notes exits" });
  await until(() => found.text.startsWith("Restart after Notes quits?"));
  const missing = await launch("restart", { when: "after backup" });
  await until(() => missing.text.startsWith("Nothing was set"));
});

describe("apps", () => {
  const helper = `${app("Google Chrome").split("/MacOS")[0]}/Frameworks/Google Chrome Helper.app/Contents/MacOS/Google Chrome Helper`;

  test.each([
    ["a reused pid", [4242, app("Xcode"), { started: "Tue Jan  5 10:00:00 2027" }], "pid 4242"],
    ["a relaunch", [5000, app("Xcode")], "pid 4242"],
    ["a zombie", [4242, "(Xcode)", { state: "Z" }], "Xcode"],
    ["a tool in the app's folder", [4243, app("Xcode", "ipcserver")], "Xcode"],
  ])("%s is not the process that was meant", async (_, row, name) => {
    says("processes", processes(XCODE));
    await setTimer("sleep", `after ${name} quits`);
    says("processes", processes(row));
    await mac.pass(POLL);
    expect(await isWarning()).toBe(true);
  });

  test("a row that can't be read is not a process that has quit", async () => {
    says("processes", processes(XCODE));
    await setTimer("sleep", "after Xcode quits");
    says("processes", processes([4242, app("Xcode"), { started: "Mo.  4 Jan. 08:15:02 2027" }]));
    await expectWaiting();
  });

  test.each([
    [
      "chrome",
      [
        [7, app("Google Chrome")],
        [8, helper],
      ],
      "Sleep after Google Chrome quits",
    ],
    ["code", [[7, app("Visual Studio Code", "Electron")], XCODE], "Sleep after Visual Studio Code quits"],
    ["xcode", [XCODE, [7, app("Xcode-beta", "Xcode")]], "Sleep after Xcode quits"],
    ["café", [[7, app("CafeM-LM^A")]], "Sleep after Café quits"],
    ["ffmpeg", [[7, "ffmpeg"]], "Sleep after ffmpeg quits"],
    [
      "microsoft",
      [
        [7, app("Microsoft Word")],
        [8, app("Microsoft Excel")],
      ],
      "Microsoft Word (pid 7), Microsoft Excel (pid 8)",
    ],
    [
      "node",
      [
        [7, "node"],
        [8, "/usr/local/bin/node"],
      ],
      "Try “after pid 7”",
    ],
  ])("“%s” is matched by name", async (name, rows, said) => {
    says("processes", processes(...rows));
    expect(await setTimer("sleep", `after ${name} quits`)).toContain(said);
  });

  test("a hostile name stays text in the dialog", async () => {
    const name = `" & (do shell script "x") & "\\ $(x) \`x\` <b>`;
    says("processes", processes([7, app(name)]));
    await setTimer("sleep", "after pid 7");
    says("processes", processes());
    await mac.pass(POLL);
    expect((await until(() => mac.openDialog())).text).toContain(`after “${name}” (pid 7) quits`);
    expect(mac.calls("dialog")[0].args[1]).not.toContain("shell");
  });
});

describe("downloads", () => {
  test("a leftover is no download, and does not hold up a real one", async () => {
    download("old.dmg.crdownload", 11);
    expect(await setTimer("sleep", "after downloads")).toContain("No download is in progress");
    const finish = download("new.dmg.crdownload", 9);
    await setTimer("sleep", "after downloads");
    finish();
    await mac.pass(4 * POLL);
    expect(await isWarning()).toBe(true);
  });

  test("a stalled download is not finished, and nor is a leftover that resumes", async () => {
    download("old.part", 11);
    const finish = download("new.part");
    await setTimer("sleep", "after downloads");
    await expectWaiting(20 * MINUTE);
    finish();
    download("old.part");
    await expectWaiting();
  });

  test("Safari's folder is as new as the file inside it", async () => {
    fs.mkdirSync(join(mac.downloads, "a.zip.download"));
    download("a.zip.download/a.zip");
    download("a.zip.download", 60);
    expect(await setTimer("sleep", "after downloads")).toBe("Sleep after downloads · “a.zip” is still downloading.");
  });

  test("time asleep does not count towards the 30 s", async () => {
    const finish = download("a.part");
    await setTimer("sleep", "after downloads");
    finish();
    await mac.pass(POLL);
    await mac.jump(10 * MINUTE);
    await expectWaiting(2 * POLL);
  });

  test("a folder that can't be read names the permission", async () => {
    fs.rmSync(mac.downloads, { recursive: true });
    expect(await setTimer("sleep", "after downloads")).toContain("Files and Folders");
  });

  test("one among 5,000 files is found, whatever bytes its name has", async () => {
    for (let count = 0; count < 5000; count++) fs.writeFileSync(`${mac.downloads}/photo ${count}.jpg`, "");
    // APFS only takes UTF-8.
    const odd = process.platform === "darwin" ? "é" : "\xff";
    const finish = download(
      Buffer.concat([Buffer.from(`${mac.downloads}/`), Buffer.from(`${odd}.PART`, odd === "é" ? "utf8" : "latin1")]),
    );
    await setTimer("sleep", "after downloads");
    await expectWaiting(MINUTE);
    finish();
    await mac.pass(4 * POLL + MINUTE);
    expect(await fired()).toEqual(["aevt/slep"]);
  });
});

describe("battery", () => {
  test.each([
    [battery("AC"), "no battery"],
    [battery("UPS"), "no battery"],
    [battery("Battery", 10), "already down to 10%"],
  ])("is refused on %j", async (output, cause) => {
    says("battery", output);
    expect(await setTimer("sleep", "battery 10%")).toContain(cause);
  });

  test("does not keep the Mac awake, and starts one process every 10 s", async () => {
    await setTimer("sleep", "battery 10%");
    const before = mac.calls().length;
    await expectWaiting(MINUTE);
    expect(mac.calls("caffeinate")).toEqual([]);
    expect(mac.calls().length - before).toBe(6);
  });
});

test("a key between two looks restarts even a very short idle wait", async () => {
  says("idle", idle(6));
  await setTimer("sleep", "idle 5s");
  await mac.pass(POLL);
  expect(await isWarning()).toBe(true);
  await expectWaiting(POLL);
});

test("a snoozed condition stays quiet for 15 minutes, then warns in full again", async () => {
  says("idle", idle(9999));
  await setTimer("sleep", "idle 1m");
  await mac.pass(POLL);
  await mac.press("Snooze 15 Minutes");
  await until(async () => (await pending()).trigger.notBefore);
  await expectWaiting(15 * MINUTE);
  await mac.pass(2 * MINUTE);
  expect(await fired()).toEqual(["aevt/slep"]);
  expect(mac.dialogs().length).toBe(2);
});

test("a countdown that is longer than the warning lengthens it", async () => {
  says("idle", idle(9999));
  await setInRaycast("restart", "idle 1m", { countdown: "30", warning: "10" });
  await mac.pass(POLL);
  expect((await until(() => mac.openDialog())).seconds).toBe(30);
});

test("after 48 hours it gives up without acting", async () => {
  await setTimer("sleep", "idle 20m");
  await mac.jump(48 * HOUR - MINUTE);
  await expectWaiting(50 * SECOND);
  await mac.pass(POLL);
  says("idle", idle(9999));
  await mac.pass(2 * MINUTE);
  expect((await ended()).outcome).toBe("expired");
  expect(mac.events()).toEqual([]);
  expect(mac.notifications().length).toBe(1);
});
