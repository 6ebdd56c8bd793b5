// Waiting for the work itself, on a simulated Mac whose work changes over time.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { app, assertions, backup, disks, idle, network, processes, sound } from "../simulator/mac/outputs";
import { cli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { launch } from "../support/raycast";
import { says } from "../support/scene";
import { MINUTE, pending, SECOND, setTimer } from "../support/timers";
import { expectSleep, expectWaiting, expectWarningAfter, isWarning, POLL, progress } from "../support/work";

beforeEach(() => mac.stopClock());

const running = (...rows) => says("processes", processes(...rows));
const holding = (...rows) => says("assertions", assertions(...rows));
const handBrake = (cpu) => [640, app("HandBrake"), { cpu }];
const ENCODING = [640, "HandBrake", "HandBrake is currently scanning and/or encoding"];
const triggerJson = async (when) => JSON.parse((await cli(["sleep", when, "--dry-run", "--json"])).stdout).trigger;

function grow(name) {
  fs.mkdirSync(dirname(join(mac.downloads, name)), { recursive: true });
  fs.appendFileSync(join(mac.downloads, name), "more");
}

/** Does something before each of some looks, none of which may start the warning. */
async function during(looks, change) {
  for (let look = 0; look < looks; look++) {
    change(look);
    await expectWaiting(POLL);
  }
}

describe("an app's work", () => {
  test("it acts after the encode, with the app still open, and says why all the way", async () => {
    running(handBrake(3.8));
    holding(ENCODING);
    expect(await setTimer("sleep", "when handbrake is done")).toMatch(/^Sleep when HandBrake finishes · HandBrake is/);
    await expectWaiting(2 * POLL);
    expect(await progress()).toBe("HandBrake is working, 380% CPU.");
    running(handBrake(0));
    await expectWaiting(3 * MINUTE);
    expect(await progress()).toMatch(/^HandBrake is keeping the Mac awake/);
    holding();
    await expectWaiting(POLL + MINUTE);
    const [menuBar, menu] = [await launch("timer-menu-bar"), await launch("power-menu")];
    await until(
      () =>
        menuBar.actions.includes("Quiet for 1 of 2 min.") && menu.frame.rows[0]?.details[0] === "Quiet for 1 of 2 min.",
    );
    expect((await cli("status")).stdout).toContain("\nQuiet for 1 of 2 min.\n");
    expect((await expectWarningAfter(MINUTE - POLL)).text).toContain("HandBrake was still running");
    expect(await expectSleep()).toBe("HandBrake was still running, and had been quiet for 3 min.");
  });

  test.each([
    [
      "a grandchild",
      () => [
        [700, "/bin/sh", { parent: 640 }],
        [701, "x264", { parent: 700, cpu: 0.06 }],
      ],
    ],
    [
      "an XPC service",
      () => [[700, "/Applications/HandBrake.app/Contents/XPCServices/Worker.xpc/Contents/MacOS/Worker", { cpu: 1 }]],
    ],
    ["children that come and go", (look) => [[800 + look, "clang", { parent: 640 }]]],
  ])("%s counts as its work", async (_, rows) => {
    running(handBrake(1));
    await setTimer("sleep", "30s after HandBrake finishes");
    await during(6, (look) => running(handBrake(0), ...rows(look)));
    running(handBrake(0.04), [5, "other", { cpu: 4 }]);
    await expectWaiting(3 * POLL);
    await mac.pass(2 * POLL);
    expect(await isWarning()).toBe(true);
  });

  test("quitting ends it too, even if it never worked", async () => {
    running(handBrake(0));
    await setTimer("sleep", "when HandBrake finishes");
    running();
    await expectWarningAfter(2 * MINUTE);
    expect(await expectSleep()).toContain("HandBrake quit.");
  });
});

test.each([
  ["when HandBrake finishes", "HandBrake’s work", 2, (on) => running(handBrake(on))],
  ["when the movie ends", "playback", 2, (on) => holding(...(on ? [sound(640)] : []))],
  ["when network is idle", "network traffic", 5, (on) => says("network", network({ up: on * 51_000, down: 10 }))],
  ["when Finder is done", "a copy", 2, (on) => says("disks", disks({ read: on * 1.1e6 }, { write: on * 1.1e6 }))],
  ["after the copy", "a copy", 2, (on) => says("network", network({ down: on * 60_000 }))],
])("“%s” waits for %s to start, and then for %i quiet minutes", async (when, what, minutes, work) => {
  running(handBrake(0));
  work(0);
  expect(await setTimer("sleep", when)).toContain(`Waiting for ${what} to start.`);
  await expectWaiting((minutes + 1) * MINUTE);
  work(1);
  await expectWaiting(3 * POLL);
  work(0);
  await expectWarningAfter(minutes * MINUTE);
});

describe("processes of a name", () => {
  test("the next ffmpeg of a batch puts the timer back to waiting", async () => {
    running([7, "ffmpeg"]);
    await setTimer("sleep", "when ffmpeg finishes");
    running();
    await expectWarningAfter(0);
    running([8, "/opt/homebrew/bin/ffmpeg"]);
    await expectWaiting();
    running();
    await expectWarningAfter(0);
    expect(await expectSleep()).toBe("ffmpeg ended.");
  });

  test("an app that restarts itself is still open", async () => {
    running([7, app("Steam", "steam_osx")]);
    await setTimer("sleep", "after Steam quits");
    running([8, app("Steam", "steam_osx")]);
    await expectWaiting();
  });

  test("it waits for all of them, says so, and says how to pick one", async () => {
    const python = "/opt/homebrew/Frameworks/Python.framework/Versions/3.13/Resources/Python.app/Contents/MacOS/Python";
    running([7, python], [8, python], [9, "python"]);
    expect(await setTimer("sleep", "after python3 quits")).toMatch(
      /^Sleep after Python quits · .*all 3 .*“after pid 7”/,
    );
    running([9, "python"]);
    await expectWaiting(MINUTE);
    running();
    await expectWarningAfter(0);
  });

  test("an app is meant before a tool of the same name", async () => {
    running([7, "notes"], [8, app("Notes")]);
    await setTimer("sleep", "after notes quits");
    running([7, "notes"]);
    await expectWarningAfter(0);
  });

  test("the timer's own Node is not one to wait for", async () => {
    running([7, "node"]);
    await setTimer("sleep", "after node quits");
    running([(await pending()).pid, process.execPath]);
    await expectWarningAfter(0);
  });

  test("words that name nothing get no suggestion of something else", async () => {
    running(handBrake(2));
    expect(await setTimer("sleep", "after torrent downloads are finished")).toBe(
      "Nothing is running as “torrent downloads”.",
    );
  });
});

describe("playback", () => {
  const VLC = [50, "VLC", "VLC media playback"];
  const EQUALIZER = sound(60, { age: "71:00:00" });
  beforeEach(() => running([50, app("VLC")], [60, app("Equalizer")], [70, app("Spotify")], handBrake(0)));

  test.each([
    ["a paused player's sound does not count", "when music stops", [VLC, sound(50)], [sound(50)]],
    ["hours of sound are background", "when playlist ends", [sound(70), EQUALIZER], [EQUALIZER]],
    ["unless they are all there is", "when playback stops", [EQUALIZER], []],
    ["an encode is not playback", "when the film is over", [VLC, ENCODING], [ENCODING]],
    ["a player that “stops” need not quit", "when Spotify stops", [sound(70), VLC], [VLC]],
  ])("%s", async (_, when, playing, stopped) => {
    holding(...playing);
    expect(await setTimer("sleep", when)).toContain("is playing.");
    await expectWaiting(MINUTE);
    holding(...stopped);
    await expectWarningAfter(2 * MINUTE);
  });
});

describe("downloads", () => {
  test.each(["Show/e1.mkv.part", "x.iso.aria2", "x.opdownload", "x.!qB"])("%s is one", async (name) => {
    grow(name);
    expect(await triggerJson("after downloads")).toEqual({ kind: "downloads" });
  });

  test("so is a file with no mark that is growing, and not one that is only new", async () => {
    grow("deep/down/video.mp4");
    expect(await setTimer("sleep", "after downloads")).toContain("No download is in progress");
    const growing = setInterval(grow, 100, "deep/down/video.mp4");
    expect(await triggerJson("after downloads").finally(() => clearInterval(growing))).toEqual({ kind: "downloads" });
  });

  test.each([
    ["a merge", () => grow("v.temp.mp4")],
    ["an unpacking", () => grow("a/film.mkv")],
    ["many small files", (look) => grow(`a/${look}.jpg`)],
    ["an old file that resumes", () => grow("old/torrent.iso")],
    ["a move to another disk", () => says("disks", disks({ read: 9e7 }, { write: 9e7 }))],
  ])("it waits for %s after the partial file has gone", async (_, work) => {
    grow("old/torrent.iso");
    fs.utimesSync(join(mac.downloads, "old/torrent.iso"), 0, 0);
    grow("v.part");
    await setTimer("sleep", "after downloads");
    fs.rmSync(join(mac.downloads, "v.part"));
    await during(8, work);
    says("disks", disks({}, {}));
    await expectWarningAfter(30 * SECOND);
  });

  test("the last check looks at every file, where a poll looks at a share", async () => {
    for (let count = 0; count < 3000; count++) fs.writeFileSync(join(mac.downloads, `${count}.jpg`), "");
    fs.utimesSync(join(mac.downloads, "7.jpg"), 0, 0);
    grow("v.part");
    await setTimer("sleep", "after downloads");
    fs.rmSync(join(mac.downloads, "v.part"));
    await expectWarningAfter(30 * SECOND);
    await mac.pass(MINUTE - SECOND);
    grow("7.jpg");
    await expectWaiting(2 * SECOND);
  });

  test("a folder that is too large to read in time is never done", async () => {
    for (let count = 0; count < 2000; count++) fs.writeFileSync(join(mac.downloads, `${count}.jpg`), "");
    const { NODE_OPTIONS } = mac.preload("let now = 0; performance.now = () => (now += 9000);");
    running(handBrake(1));
    await setTimer("sleep", "when done", { env: { NODE_OPTIONS: `${NODE_OPTIONS} ${mac.env.NODE_OPTIONS}` } });
    running(handBrake(0));
    await expectWaiting(3 * MINUTE);
    expect(await progress()).toContain("can’t be read (too large)");
  });

  test("the status says that one has stalled", async () => {
    grow("x.iso.part");
    await setTimer("sleep", "after downloads");
    await expectWaiting(25 * MINUTE);
    expect(await progress()).toBe("Waiting for “x.iso”, stalled for 25 min.");
  });

  test("a folder that is too deep is never done", async () => {
    grow("v.part");
    await setTimer("sleep", "after downloads");
    fs.rmSync(join(mac.downloads, "v.part"));
    grow(`${"a/".repeat(120)}b`);
    await expectWaiting();
    expect(await progress()).toContain("Downloads folder can’t be read (too deep)");
  });
});

describe("the network", () => {
  const moving = (speeds) => says("network", network(speeds));
  beforeEach(async () => {
    moving({ down: 1e6 });
    expect(await setTimer("sleep", "2m after the network is quiet")).toMatch(
      /^Sleep 2 min after the network is quiet · The network is moving/,
    );
  });

  test("a mail check does not start the quiet time again", async () => {
    await during(12, (look) => moving({ down: look === 5 ? 200_000 : 100 }));
    await expectWarningAfter(0);
  });

  test.each([
    ["bursts", (look) => moving({ down: look % 4 === 3 ? 300_000 : 0 })],
    ["acknowledgements with no bytes in", () => moving({ up: 2500 })],
  ])("%s are not quiet", (_, work) => during(24, work));

  test("a VPN's bytes count once", async () => {
    moving({ down: 30_000, vpn: true });
    await expectWarningAfter(2 * MINUTE);
  });

  test.each([
    [
      "a counter that falls",
      (look) => moving({ start: 9e9 - (look + 1) * 1e8 }),
      "counter of the network (netstat) fell",
    ],
    ["a tool that prints nothing", () => says("network", ""), "netstat was not understood"],
  ])("%s is never done, and the status says so", async (_, fault, cause) => {
    await during(15, fault);
    expect(await progress()).toContain(cause);
  });
});

describe("when done", () => {
  const CALL = [sound(640, { resources: "audio-in" }), sound(640)];

  test("it waits for each kind of work in turn, and starts each tool once in 10 s", async () => {
    const KINDS = [
      ["HandBrake is keeping", (on) => holding(...(on ? [ENCODING] : []))],
      ["HandBrake seems to be in a call", (on) => holding(...(on ? CALL : []))],
      ["Something is playing", (on) => holding(...(on ? [sound(999)] : []))],
      ["blender is working, 60% CPU", (on) => running(handBrake(0), [7, "blender", { cpu: on * 0.6 }])],
      ["backup is 99% done", (on) => says("backup", backup(on ? "0.99" : undefined))],
      ["“a” is still downloading", (on) => (on ? grow("a.part") : fs.rmSync(join(mac.downloads, "a.part")))],
      ["network is moving 80 KB/s", (on) => says("network", network({ down: on * 80_000 }))],
      ["disks are moving 3 MB/s", (on) => says("disks", disks({ write: on * 3e6 }))],
    ];
    running(handBrake(0));
    holding(ENCODING);
    await setTimer("sleep", "when done");
    for (const [sentence, work] of KINDS) {
      work(1);
      await expectWaiting(4 * POLL);
      expect(await progress()).toContain(sentence);
      work(0);
    }
    const before = mac.calls().length;
    await expectWaiting(POLL);
    expect(
      mac
        .calls()
        .slice(before)
        .map(({ key }) => key)
        .sort(),
    ).toEqual(["assertions", "backup", "disks", "network", "processes"]);
    await expectWarningAfter(2 * MINUTE - POLL);
    expect(await expectSleep()).toBe("The disks went quiet. It was then quiet for 2 min.");
  });

  test("background, the system and other users are nothing to wait for", async () => {
    running(
      [30, app("Notion"), { cpu: 0.005 }],
      [31, "/System/Library/PrivateFrameworks/MediaAnalysis.framework/mediaanalysisd", { cpu: 2 }],
      [32, "ffmpeg", { cpu: 2, uid: 777 }],
      [33, app("Safari"), { cpu: 0.4 }],
      [34, app("Equalizer")],
    );
    holding(
      [30, "Notion", "Electron", { age: "08:00:00" }],
      sound(34, { resources: "audio-in audio-out", age: "49:00:00" }),
    );
    expect(await cli("sleep when done --yes")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Nothing is going on"),
    });
    running([30, app("Notion"), { cpu: 0.06 }]);
    expect(await triggerJson("when done")).toEqual({ kind: "done" });
  });

  test("if Downloads is denied, it goes by the rest and says so", async () => {
    const { NODE_OPTIONS } = mac.preload(
      `require("node:fs").promises.readdir = () => Promise.reject({ code: "EPERM" })`,
    );
    running(handBrake(1));
    const env = { NODE_OPTIONS: `${NODE_OPTIONS} ${mac.env.NODE_OPTIONS}` };
    expect(await setTimer("sleep", "when done", { env })).toContain(
      "Downloads folder is denied, so it goes by the rest",
    );
    running(handBrake(0));
    await expectWarningAfter(2 * MINUTE);
  });

  test("activity lists it all, with what to type, and so does the AI tool", async () => {
    delete mac.env.NODE_OPTIONS;
    running(handBrake(3));
    holding(ENCODING);
    says("backup", backup("0.4"));
    says("disks", "");
    const [text, json, tool] = await Promise.all([
      cli("activity"),
      cli("activity --json"),
      launch("tools/get-activity", { clock: "real" }),
    ]);
    const report = {
      activity: [
        {
          kind: "app",
          name: "HandBrake",
          title: "HandBrake",
          text: expect.stringMatching(/^HandBrake is keeping/),
          when: "when HandBrake finishes",
        },
        { kind: "backup", name: "backup", text: "A Time Machine backup is 40% done.", when: "after the backup" },
      ],
      leftOut: [],
      problems: ["The output of /usr/sbin/ioreg was not understood."],
    };
    expect(JSON.parse(json.stdout)).toEqual(report);
    expect(tool.last("result").options).toEqual(report);
    expect(text.stdout).toMatch(/40% done\.\n {2}To wait for it: after the backup\n[^]*when done[^]*not understood/);
  });
});

