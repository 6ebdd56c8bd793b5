// What the words come to on a Mac, and what each front says of them. The results are model-labelled.
import { app, assertions, backup, processes, sound } from "../simulator/mac/outputs";
import * as alfred from "../support/alfred";
import { cli, startInTerminal } from "../support/cli";
import { mac, until } from "../support/fixture";
import { confirm, launch, setInRaycast, UNGUARDED } from "../support/raycast";
import { inTerminal, says } from "../support/scene";
import { MINUTE, pending, SECOND, setTimer } from "../support/timers";
import { expectWaiting, expectWarningAfter } from "../support/work";

const subjectOf = async (when) => {
  const { stdout, stderr } = await cli(["sleep", when, "--dry-run"]);
  return (stdout + stderr).split("\n")[0];
};
const minutesLeft = async () => Math.round(((await pending()).trigger.latest - Date.now()) / MINUTE);

describe("a number that could be minutes or an hour", () => {
  beforeEach(() => says("backup", backup("0.5")));

  test("with --yes it is minutes, and the other reading is printed", async () => {
    expect(await setTimer("sleep", "when done or 7")).toContain("type “when done or at 7” instead");
    expect(await minutesLeft()).toBe(7);
  });

  test("a terminal asks which, even for Sleep", async () => {
    const run = startInTerminal("sleep when done or 7");
    await run.shows("or o for “when done, or at 7:00");
    expect(await pending()).toBeUndefined();
    await new Promise((resolve) => setTimeout(resolve, 800));
    run.type("o\n");
    await run.done;
    expect(new Date((await pending()).trigger.latest).toTimeString()).toMatch(/^(07|19):00:00/);
  });

  test("so do Raycast and Alfred, whatever the preferences are", async () => {
    alfred.importWorkflow();
    alfred.installNode("/opt/homebrew/bin/node");
    const notification = alfred.run("sleep", "when done or 7");
    await mac.press("Cancel");
    await notification;
    expect(mac.dialogs()[0].buttons).toContain("I Meant the Other");

    const run = await launch("sleep", { ...UNGUARDED, when: "when done or 7", clock: "real" });
    await until(() => run.text.includes("If you meant when done, or at 7:00"));
    expect(await pending()).toBeUndefined();
    await confirm(run);
    await until(pending);
    expect(await minutesLeft()).toBe(7);
  });
});

test.each([
  ["11", "If you meant at 11:00"],
  ["for 8 hours", "It won’t wake your Mac later."],
])("Sleep has no confirmation, and still has a remark on “%s” in every front", async (when, remark) => {
  const tool = await launch("tools/set-timer", { input: { action: "sleep", when }, clock: "real" });
  const said = [await setTimer("sleep", when), await setInRaycast("sleep", when), tool.last("result").options];
  for (const text of said) expect(JSON.stringify(text)).toContain(remark);
});

test("a name is found inside a phrase", async () => {
  says(
    "processes",
    processes(
      [50, app("Spotify")],
      [51, app("Blender"), { cpu: 3 }],
      [52, app("zoom.us")],
      [53, "/Users/sam/Library/Application Support/Steam/Steam.AppBundle/Steam/Contents/MacOS/steam_osx"],
      [54, app("Slack"), { cpu: 0.7 }],
      ...inTerminal(1, {}, ["ffmpeg"]),
      ...inTerminal(2, {}, ["npm install"]),
      ...inTerminal(3, { isRaw: true }, ["claude"]),
    ),
  );
  says("assertions", assertions(sound(50)));
  const meanings = {
    "when spotify is done": "when Spotify stops playing",
    "after ffmpeg": "when ffmpeg finishes",
    "after npm install": "when npm install finishes",
    "when the blender render finishes": "when Blender finishes",
    "when zoom ends": "when zoom.us finishes",
    "when Claude Code is done": "when claude finishes",
    "when steam finishes downloading": "when Steam finishes",
    "when done except slack": "when done except Slack",
    "when everything except spotify is done": "when done except Spotify",
  };
  const subjects = await Promise.all(Object.keys(meanings).map(subjectOf));
  expect(subjects).toEqual(Object.values(meanings).map((meaning) => `Sleep ${meaning}`));
});

test("a job that is excepted is left out of the wait, and is shown as that", async () => {
  mac.stopClock();
  const slack = [54, app("Slack"), { cpu: 0.7 }];
  says("processes", processes(slack));
  says("backup", backup("0.5"));
  expect(await setTimer("sleep", "30s after done except Slack")).toMatch(/Not waited for.*Slack/);
  says("backup", backup());
  await expectWarningAfter(30 * SECOND);
});

