// What `when done` waits for and what it leaves out. The right results are model-labelled.
import * as fs from "node:fs";
import { join } from "node:path";
import {
  app,
  assertions,
  backup,
  caffeinate,
  disks,
  idle,
  network,
  sound,
  startedAgo,
  traffic,
} from "../simulator/mac/outputs";
import { cli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { launch } from "../support/raycast";
import { inTerminal, running, says } from "../support/scene";
import { HOUR, MINUTE, pending, SECOND, setTimer } from "../support/timers";
import { expectSleep, expectWaiting, expectWarningAfter, expectWarningWithin, POLL, progress } from "../support/work";

beforeEach(() => mac.stopClock());

const holding = (...rows) => says("assertions", assertions(...rows));
const VM =
  "/System/Library/Frameworks/Virtualization.framework/Versions/A/XPCServices/com.apple.Virtualization.VirtualMachine.xpc/Contents/MacOS/com.apple.Virtualization.VirtualMachine";
const AGENT = { isRaw: true, writesEveryMs: SECOND };

/** The names on each side of the list, as the command line has them. */
async function sides(options) {
  const { activity, leftOut, problems } = JSON.parse((await cli("activity --json", options)).stdout);
  expect(problems).toEqual([]);
  return [activity.map(({ name }) => name), Object.fromEntries(leftOut.map(({ name, reason }) => [name, reason]))];
}

describe("commands in a terminal", () => {
  test("light work counts wherever its file is, and prompts, monitors and idle servers do not", async () => {
    const ruby = "/System/Library/Frameworks/Ruby.framework/Versions/2.6/usr/bin/ruby";
    const printing = { writesEveryMs: POLL };
    const long = { silentMs: HOUR };
    running(
      inTerminal(1, long, ["rsync", { cpu: 0.001, seconds: 3.6, started: startedAgo(HOUR) }]),
      inTerminal(2, long, ["curl"]),
      inTerminal(3, long, ["/bin/bash"], ["sleep", { started: startedAgo(5 * SECOND) }]),
      inTerminal(4, { ...printing, isRaw: true }, ["sudo", { uid: 0 }], ["ffmpeg", { uid: 0 }]),
      inTerminal(5, printing, [ruby]),
      inTerminal(6, printing, ["./mdsim"]),
      inTerminal(7, { ...printing, isRaw: true }),
      inTerminal(8, { isRaw: true, readsEveryMs: SECOND }, ["vim"]),
      inTerminal(9, { ...printing, isRaw: true }, ["top", { cpu: 0.02 }]),
      inTerminal(10, printing, ["tail", { args: "-f log" }]),
      inTerminal(11, long, ["node", { args: "app.js", cpu: 0.00016, listens: true }]),
      inTerminal(12, { isRaw: true, readsEveryMs: SECOND }, ["irb"]),
      inTerminal(13, { ...printing, isRaw: true }, ["tmux"]),
      inTerminal(14, { ...printing, isRaw: true }, ["zsh (kiro-cli-term)"], ["-zsh", { terminal: 7 }]),
      inTerminal(15, { ...printing, isRaw: true }, ["bash"]),
    );
    says("traffic", traffic({ 9_000_021: 10_000 }));
    expect(await sides()).toEqual([
      ["rsync", "curl", "bash", "ffmpeg", "ruby", "mdsim"],
      {
        vim: "It runs until you quit it.",
        top: "It runs until you quit it.",
        tail: "It runs until you quit it.",
        "app.js": "It has been silent for 1 h. It listens on a port, as a server does.",
        irb: "It is waiting for you.",
      },
    ]);
  });

  test("a server that we don't know gets ten minutes, and is not said to have finished", async () => {
    running(inTerminal(1, {}, ["mockapi", { cpu: 0.00016, listens: true }]));
    await setTimer("sleep", "when done");
    const { text } = await expectWarningWithin(13 * MINUTE, 11 * MINUTE + 50 * SECOND);
    expect(text).toContain("Not waited for:\n• mockapi is running in a terminal. It has been silent for 12 min.");
    expect(await expectSleep()).toMatch(/^mockapi was still running, and had been silent for 13 min\./);
  });

  test("a terminal's mode is read again once something has happened there", async () => {
    running(inTerminal(1, { isRaw: true, silentMs: MINUTE }, ["bash"]), [7, "blender", { cpu: 2 }]);
    await setTimer("sleep", "when done");
    expect(await progress()).toMatch(/^blender is working/);
    mac.terminal(1, { writesEveryMs: POLL });
    await mac.pass(2 * POLL);
    expect(await progress()).toBe("Waiting for bash and blender.");
  });

  test("a terminal that vanishes is no failure, nor is nettop, and a mode that can't be read is waited for", async () => {
    running(inTerminal(1, { isRaw: true, silentMs: MINUTE }, ["irb"]), inTerminal(2, {}, ["make"]));
    mac.reply("mode", { exit: 1 });
    mac.reply("traffic", { exit: 1 });
    fs.rmSync(mac.path("dev/ttys002"));
    expect(await sides()).toEqual([["irb"], { make: expect.stringContaining("silent") }]);
  });

  test("a terminal whose times can't be read is never done", async () => {
    running(inTerminal(1, {}, ["make"]));
    await setTimer("sleep", "30s after done");
    fs.rmSync(mac.path("sim/terminals/ttys001"));
    fs.rmSync(mac.path("dev/ttys001"));
    fs.symlinkSync("ttys001", mac.path("dev/ttys001"));
    await expectWaiting(MINUTE);
    expect(await progress()).toContain("A reading is failing");
  });

  test("a terminal app's work is its commands, under tmux too", async () => {
    const terminal = [
      [300, `/System${app("Terminal")}`],
      ...inTerminal(1, AGENT, ["tmux"]).map(([pid, path, details]) => [pid, path, { parent: 300, ...details }]),
    ];
    running(terminal, inTerminal(2, { writesEveryMs: POLL }, ["make"]), inTerminal(3, AGENT, ["htop"]));
    expect(await setTimer("sleep", "30s after Terminal finishes")).toContain("make is running in a terminal.");
    await expectWaiting();
    running(terminal, inTerminal(2), inTerminal(3, AGENT, ["htop"]));
    await expectWarningAfter(30 * SECOND);
  });

  test("a command is known by the first word of its title", async () => {
    running(inTerminal(1, {}, ["npm run build/web"]));
    expect(await setTimer("sleep", "when npm finishes")).toMatch(/^Sleep when npm finishes/);
    await expectWaiting(POLL);
    running(inTerminal(1));
    await expectWarningAfter(0);
  });
});

describe("coding agents", () => {
  const CLAUDE_APP = [300, app("Claude"), { cpu: 0.1 }];

  test.each([
    ["claude", "when done"],
    ["claude", "when Claude finishes"],
  ])("%s is waited for by “%s” through its turn, and no longer", async (name, when) => {
    running(CLAUDE_APP, inTerminal(1, AGENT, [name, { cpu: 0.03 }]));
    expect(await setTimer("sleep", when)).toContain(`${name} is in the middle of a turn.`);
    await expectWaiting(3 * MINUTE);
    running(CLAUDE_APP, inTerminal(1, { isRaw: true }, [name, { cpu: 0.6 }]));
    await expectWarningWithin(2 * MINUTE + 30 * SECOND, 2 * MINUTE);
    expect(await expectSleep()).toMatch(new RegExp(`^${name} was still running, and had been silent for 3 min`));
  });

  test("“quits” waits for it to quit, and not for the app of the same name", async () => {
    running(CLAUDE_APP, inTerminal(1, { isRaw: true }, ["claude"]));
    await setTimer("sleep", "after claude quits");
    await expectWaiting(3 * MINUTE);
    running(CLAUDE_APP);
    await expectWarningAfter(0);
  });
});

describe("apps and holds", () => {
  test("a hold counts for its owner, unless it is a switch or has been stuck for half an hour", async () => {
    running(
      [30, app("Amphetamine")],
      [31, app("KeepingYouAwake")],
      [902, "/usr/bin/caffeinate", { parent: 31 }],
      [903, "/usr/bin/caffeinate"],
      [32, app("Notes")],
      [33, app("Napless")],
      [34, app("Notion"), { cpu: 0.011 }],
      [35, app("Encoder"), { cpu: 0.2 }],
      [36, "node"],
      [901, "caffeinate"],
      [37, app("Exporter")],
    );
    holding(
      [30, "Amphetamine", "Amphetamine (Single-Use - System)"],
      caffeinate("on behalf of Process ID 31", { pid: 902 }),
      caffeinate("on behalf of Process ID 32", { pid: 903 }),
      [33, "Napless", "disable app nap", { age: "00:40:00" }],
      [34, "Notion", "Electron", { age: "31:00:00" }],
      [35, "Encoder", "Encoding", { age: "31:00:00" }],
      caffeinate("on behalf of Process ID 36"),
      [37, "Exporter", "Exporting", { age: "00:29:00" }],
    );
    const isSwitch = "It is a switch, with no work of its own.";
    const [waitedFor, leftOut] = await sides();
    expect(waitedFor.sort()).toEqual(["Encoder", "Exporter", "node"]);
    expect(leftOut).toEqual({
      Amphetamine: isSwitch,
      KeepingYouAwake: isSwitch,
      caffeinate: isSwitch,
      Napless: "It has been silent for 40 min.",
      Notion: "It has been silent for 31 h.",
    });
  });

  test("with only a switch on, it is refused, and the refusal names the switch", async () => {
    running(inTerminal(1, {}, ["caffeinate"]));
    holding(caffeinate("forever", { pid: 9_000_011 }));
    expect(await setTimer("sleep", "when done")).toMatch(
      /^Nothing is going on.*Not waited for: caffeinate\. Try “when done or 2am”\.$/,
    );
  });

  test("a paused encode that keeps its hold is given up on after half an hour, and is said to be running", async () => {
    running([640, app("HandBrake")]);
    holding([640, "HandBrake", "Encoding", { age: "00:28:00" }]);
    await setTimer("sleep", "when done");
    await expectWarningWithin(4 * MINUTE + POLL, 3 * MINUTE + 50 * SECOND);
    expect(await expectSleep()).toMatch(/^HandBrake was still running, and had been silent for 3\d min\./);
  });

  test.each(["30s after done", "30s after Docker finishes"])(
    "“%s” waits for a busy virtual machine, and not for an idle one",
    async (when) => {
      const docker = (cpu) => running([300, app("Docker"), { cpu: 0.01 }], [301, VM, { cpu }]);
      docker(6);
      expect(await setTimer("sleep", when)).toMatch(/Docker is working, 60\d% CPU/);
      await expectWaiting();
      docker(0.15);
      await expectWarningWithin(MINUTE, 30 * SECOND);
      expect(await expectSleep()).toMatch(/^Docker was still running/);
    },
  );

  test.each([900_000, 48_000])("a named app that moves %i bytes a second is working", async (speed) => {
    running([300, app("qBittorrent"), { cpu: 0.03 }]);
    says("traffic", traffic({ 300: speed }));
    expect(await setTimer("sleep", "30s after qBittorrent finishes")).toContain("KB/s over the network");
    await expectWaiting();
    says("traffic", traffic({ 300: 900 }));
    await expectWarningAfter(30 * SECOND);
  });

  test("it waits for a page that is printing", async () => {
    holding([200, "cupsd", "org.cups.cupsd", { type: "NetworkClientActive" }]);
    expect(await setTimer("sleep", "30s after done")).toContain("A document is printing.");
    await expectWaiting();
    holding();
    await expectWarningAfter(30 * SECOND);
  });

  test("a tunnel that sends a little and takes nothing in is quiet", async () => {
    says("network", network({ up: 2100, vpn: true }));
    expect(await sides()).toEqual([[], {}]);
  });
});

describe("our own processes", () => {
  test.each(["Raycast Backend", "Raycast Helper (Extensions)"])(
    "“%s” is no job while it runs our view",
    async (title) => {
      running([process.ppid, app("Launcher"), { cpu: 1 }], [process.pid, title, { cpu: 1, parent: process.ppid }]);
      const run = await launch("sleep", { when: "when done", clock: "real" });
      expect(await until(() => run.hud ?? run.text)).toContain("Nothing is going on");
    },
  );

  test("what another extension has started in Raycast's process is work, and our own tools there are not", async () => {
    const child = { parent: process.pid, cpu: 1 };
    running([7, "/opt/homebrew/bin/ffmpeg", child], [8, "/bin/ps", child], [9, "lsof", { ...child, isNameless: true }]);
    const { options } = (await launch("tools/get-activity", { clock: "real" })).last("result");
    expect(options.activity).toMatchObject([{ name: "ffmpeg" }]);
  });

  test("another timer's caffeinate is no job, and one that watches any other Node is", async () => {
    await setTimer("sleep", "1h");
    const { pid } = await pending();
    running([pid, "node"], [36, "node"]);
    holding(caffeinate(`on behalf of Process ID ${pid}`));
    expect(await sides()).toEqual([[], {}]);
    holding(caffeinate("on behalf of Process ID 36"));
    expect(await sides()).toEqual([["node"], {}]);
  });

  test("a timer that is set during a wait is no job to it", async () => {
    const encoder = [36, "encoder", { cpu: 1 }];
    running(encoder);
    await setTimer("sleep", "when done");
    await mac.pass(POLL);
    const [first] = mac.waiters();
    await setTimer("lock-screen", "1h");
    const later = mac.waiters().find((pid) => pid !== first);
    running(encoder, [later, "node", { cpu: 1 }], [37, "other", { cpu: 1 }]);
    await mac.pass(3 * POLL);
    expect(await progress()).toBe("Waiting for encoder and other.");
  });

  test("a process that is given the pid of the front that set the timer is work like any other", async () => {
    const { NODE_OPTIONS } = mac.preload(
      `if (process.argv[2] === "sleep") Object.defineProperty(process, "pid", { value: 4242 })`,
    );
    running([4242, "node", { cpu: 1 }]);
    await setTimer("sleep", "when done or 2h", { env: { NODE_OPTIONS: `${NODE_OPTIONS} ${mac.env.NODE_OPTIONS}` } });
    await mac.pass(2 * POLL);
    expect(await progress()).toBe("Waiting for some work to start.");
    running([4242, "node", { cpu: 1, started: startedAgo(0) }]);
    await mac.pass(2 * POLL);
    expect(await progress()).toBe("node is working, 100% CPU.");
  });

  test("the Mac is held awake again when another tool kills our caffeinate", async () => {
    await setTimer("sleep", "1h");
    await until(() => mac.isKeptAwake());
    process.kill(mac.calls("caffeinate")[0].pid, "SIGTERM");
    await until(() => mac.pass(SECOND).then(() => mac.calls("caffeinate").length === 2 && mac.isKeptAwake()));
  });
});

describe("people", () => {
  const ZOOM = [640, app("zoom.us")];
  const CALL = sound(640, { resources: "audio-in audio-out" });
  const SHARING = [200, "screensharingd", "Remote user is connected", { type: "PreventSystemSleep" }];
  const overSsh = (terminal) => [
    [500, "sshd-session: sam@ttys001"],
    ...inTerminal(1, { isRaw: true, ...terminal }, ["vim"]).map(([pid, path, details]) => [
      pid,
      path,
      { parent: 500, ...details },
    ]),
  ];
  const PEOPLE = [
    ["sam is logged in over ssh.", () => running(overSsh({ readsEveryMs: MINUTE }))],
    ["Someone is connected by Screen Sharing.", () => holding(SHARING)],
    ["zoom.us seems to be in a call.", () => [running(ZOOM), holding(CALL)]],
  ];

  test("it is not done until the typing has stopped for the quiet time, and typing alone is no work", async () => {
    says("idle", idle(1));
    expect(await setTimer("sleep", "when done")).toContain("Nothing is going on");
    says("backup", backup("0.99"));
    await setTimer("sleep", "when done");
    says("backup", backup());
    await expectWaiting(3 * MINUTE);
    says("idle", idle(119));
    await expectWaiting(POLL);
    expect(await progress()).toContain("someone is using the Mac");
    mac.reply("idle", { exit: 1 });
    await expectWaiting(POLL);
    says("idle", idle(120));
    await expectWarningAfter(0);
    says("idle", idle(0));
    await expectWaiting(MINUTE + POLL);
  });

  test.each(PEOPLE)("it waits while “%s”", async (text, arrive) => {
    arrive();
    expect(await setTimer("shut-down", "30s after done")).toContain(text);
    await expectWaiting();
    running();
    holding();
    await expectWarningAfter(30 * SECOND);
  });

  test("an ssh login that was left an hour ago is nobody", async () => {
    running(overSsh({ silentMs: HOUR }));
    expect(await sides()).toEqual([[], { ssh: "Nothing has been typed there for 1 h.", vim: expect.any(String) }]);
  });

  test.each(PEOPLE)("the Mac is not idle while “%s”, nor until the idle time after that", async (text, arrive) => {
    arrive();
    await setTimer("log-out", "idle 2m");
    await expectWaiting(3 * MINUTE);
    expect(await progress()).toContain(text);
    running();
    holding();
    await expectWarningWithin(2 * MINUTE + POLL, 50 * SECOND);
  });

  test("a film is idle time", async () => {
    running([50, app("VLC")]);
    holding([50, "VLC", "VLC media playback"], sound(50));
    await setTimer("log-out", "idle 2m");
    await expectWarningAfter(0);
  });

  test("the warning of a plain timer names people first", async () => {
    running(ZOOM, [7, "blender", { cpu: 2 }], overSsh({}));
    holding(CALL);
    await setTimer("restart", "1m");
    expect((await until(() => mac.openDialog())).text.match(/(?<=• ).*/g)).toEqual([
      "zoom.us seems to be in a call.",
      "sam is logged in over ssh.",
      "blender is working, 200% CPU.",
    ]);
  });
});

test.each([
  ["a hot program", (on) => running([7, "blender", { cpu: on * 4 }])],
  ["the disks", (on) => says("disks", disks({ write: on * 9e7 }))],
  ["an agent", (on) => running(inTerminal(1, on ? AGENT : { isRaw: true }, ["codex"]))],
])("the end of %s is seen within two looks, however long it has gone on", async (_, work) => {
  work(1);
  await setTimer("sleep", "when done");
  await mac.pass(5 * MINUTE);
  work(0);
  await mac.pass(2 * POLL);
  expect(await progress()).toMatch(/^Quiet for/);
});

test("a reading that fails is said beside the list of jobs", async () => {
  running([36, "encoder", { cpu: 1 }], [37, "other", { cpu: 1 }]);
  await setTimer("sleep", "when done");
  says("assertions", "");
  await mac.pass(2 * POLL);
  const { stdout } = await cli("status");
  expect(stdout).toContain("• encoder is working");
  expect(stdout).toContain("A reading is failing");
});

test("every job is named, work before playback, or is counted", async () => {
  const encoders = Array.from({ length: 9 }, (_, place) => [700 + place, `encoder${place}`, { cpu: 1 }]);
  running([70, app("Spotify")], ...encoders.slice(0, 1));
  holding(sound(70));
  says("backup", backup("0.4"));
  fs.writeFileSync(join(mac.downloads, "a.part"), "");
  expect((await setTimer("sleep", "when done")).split(" · ")).toEqual([
    "Sleep when done",
    "Waiting for:",
    "• encoder0 is working, 100% CPU.",
    "• A Time Machine backup is 40% done.",
    "• “a” is still downloading.",
    "• Spotify is playing.",
  ]);
  expect(await progress()).toBe("Waiting for encoder0, the backup, the download of “a” and Spotify.");
  running([70, app("Spotify")], ...encoders);
  await mac.pass(2 * POLL);
  expect(await progress()).toBe("Waiting for encoder0, encoder1, encoder2, encoder3 and 8 more.");
  await setTimer("restart", "1m");
  expect((await until(() => mac.openDialog())).text).toMatch(/• encoder6 is working.*\n• And 5 more\./);
});