describe("joined", () => {
  test("“and” waits until all hold together, and a backup that stops short is named", async () => {
    says("backup", backup("0.4"));
    says("idle", idle(9999));
    expect(await triggerJson("after the backup and idle 20m")).toEqual({
      kind: "all",
      of: [{ kind: "backup" }, { kind: "idle" }],
    });
    await setTimer("sleep", "after the backup and idle 20m");
    await expectWaiting(POLL);
    says("backup", backup());
    says("idle", idle(1));
    await expectWaiting(MINUTE);
    says("idle", idle(9999));
    expect((await expectWarningAfter(0)).text).toContain("The backup stopped, and was last seen at 40%.");
    expect(await expectSleep()).toContain("last seen at 40%");
  });

  test("a time and “done” acts at that time if nothing is going on", async () => {
    expect(await triggerJson("11pm and done")).toEqual({
      kind: "all",
      of: [{ kind: "time", at: expect.stringMatching(/Z$/) }, { kind: "done" }],
    });
    expect(await setTimer("sleep", "5m and done")).toMatch(/^Sleep when done, but not before to/);
    await expectWarningAfter(4 * MINUTE - POLL);
    await expectSleep();
  });

  test("“or” acts at the latest time, after a warning that names the work", async () => {
    running(handBrake(2));
    expect(await triggerJson("when done or 2am")).toEqual({ kind: "done", latest: expect.stringMatching(/Z$/) });
    expect(await setTimer("sleep", "when done or 3m")).toMatch(/^Sleep when done, or to.* at the latest/);
    expect((await expectWarningAfter(2 * MINUTE - POLL)).text).toContain("HandBrake is working, 200% CPU.");
    expect(await expectSleep()).toBe("It did not wait any longer. HandBrake was still going on.");
  });

  test("with nothing going on, “or” waits for work to start, and a snooze moves its time", async () => {
    expect(await setTimer("sleep", "when done or 5m")).toContain("Waiting for some work to start.");
    const { latest } = (await pending()).trigger;
    await expectWarningAfter(4 * MINUTE - POLL);
    await mac.press("Snooze 15 Minutes");
    await until(async () => (await pending()).trigger.latest === latest + 15 * MINUTE);
    await expectWaiting();
  });
});

test.each([
  ["2m", MINUTE, ["The disks are moving 90 MB/s."]],
  ["idle 20m", POLL, ["The disks are moving 90 MB/s."]],
])("the warning of “%s” names what is still running", async (when, ms, rates) => {
  running(handBrake(3));
  says("backup", backup("0.4"));
  says("disks", disks({ write: 9e7 }));
  says("idle", idle(9999));
  await setTimer("shut-down", when);
  await mac.pass(ms);
  const { text } = await until(() => mac.openDialog());
  expect(text.match(/(?<=• ).*/g)).toEqual([
    "HandBrake is working, 300% CPU.",
    "A Time Machine backup is 40% done.",
    ...rates,
  ]);
});