test("on a busy Mac, a name that is not running gets a short error, and a near miss is not acted on", async () => {
  const busy = Array.from({ length: 20 }, (_, place) => [60 + place, app(`Long-Named Encoder ${place}`), { cpu: 1 }]);
  says("processes", processes([50, app("HandBrake"), { cpu: 2 }], ...busy));
  const errors = await Promise.all(["when Gimp finishes", "when HandBreak finishes", "after downlaods"].map(subjectOf));
  expect(errors).toEqual([
    "“Gimp” is not running.",
    "“HandBreak” is not running. Did you mean “when HandBrake finishes”?",
    "“downlaods” is not running.",
  ]);
});

test("“the agent” is any coding agent, and otherwise all work, but never Intune's", async () => {
  const others = [
    [50, app("Microsoft Intune Agent")],
    [51, app("HandBrake"), { cpu: 2 }],
  ];
  says("processes", processes(...others));
  expect(await subjectOf("when the agent is done")).toBe("Sleep when done except playback");
  says("processes", processes(...others, ...inTerminal(1, { isRaw: true, writesEveryMs: SECOND }, ["codex"])));
  expect(await setTimer("sleep", "when the agent is done")).toMatch(/^Sleep when the agent finishes · codex is in/);
});

test("an app is waited for under a folder whose name ends in .app", async () => {
  mac.stopClock();
  const tracer = (cpu) => [50, "/Users/sam/src/com.example.app/Tracer.app/Contents/MacOS/Tracer", { cpu }];
  says("processes", processes(tracer(2)));
  expect(await setTimer("sleep", "30s after Tracer finishes")).toContain("Tracer is working");
  await expectWaiting();
  says("processes", processes(tracer(0)));
  expect((await expectWarningAfter(30 * SECOND)).text).not.toContain("quit");
});

test("a running app's name is a name, whatever words it holds, in every front", async () => {
  says("processes", processes([50, app("Adobe After Effects 2025"), { cpu: 2 }]));
  says("backup", backup("0.5"));
  const name = "“Adobe After Effects 2025”";
  expect(await Promise.all(["when Adobe After Effects finishes", "when After Effects quits"].map(subjectOf))).toEqual([
    `Sleep when ${name} finishes`,
    `Sleep after ${name} quits`,
  ]);
  expect(await setTimer("sleep", "when done except Adobe After Effects")).toMatch(
    /Not waited for[^]*Adobe After Effects/,
  );
  expect(await setInRaycast("sleep", "when Adobe After Effects quits")).toContain(`after ${name} quits`);
});

test("a suggestion keeps every other word, and is only made if this Mac would accept it", async () => {
  says("processes", processes([50, app("Visual Studio Code")], [51, app("Xcode")], [52, app("HandBrake"), { cpu: 2 }]));
  const errors = {
    "when vscode quits or 2am": "“vscode” is not running. Did you mean “when Visual Studio Code quits or 2am”?",
    "when HandBrake finshes": "“finshes” is not understood. Did you mean “when HandBrake finishes”?",
    "when ffmpeg finshes": "“finshes” is not understood.",
    "after playbakc": "“playbakc” is not running. Did you mean “after playback”?",
    "when Word finishes": "“Word” is not running.",
    "when train finishes": "“train” is not running.",
    "when the lid closes": "The lid is not supported: macOS alone decides what closing it does.",
  };
  expect(await Promise.all(Object.keys(errors).map(subjectOf))).toEqual(Object.values(errors));
});

test.each([
  ["after this episode", "autoplay keeps it going. For a latest time, type “after this episode or 1h”."],
  ["when I leave", "“I leave” is taken as idle for 10 min."],
  ["tomorrow at 1", "type “tomorrow at 1pm” instead"],
])("“%s” is set, with a remark", async (when, remark) => {
  expect(await setTimer("sleep", when)).toContain(remark);
  expect(await pending()).toBeDefined();
});

test("with a latest time, an episode needs no remark, and a morning or evening hour needs no question", async () => {
  const run = startInTerminal("sleep after this episode or tomorrow at 1");
  const { status, stdout } = await run.done;
  expect(status).toBe(0);
  expect(stdout.includes("autoplay")).toBe(false);
  expect(stdout.includes("tomorrow at 1pm")).toBe(true);
});
