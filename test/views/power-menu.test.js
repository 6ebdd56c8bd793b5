import { app, backup, processes } from "../simulator/mac/outputs";
import { mac, until } from "../support/fixture";
import { cancel, confirm, launch } from "../support/raycast";
import { inTerminal, says } from "../support/scene";
import { ended, outcomes, pending, setTimer } from "../support/timers";

const TITLES = [
  "Restart",
  "Shut Down",
  "Sleep",
  "Log Out",
  "Lock Screen",
  "Sleep Displays",
  "Screen Saver",
  "Keep Awake",
  "Notify",
];
const section = (run, name) => run.frame.rows.filter((row) => row.section === name).map(({ title }) => title);

async function openMenu(options) {
  const run = await launch("power-menu", options);
  await until(() => run.rows.includes("In 15 Minutes"));
  return run;
}

test("the pending timer comes first, then every action, and recent outcomes with their reasons come last", async () => {
  await setTimer("restart", "1h");
  process.kill(mac.waiters()[0], "SIGKILL");
  await ended();
  await setTimer("sleep", "2h");
  const run = await openMenu();
  expect(run.frames.find(({ rows }) => rows.length > 0).rows[0]).toMatchObject({
    section: "Timer",
    details: ["in 2 h"],
  });
  expect(run.rows.slice(1, 10)).toEqual(TITLES);
  expect(run.frame.rows.at(-1)).toMatchObject({
    title: "Restart",
    tag: "stopped",
    tint: "Orange",
    details: [
      expect.stringMatching(/Its process was ended.*Background App Activity/),
      expect.stringMatching(/day at /),
    ],
  });
  expect(run.actions).toEqual(["Show Timer", "Snooze 15 Minutes", "Cancel Timer"]);
  await run.enter();
  await until(() => run.text.includes("The timer is set"));
  await run.escape();
  await run.choose("Cancel Timer");
  await until(() => run.rows[0] === "Restart");
  expect(await outcomes()).toEqual(["cancelled", "stopped"]);
});

test("it follows a change that is made elsewhere", async () => {
  await setTimer("sleep", "2h");
  const run = await openMenu();
  await cancel();
  await run.pass(1000);
  await until(() => run.frame.rows.at(-1).tag === "canceled");
});

test("typing 90 puts the resolved time on every row, and Sleep first", async () => {
  const run = await openMenu();
  expect(run.rows).not.toContain("When Done");
  await run.type("90");
  const starts = [...new Set(["Sleep", ...TITLES])].map((title) =>
    title === "Keep Awake" ? `${title} until( tomorrow at)?` : `${title} (tomorrow )?at`,
  );
  expect(run.rows).toEqual(starts.map((start) => expect.stringMatching(`^${start} \\d+:\\d\\d [AP]M$`)));
  expect(run.frame.rows[0].details).toEqual([expect.stringMatching(/^to\w+, in 1 h 30 min$/)]);
});

test.each([
  ["sleep 90", ["Sleep"], "90"],
  ["SLEEP  displays 5m", ["Sleep Displays"], "5m"],
  ["shut 11pm", ["Shut Down"], "11pm"],
  ["reboot when playback stops", ["Restart"], "when playback stops"],
  ["lock idle 5m", ["Lock Screen"], "idle 5m"],
  ["don't sleep for 2h", ["Keep Awake"], "for 2h"],
  ["turn off the display", ["Sleep Displays"], ""],
  ["30m sleep", ["Sleep"], "30m"],
  ["at 11pm, then shut down", ["Shut Down"], "at 11pm"],
  ["sle", ["Sleep", "Sleep Displays"], ""],
])("“%s” narrows to %j, and Enter launches that command", async (text, titles, when) => {
  const command = titles[0].toLowerCase().replace(" ", "-");
  const run = await openMenu({ enabled: [command] });
  await run.type(text);
  expect(section(run, "Actions")).toEqual(titles.map((title) => expect.stringMatching(`^${title}`)));
  await run.enter();
  expect(run.last("launch").options).toEqual({ name: command, type: "userInitiated", arguments: { when } });
  expect(mac.events()).toEqual([]);
  expect(await pending()).toBeUndefined();
});

