import { readHour12 } from "../../extension/macos/user-settings";
import { defaults } from "../simulator/mac/outputs";
import { mac, until } from "../support/fixture";
import { cancel, confirm, launch, setInRaycast } from "../support/raycast";
import { ended, MINUTE, outcomes, pending, setTimer, status } from "../support/timers";

async function openPending(command = "restart", when = "30m", clock = "fake") {
  const run = await launch(command, { when, confirm: true, clock });
  await confirm(run);
  await until(() => run.text.includes("The timer is set"));
  return run;
}

async function openMenuBar(options) {
  const run = await launch("timer-menu-bar", options);
  await until(() => !run.frame.isLoading);
  return run;
}

test("the confirmation gives the day, the time and the time left, and sets nothing yet", async () => {
  const run = await launch("shut-down", { when: "6h 30m" });
  expect(run.text).toMatch(/^Shut down to(day|morrow) at \d+:\d\d [AP]M, in 6 h 30 min\?\n/);
  expect(run.text).toContain("runs in the background. You get a warning 1 min before");
  expect(run.actions).toEqual(["Set Timer", "Create Quicklink", "Open Preferences"]);
  await run.enter();
  await run.pass(61_000);
  await run.enter();
  expect(await pending()).toBeUndefined();
  expect(mac.waiters()).toEqual([]);
});

test.each([
  [{ AppleLocale: "en_US" }, "11:00 PM"],
  [{ AppleLocale: "de_DE" }, "23:00"],
  [{ AppleLocale: "en_US", AppleICUForce24HourTime: 1 }, "23:00"],
  [{ AppleLocale: "en_GB", AppleICUForce12HourTime: 1 }, "11:00 PM"],
  [{ AppleLocale: "en_US@rg=frzzzz" }, "23:00"],
  [{}, "11:00 PM"],
])("with %j, 11pm reads %s", async (settings, time) => {
  mac.reply("defaults", { stdout: defaults(settings) });
  expect(await setTimer("sleep", "tomorrow 11pm")).toContain(`Sleep tomorrow at ${time}, in `);
});

test("the clock's format follows the whole locale", async () => {
  const LOCALES = {
    true: "en_US en_CA en_AU en_NZ en_IN es_MX es_US ko_KR zh-Hant_TW ar_EG ja_US en_GB@rg=uszzzz de_DE@hours=h12 en es_419",
    false:
      "en_GB en_IE fr_CA en_US@rg=gbzzzz en_ZA en_DE pt_BR zh-Hans_CN ja_JP es_ES fr_FR@rg=cazzzz de en_US@calendar=iso8601;rg=sezzzz",
  };
  process.env.POWER_COMMANDS_SYSROOT = mac.root;
  for (const [hour12, locales] of Object.entries(LOCALES)) {
    for (const AppleLocale of locales.split(" ")) {
      mac.reply("defaults", { stdout: defaults({ AppleLocale }) });
      expect([AppleLocale, String(await readHour12())]).toEqual([AppleLocale, hour12]);
    }
  }
});

test("the confirmation offers the other reading of “1:30”, on a screen with a title", async () => {
  const run = await launch("restart", { when: "1:30" });
  expect(run.text).toContain("If you meant in 1 h 30 min, type “in 1:30” instead.");
  expect(run.frame.navigationTitle).toBeUndefined();
  expect(run.frame.actions.map(({ section }) => section)).toEqual(["Set Timer", "Customize", "Customize", "Instead"]);
  await run.choose("Restart in 1 Hour 30 Minutes");
  expect(run.text).toMatch(/, in 1 h 30 min\?/);
  expect(run.frame.navigationTitle).toBe("Restart");
});

test("a quicklink keeps the when", async () => {
  const run = await launch("sleep", { when: "30m", confirm: true });
  const { name, link } = JSON.parse(run.frame.actions[1].value);
  expect(name).toBe("Sleep in 30 Minutes");
  expect(JSON.parse(new URL(link).searchParams.get("arguments"))).toEqual({ when: "30m" });
});

