import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { app, assertions, backup, caffeinate, network, processes, sessions, sound } from "../simulator/mac/outputs";
import { cli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { confirm, launch } from "../support/raycast";
import { says } from "../support/scene";
import { pending } from "../support/timers";

const listed = (run) =>
  run.text
    .split("\n")
    .flatMap((line) => (line.startsWith("- ") ? line.slice(2) : []))
    .sort();

async function open(command, lines) {
  const run = await launch(command);
  await until(() => listed(run).length >= lines);
  return run;
}

/** Downloads is only read once the user has asked for something that needs it. */
const allowDownloads = () => launch("tools/get-activity", { clock: "real" });

async function makeBusy() {
  await allowDownloads();
  says(
    "sessions",
    sessions({}, { id: "b", uid: 777, name: "Guest & Co", onConsole: false }, { id: "c", uid: 0, loginDone: false }),
  );
  says("backup", backup("0.57"));
  says("assertions", assertions([640, "Final Cut Pro", "Exporting"]));
  says("processes", processes([640, app("Final Cut Pro")]));
  writeFileSync(join(mac.downloads, "film.mov.crdownload"), "");
}

test("the confirmation lists what matters, after its first frame, and its first actions stay put", async () => {
  await makeBusy();
  const run = await open("restart", 4);
  expect(listed(run)).toEqual([
    "A Time Machine backup is 57% done.",
    "Final Cut Pro is keeping the Mac awake (Exporting).",
    "Guest & Co is also logged in, so macOS will ask for an administrator.",
    "“film.mov” is still downloading.",
  ]);
  expect(run.frames[0].markdown).not.toContain("interrupt");
  for (const { actions } of run.frames) expect(actions.slice(0, 5)).toEqual(run.frames[0].actions);
  expect(run.actions.slice(5).sort()).toEqual([
    "Restart After Downloads",
    "Restart After the Backup",
    "Restart When Done",
    "Restart When Final Cut Pro Finishes",
  ]);
});

test("“Restart After the Backup” asks, then sets that timer", async () => {
  await makeBusy();
  const run = await open("restart", 4);
  await run.choose("Restart After the Backup");
  expect(run.text).toMatch(/^Restart after the backup\?/);
  await confirm(run);
  expect((await until(pending)).trigger.name).toBe("backup");
  expect(mac.events()).toEqual([]);
});

test("other users are no matter for a log-out, and nothing is for locking the screen", async () => {
  await makeBusy();
  const before = mac.calls().length;
  await launch("lock-screen", { confirm: true });
  expect(
    mac
      .calls()
      .slice(before)
      .map(({ key }) => key),
  ).toEqual(["defaults"]);
  expect((await open("log-out", 3)).text).not.toContain("administrator");
  expect(mac.calls("sessions")).toEqual([]);
});

test("the system's own noise is left out, and helpers and the audio server speak for their app", async () => {
  const helper = "/Applications/Slack.app/Contents/Frameworks/Slack Helper (GPU).app/Contents/MacOS/Slack Helper (GPU)";
  says("processes", processes([10, helper], [11, "/usr/libexec/newdaemond"], [12, `/System${app("Music")}`]));
  says(
    "assertions",
    assertions(
      [10, "Slack Helper (GPU)", "Call", { type: "NoIdleSleepAssertion" }],
      [11, "newdaemond", "Busy"],
      sound(12),
      caffeinate("on behalf of Process ID 14"),
      [15, "sharingd", "Handoff"],
      [16, "Old", "Gone", { rest: "(timed out)" }],
      [17, "Typing", "Keys", { type: "UserIsActive" }],
    ),
  );
  expect(listed(await open("restart", 2))).toEqual(["Music is playing.", "Slack is keeping the Mac awake (Call)."]);
});

test("a quiet Mac has no list", async () => {
  const run = await launch("restart");
  await until(() => mac.calls().length === 7);
  await run.pass(3000);
  expect(run.text.includes("interrupt")).toBe(false);
  expect(run.actions.length).toBe(5);
});

test("a tool that hangs, fails or prints nothing only loses its own line", async () => {
  await makeBusy();
  mac.reply("backup", { hang: true });
  mac.reply("sessions", { stdout: "" });
  mac.reply("processes", { exit: 1 });
  const run = await open("restart", 2);
  expect(listed(run)).toEqual([
    "Final Cut Pro is keeping the Mac awake (Exporting).",
    "“film.mov” is still downloading.",
  ]);
  await run.commandEnter();
  await run.pass(600);
  await run.commandEnter();
  expect(mac.events()).toEqual(["aevt/rest"]);
});

test("hostile names and invalid UTF-8 stay text", async () => {
  const name = "![x](http://example.com/x) <img> **b** `c`";
  await allowDownloads();
  says("assertions", Buffer.from(assertions([640, name, "caf\xe9 \x1b[2J"]), "latin1"));
  writeFileSync(join(mac.downloads, "a\n# [b](c).part"), "");
  const run = await open("restart", 2);
  expect(listed(run)).toEqual([
    `${name} is keeping the Mac awake (caf\ufffd [2J).`,
    "“a # [b](c)” is still downloading.",
  ]);
  expect(run.frame.markdown.split("interrupt")[1]).not.toMatch(/[[\]<>*`]|:\/\/|\n#/);
});

test("a film in Safari and a command under caffeinate are listed, and what only idles is not", async () => {
  const safari = `/System/Volumes/Preboot/Cryptexes/App/System${app("Safari")}`;
  const gpu =
    "/System/Library/Frameworks/WebKit.framework/XPCServices/com.apple.WebKit.GPU.xpc/Contents/MacOS/com.apple.WebKit.GPU";
  says("processes", processes([20, safari], [21, gpu], [900, "rsync"], [30, app("Notion")], [31, app("WhatsApp")]));
  says(
    "assertions",
    assertions(
      [20, "Safari", "com.apple.WebCore: HTMLMediaElement playback", { type: "PreventUserIdleDisplaySleep" }],
      sound(21),
      caffeinate("on behalf of 'rsync' (pid 900)"),
      [30, "Notion", "Electron", { age: "08:00:00" }],
      [
        40,
        "runningboardd",
        "app<net.whatsapp.WhatsApp>40-31-77:Shared(FinishTask)",
        { rest: "\n\tCreated for PID: 31." },
      ],
    ),
  );
  expect(listed(await open("restart", 2))).toEqual(["Safari is playing.", "rsync is keeping the Mac awake."]);
});

test.each([
  ["xcodebuild", "/Applications/Xcode.app/Contents/Developer/usr/bin/xcodebuild", "Restart when xcodebuild finishes?"],
  ["Agent", "/Applications/Sync.app/Contents/Library/LoginItems/Agent.app/Contents/MacOS/Agent", "Restart when done?"],
  ["Render", app("Render"), "Restart when “Render” finishes?"],
  ["Cut and Paste", app("Cut and Paste"), "Restart when “Cut and Paste” finishes?"],
])("the wait that is offered for %s can be set", async (name, path, question) => {
  says("processes", processes([77, path]));
  says("assertions", assertions([77, name, "Building"]));
  const run = await open("restart", 1);
  await run.choose(run.actions.length - 1);
  await until(() => run.text.startsWith(question));
});

test("what only shows as a change is added a second later", async () => {
  says("network", network({ down: 3e6 }));
  const run = await launch("restart", { clock: "real" });
  await until(() => /The network is moving \d/.test(run.text));
  expect(run.actions.at(-1)).toBe("Restart When the Network Is Quiet");
});

test("no screen or warning reads Downloads before the user has asked for something that needs it", async () => {
  writeFileSync(join(mac.downloads, "film.part"), "");
  says("backup", backup("0.5"));
  const env = mac.preload(`
    const { promises, writeFileSync } = require("node:fs"), { readdir } = promises;
    promises.readdir = (...args) => (writeFileSync(__dirname + "/asked", ""), readdir(...args));
  `);
  await cli("sleep 1m --yes", { env });
  expect((await until(() => mac.openDialog())).text).toMatch(/backup is 50% done/);
  const [run, menu] = [await open("restart", 1), await launch("power-menu")];
  await until(() => menu.rows.includes("After the Backup"));
  expect(existsSync(mac.path("sim/asked"))).toBe(false);
  expect(listed(run).length).toBe(1);

  // The terminal's permission is not Raycast's.
  await cli("activity", { env });
  rmSync(mac.path("sim/asked"));
  await cli("sleep 1m --yes", { env });
  await until(() => mac.openDialog()?.text.includes("“film” is still downloading"));
  expect(listed(await open("restart", 1))).toHaveLength(1);
});