test.each([
  ["sleep 930", "Try “930m” or “at 9:30”."],
  ["sleep -5m", "can’t be negative"],
  ["sleep - 5m", "can’t be negative"],
  ["nonsense", "is not a delay"],
])("“%s” offers no action, and says why", async (text, why) => {
  const run = await openMenu({ clock: "real" });
  await run.type(text);
  await until(() => run.text.includes(why));
  expect(run.rows).toEqual([]);
});

test.each(["shut down weekdays 11pm", "don't sleep until done", "30m sleep"])(
  "no start of “%s” shows an error",
  async (phrase) => {
    mac.reply("backup", { stdout: backup("0.1") });
    const run = await openMenu({ clock: "real" });
    await until(() => section(run, "When").includes("After the Backup"));
    for (let length = 1; length <= phrase.length; length++) {
      await run.type(phrase.slice(0, length));
      await until(() => !run.frame.isLoading);
      expect([phrase.slice(0, length), run.text]).toEqual([phrase.slice(0, length), ""]);
    }
    expect(section(run, "Actions").length).toBeGreaterThan(0);
  },
);

test("an Enter that beats the redraw does not sleep now for “sleep 90”", async () => {
  const run = await openMenu();
  await run.type("sleep");
  await run.type("sleep 90", true);
  expect(run.last("launch")).toBeUndefined();
});

test("presets and what can be waited for are there to pick", async () => {
  mac.reply("backup", { stdout: backup("0.1") });
  const run = await openMenu({ clock: "real" });
  await until(() => section(run, "When").includes("After the Backup"));
  expect(section(run, "When")[0]).toBe("When Done");
  expect(section(run, "When")).toEqual(expect.arrayContaining(["In 30 Minutes", "After the Backup"]));
  for (const title of section(run, "When")) {
    await run.type("restart");
    await run.select(title);
    await run.enter();
    await until(() => run.rows.length > 0);
    expect(run.rows).toEqual([expect.stringMatching(/^Restart (at|tomorrow|after|when) /)]);
  }
});

test("it offers no timer that would be refused", async () => {
  const run = await openMenu();
  expect(run.rows).not.toContain("After Downloads");
  await run.type("restart when downloads finish");
  await until(() => run.pass(1000).then(() => run.text.includes("No download is in progress")));
  expect(section(run, "Actions")).toEqual([]);
});

test("an unfinished phrase is completed, with the jobs that are running", async () => {
  const run = await openMenu({ clock: "real" });
  await run.type("sleep after no");
  await until(() => run.rows.includes("After Notes Quits"));
  await run.select("After Notes Quits");
  await run.enter();
  await until(() => run.rows[0] === "Sleep after Notes quits");
});

test("it finds its own rows by name", async () => {
  await setTimer("sleep", "2h");
  const run = await openMenu();
  await run.type("snooze 1h");
  await run.enter();
  await until(async () => (await pending()).trigger.at - Date.now() > 2.9 * 3_600_000);
  await run.type("schedules");
  expect(run.text).not.toContain("not a delay");
  await run.type("cancel");
  await run.enter();
  expect((await ended()).outcome).toBe("cancelled");
});

test("a cancel can name its action, and leaves the other timers", async () => {
  await Promise.all([setTimer("keep-awake", "2h"), setTimer("lock-screen", "1h")]);
  const run = await openMenu();
  const rows = {
    "cancel all": ["Cancel Timer", /^Lock Screen .* and Keep Awake /],
    "cancel lock": ["Cancel Timer", /^Lock Screen [^K]*$/],
    "cancel sleep": ["No Sleep timer is pending.", /^$/],
    "cancel lunch": ["“lunch” is not an action.", /^$/],
    "keep awake off": ["Stop Keeping Awake", /^Keep Awake /],
  };
  for (const [text, [title, subtitle]] of Object.entries(rows)) {
    await run.type(text);
    expect(run.rows).toEqual([title]);
    expect(run.frame.rows[0].details.join()).toMatch(subtitle);
  }
  await run.enter();
  await until(() => mac.waiters().length === 1);
  expect(await outcomes()).toEqual(["cancelled"]);
  expect((await pending()).action).toBe("lock-screen");
});