test.each(["cancel 5m", "![x](http://example.com/x) **5m**", 0])(
  "“%s” is refused as text, and the timer stays",
  async (when) => {
    await setTimer("sleep", "1h");
    const run = await launch("restart", { when, confirm: false, countdown: "0" });
    await until(() => run.text.startsWith("Nothing was set"));
    expect(run.frame.markdown).not.toMatch(/!\[|\*\*5m/);
    expect((await pending()).action).toBe("sleep");
    expect(mac.events()).toEqual([]);
  },
);

test("the confirmation says what it would replace", async () => {
  await setTimer("sleep", "1h");
  const run = await launch("restart", { when: "2h" });
  await until(() => /Replaces: Sleep .*, in 1 h/.test(run.text));
  expect(await outcomes()).toEqual([]);
});

test("a time that passes while its confirmation is open sets nothing", async () => {
  const at = Math.ceil(Date.now() / 1000) * 1000 + 4000;
  const run = await launch("restart", { when: new Date(at).toISOString(), clock: "real" });
  await until(() => Date.now() > at);
  await run.enter();
  await until(() => /has (just|already) passed/.test(run.text));
  expect(await pending()).toBeUndefined();
});

test("two Enters that beat the redraw set one timer", async () => {
  const run = await launch("restart", { when: "30m" });
  await run.pass(600);
  await run.choose(0, 0);
  await until(() => run.text.includes("The timer is set"));
  expect(mac.waiters().length).toBe(1);
  expect(await outcomes()).toEqual([]);
});

test("a habitual Enter on the pending timer only closes the window", async () => {
  const run = await openPending();
  expect(run.actions).toEqual(["Close Window", "Snooze 15 Minutes", "Cancel Timer", "Restart Now…"]);
  expect(run.frame.actions[2].shortcut).toBe("Remove");
  await run.enter();
  expect(run.last("close").effect).toBe("close");
  expect((await pending()).action).toBe("restart");
  expect(mac.events()).toEqual([]);
});

test("Snooze and Cancel Timer act, and the view shows it", async () => {
  const run = await openPending();
  await run.commandEnter();
  await until(() => run.text.includes("in 45 min"));
  await run.choose("Cancel Timer");
  await until(() => run.text.includes("The Restart timer was canceled"));
  expect(run.actions).toEqual(["Close Window"]);
});

test("a snooze past 48 hours is refused, and changes nothing", async () => {
  const run = await openPending("sleep", "48h");
  const before = await pending();
  await run.commandEnter();
  expect((await until(() => run.last("toast"))).value).toContain("more than 48 hours");
  expect(await pending()).toEqual(before);
});

test("Now asks first, and sends once", async () => {
  const run = await openPending("sleep", "30m", "real");
  await run.choose("Sleep Now…");
  expect(run.text.split("\n")[0]).toBe("Sleep now?");
  expect(await outcomes()).toEqual([]);
  await confirm(run);
  expect(await until(() => run.hud)).toBe("Going to sleep…");
  expect((await ended()).outcome).toBe("sent");
  expect(mac.events()).toEqual(["aevt/slep"]);
});

test("Now ignores a held Enter", async () => {
  const run = await openPending();
  await run.choose("Restart Now…");
  for (let press = 0; press < 10; press++) await run.pass(100).then(run.enter);
  expect(run.text.split("\n")[0]).toBe("Restart now?");
  expect(await outcomes()).toEqual([]);
});

test("a Now that went unanswered does not act when the timer's process resumes", async () => {
  const run = await openPending("sleep", "30m", "real");
  const [waiter] = mac.waiters();
  process.kill(waiter, "SIGSTOP");
  await run.choose("Sleep Now…");
  await confirm(run);
  await until(() => run.text.includes("did not answer"));
  await run.pass(100);
  process.kill(waiter, "SIGCONT");
  await run.pass(1000);
  expect(mac.events()).toEqual([]);
  expect(await outcomes()).toEqual([]);
});

test("Now does not claim a send that macOS refused", async () => {
  const run = await openPending("restart", "30m", "real");
  mac.failStep("send", -600);
  await run.choose("Restart Now…");
  await confirm(run);
  expect(await until(() => run.text)).toMatch(/^Could not restart[^]*-600/);
  expect(run.actions).toEqual(["Close Window"]);
});

test("a Now that times out is worded as any timeout is", async () => {
  const run = await openPending("restart", "30m", "real");
  mac.failStep("send", -1712);
  await run.choose("Restart Now…");
  await confirm(run);
  expect(await until(() => run.text)).toMatch(/^No answer from macOS\n\nmacOS did not answer in time/);
  expect(run.actions).toEqual(["Close Window"]);
});

test("Cancel Timer says so when there is nothing to cancel", async () => {
  expect(await cancel()).toBe("No timer is pending.");
});

test("our commands refresh the menu bar, and work when it is switched off", async () => {
  const run = await launch("sleep", { when: "1h" });
  await until(() => run.hud);
  expect(run.effects[0].options).toEqual({ name: "timer-menu-bar", type: "background" });
  expect(await setInRaycast("sleep", "2h", { enabled: [] })).toMatch(/^Sleep /);
  expect((await launch("cancel-timer")).effects.map(({ effect }) => effect)).toEqual(["launch", "hud", "result"]);
});

describe("the menu bar", () => {
  test("on a fresh install the user is told, and one action turns it on", async () => {
    const run = await launch("sleep", { when: "1h", raycast: { isActivated: false } });
    await until(() => run.text.includes("menu bar can’t show this until"));
    expect(run.actions.slice(0, 2)).toEqual(["Close Window", "Snooze 15 Minutes"]);
    await run.choose("Show in Menu Bar");
    expect(run.last("launch").options).toEqual({ name: "timer-menu-bar", type: "userInitiated" });
  });

  test("if Raycast will not start it, the user is told what to do", async () => {
    const launchError = 'Command "timer-menu-bar" must be activated before it can be run';
    const run = await launch("sleep", { when: "1h", raycast: { launchError } });
    await until(() => run.actions.includes("Show in Menu Bar"));
    await run.choose("Show in Menu Bar");
    expect(JSON.stringify(run.last("toast"))).toContain("Enable Timer in Menu Bar");
  });

  test.each([
    ["canceled", cancel],
    ["stopped", () => (process.kill(mac.waiters()[0], "SIGKILL"), ended())],
  ])("its first frame and root search show the timer, until it is %s", async (_, end) => {
    await setTimer("sleep", "1h");
    const { text } = await openMenuBar();
    const again = await openMenuBar();
    expect([again.frames[0], again.last("subtitle").value]).toMatchObject([
      { markdown: text, isLoading: true },
      expect.stringMatching(/^Sleep .*at \d/),
    ]);
    await end();
    const after = await openMenuBar();
    expect(after.frames[0].markdown).toBe("");
    expect(after.last("subtitle")).toEqual({ effect: "subtitle", value: undefined });
  });

  test("a snooze counts even if Raycast unloads the command at once", async () => {
    await setTimer("sleep", "1h");
    const { at } = (await pending()).trigger;
    await (await openMenuBar({ raycast: { unloadsAfterAction: true } })).choose("Snooze 15 Minutes");
    expect((await pending()).trigger.at).toBe(at + 15 * MINUTE);
  });

  test("a cancel counts even if Raycast unloads the command at once", async () => {
    await setTimer("sleep", "1h");
    const run = await openMenuBar({ raycast: { unloadsAfterAction: true } });
    await run.choose("Cancel Timer");
    expect(run.ended).toBe(true);
    expect(await outcomes()).toEqual(["cancelled"]);
  });

  test("no two of its items are alike, so each Cancel is for its own timer", async () => {
    for (const action of ["notify", "notify", "sleep"]) await setTimer(action, "after Notes quits");
    const run = await openMenuBar();
    expect(run.actions).toEqual([...new Set(run.actions)]);
    await run.choose(run.actions.findIndex((title) => /^Cancel Only/.test(title)));
    await until(() => run.hud);
    expect((await status()).timers.map(({ action }) => action)).toEqual(["notify", "notify"]);
  });

  test("its title is a name, and it offers no snooze where there is nothing to put off", async () => {
    await Promise.all([setTimer("keep-awake", "until I stop it"), setTimer("notify", "after Notes quits")]);
    const run = await openMenuBar();
    expect(run.text).toMatch(/^(Keep Awake|Notify)$/);
    expect(run.actions.filter((title) => /Snooze|Extend/.test(title))).toEqual([]);
  });

  test.each(["commandMode", "entryPointMode"])("it knows itself by %s, and launches nothing", async (modeName) => {
    await setTimer("sleep", "1h");
    const run = await openMenuBar({ raycast: { modeName, enabled: ["timer-menu-bar"] } });
    await run.choose("Cancel Timer");
    await until(() => run.hud);
    expect(run.last("launch")).toBeUndefined();
  });

  test("is hidden when nothing is pending", async () => {
    expect((await openMenuBar()).frame.kind).toBe("nothing");
  });

  test("shows the time left, and in its menu the end time, without starting a process", async () => {
    await setTimer("shut-down", "tomorrow 9:30 am", { keepAwake: false });
    const calls = mac.calls().length;
    const run = await openMenuBar();
    expect(run.text).toMatch(/^Shut Down in \d+h( \d+m)?$/);
    expect(mac.calls().length).toEqual(calls);
    expect(run.actions).toContain("Shut Down tomorrow at 9:30 AM");
  });

  test("snoozes and cancels", async () => {
    await setTimer("sleep", "1h");
    const { at } = (await pending()).trigger;
    const run = await openMenuBar();
    await run.choose("Snooze 15 Minutes");
    await until(() => run.hud);
    expect((await pending()).trigger.at).toBe(at + 15 * MINUTE);
    await run.choose("Cancel Timer");
    await until(() => run.frame.kind === "nothing");
    expect(await outcomes()).toEqual(["cancelled"]);
  });

  test.each(["Cancel Timer", "Snooze 15 Minutes"])("a stale %s leaves a newer timer alone", async (item) => {
    await setTimer("sleep", "1h");
    const run = await openMenuBar();
    await setTimer("restart", "2h");
    const before = await pending();
    await run.choose(item);
    expect(await until(() => run.hud)).toBe("That timer is no longer pending. The Sleep timer was replaced.");
    expect(await pending()).toEqual(before);
  });
});