test("“Show What Can Be Typed” lists examples, and picking one types it", async () => {
  const run = await openMenu();
  await run.type("sleep nonsense");
  await run.choose("Show What Can Be Typed");
  expect(run.rows.length).toBeGreaterThan(10);
  await run.select("1h 30m");
  await run.enter();
  expect(run.frame.searchText).toBe("sleep 1h 30m");
  expect(run.rows[0]).toMatch(/^Sleep /);
});

test("a refusal's screen lets the user correct the text", async () => {
  const run = await launch("sleep", { when: "930", clock: "real" });
  await until(() => run.actions.includes("Correct the Text"));
  await run.choose("Correct the Text");
  await until(() => run.frame.navigationTitle === "Correct the Text");
  await run.type("sleep 9:30pm");
  await until(() => /^Sleep .*9:30 PM$/.test(run.rows[0]));
  expect(await pending()).toBeUndefined();
});

test("if the command is disabled, the default guards apply", async () => {
  const run = await openMenu({ enabled: [], confirm: false, countdown: "0" });
  await run.choose(0, 0);
  expect(run.text).toMatch(/^Restart now\?/);
  await confirm(run);
  await run.pass(4900);
  expect(mac.events()).toEqual([]);
  await run.pass(100);
  expect(mac.events()).toEqual(["aevt/rest"]);
});

test.each([{ enabled: [] }, { raycast: { launchError: "Worker exited" } }])(
  "with %j, it asks first and keeps the user's countdown",
  async (options) => {
    await (await launch("sleep", { countdown: "30" })).escape();
    const run = await openMenu(options);
    await run.type("sleep");
    await run.enter();
    expect(run.text).toMatch(/^Sleep now\?[^]*30-second countdown/);
    expect(run.frame.navigationTitle).toBe("Sleep");
    expect(mac.events()).toEqual([]);
  },
);

test("every row has an id of its own, so the selection stays on its action as the text changes", async () => {
  await setTimer("sleep", "2h");
  await setTimer("sleep", "2h");
  const run = await openMenu();
  expect(new Set(run.frame.rows.flatMap(({ id }) => id ?? [])).size).toBe(run.rows.length);
  await run.select("Sleep");
  await run.type("90");
  await run.enter();
  expect(run.last("launch").options).toMatchObject({ name: "sleep", arguments: { when: "90" } });
});

test.each([
  ["sleep 1:30", "In 1 Hour 30 Minutes", "sleep in 1:30"],
  ["sleep 11", "At 11:00", "sleep at 11"],
])("“%s” offers its other reading", async (text, title, typed) => {
  const run = await openMenu();
  await run.type(text);
  expect(section(run, "Or Did You Mean")).toEqual([expect.stringContaining(title)]);
  await run.select(run.rows.at(-1));
  await run.enter();
  expect(run.frame.searchText).toBe(typed);
});

test("if the command is disabled, a double Enter acts once", async () => {
  const run = await openMenu({ enabled: [] });
  await run.select("Screen Saver");
  await run.choose(0, 0);
  await confirm(run);
  await until(() => run.hud);
  await until(() => mac.calls("screen-saver").length === mac.events().length);
  expect(mac.events()).toEqual(["screen-saver"]);
});

test("a running job comes before the presets, in its own case, and an app that is only open is not listed", async () => {
  says("processes", processes([501, app("Notes")], ...inTerminal(1, {}, ["ffmpeg"])));
  const run = await openMenu();
  await until(() => run.rows.includes("When ffmpeg Finishes"));
  expect(section(run, "When").slice(0, 3)).toEqual(["When Done", "When ffmpeg Finishes", "In 15 Minutes"]);
  await run.type("after not");
  await until(() => run.rows.includes("After Notes Quits"));
  await run.type("");
  expect(run.rows).not.toContain("After Notes Quits");
});
