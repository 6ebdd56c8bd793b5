import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { ACTIONS } from "../../extension/power/actions";
import * as outputs from "../simulator/mac/outputs";
import { commandOf } from "../simulator/mac/processes";
import * as alfred from "../support/alfred";
import { cli, skewedClock } from "../support/cli";
import { mac, until } from "../support/fixture";
import { cancel, setInRaycast } from "../support/raycast";
import { fired, MINUTE, outcomes, pending, setTimer } from "../support/timers";

const { info, objectsOf, run, type } = alfred;
const HOMEBREW = "/opt/homebrew/bin/node";
const NO_QUESTION = { restart_confirm: "0" };

beforeEach(() => {
  alfred.importWorkflow();
  alfred.installNode(HOMEBREW);
});

async function confirm(button) {
  await until(() => mac.openDialog()?.buttons.includes(button));
  await sleep(600);
  await mac.press(button);
}

describe("the workflow's file", () => {
  test("it carries the committed addon and the timer's script", () => {
    for (const name of ["assets/power.node", "assets/timer.cjs"]) {
      expect(readFileSync(name).equals(alfred.files[name])).toBe(true);
    }
  });

  test("every action has a keyword and a blank hotkey, and every object is reached", () => {
    expect(objectsOf("input.scriptfilter").map(({ config }) => alfred.keywordOf(config))).toEqual(
      "restart shutdown sleep logout lockscreen sleepdisplays screensaver keepawake notify powertimer".split(" "),
    );
    for (const label of [...ACTIONS.map(({ title }) => title), "Cancel Timer"]) {
      expect(alfred.hotkey(label).config).toMatchObject({ hotkey: 0, hotmod: 0, argument: 0 });
    }
    const triggers = [...objectsOf("input.scriptfilter"), ...objectsOf("trigger.hotkey")];
    const reached = triggers.flatMap((trigger) => [trigger, alfred.next(trigger), alfred.next(alfred.next(trigger))]);
    expect(new Set(reached).size).toBe(info.objects.length);
    expect(Object.keys(info.uidata).sort()).toEqual(info.objects.map(({ uid }) => uid).sort());
  });

  test("no script has the query pasted into it, or waits its turn", () => {
    for (const { config } of [...objectsOf("input.scriptfilter"), ...objectsOf("action.script")]) {
      expect(config).toMatchObject({ type: 0, scriptargtype: 1, script: expect.not.stringContaining("{query}") });
    }
    for (const { config } of objectsOf("action.script")) expect(config.concurrently).toBe(true);
  });

  test("the names that a user's hotkeys and choices hang on stay as they are", () => {
    expect(info.bundleid).toBe("power-commands");
    expect(alfred.hotkey("Restart").uid).toBe("3841ADC8-EBF0-3D64-D139-CEFFA86843B1");
    expect(info.userconfigurationconfig.map(({ variable }) => variable)).toEqual(
      expect.arrayContaining(
        "windows warning keepAwake restart_confirm restart_countdown shut_down_confirm shut_down_countdown".split(" "),
      ),
    );
  });
});

describe("as you type", () => {
  test.each([
    ["", /^Shut down now$/],
    ["90", /^Shut down to\w+ at \d+:\d\d [AP]M, in 1 h 30 min$/],
    ["when notes quits", /^Shut down after Notes quits$/],
  ])("“%s” shows what it comes to, and does nothing yet", async (query, title) => {
    const [row, ...more] = await type("shutdown", query);
    expect([row, more]).toMatchObject([{ title: expect.stringMatching(title), valid: true }, []]);
    expect(existsSync(`${alfred.folder()}/${row.icon.path}`)).toBe(true);
    expect(mac.events()).toEqual([]);
    expect(await pending()).toBeUndefined();
  });

  test("an unfinished phrase gets completions, which fill the field and can't act", async () => {
    const rows = await type("sleep", "when No");
    expect(rows).toContainEqual(
      expect.objectContaining({ title: "Sleep when Notes quits", autocomplete: "when Notes quits" }),
    );
    expect(rows.filter(({ valid }) => valid)).toEqual([]);
    expect(rows.map(({ title }) => title)).not.toContain("Not Understood");
  });

  test("a whole phrase that can't be set gets the reason, and is not said to be misunderstood", async () => {
    expect((await type("sleep", "when downloads finish"))[0]).toMatchObject({
      title: "That Can’t Be Set",
      subtitle: "No download is in progress in the Downloads folder.",
    });
  });

  test.each(["when d", "tomorrow", "11pm an", "weekdays", "23:"])(
    "“%s” is only half typed, and shows no error",
    async (query) => {
      const rows = await type("sleep", query);
      expect(rows.length).toBeGreaterThan(0);
      for (const row of rows) expect(row).toMatchObject({ title: expect.stringMatching(/^Sleep /), valid: false });
    },
  );

  test("a second reading has a row of its own", async () => {
    expect(await type("sleep", "11")).toMatchObject([
      { title: expect.stringMatching(/in 11 min$/), valid: true },
      { title: expect.stringMatching(/^Sleep .*at 11:00 [AP]M$/), valid: true, arg: expect.stringMatching(/ at 11$/) },
    ]);
  });

  test.each([
    ["930", "could be minutes or a time of day"],
    ["after Nots quits", "Did you mean “after Notes quits”?"],
    ["--version", "is not a delay"],
    ['"; touch ran; $(touch ran) `touch ran` \\', "is not a delay"],
  ])("“%s” shows why it is refused, and can't be chosen", async (query, reason) => {
    const [row] = await type("sleep", query);
    expect(row).toMatchObject({ valid: false, subtitle: expect.stringContaining(reason) });
    expect(existsSync(`${alfred.folder()}/ran`)).toBe(false);
  });
});

describe("a Return that beats the filter", () => {
  test.each([
    ["", "90"],
    ["9", "90"],
    ["90", ""],
  ])("the row for “%s” does nothing once “%s” is typed, and says so", async (drawn, typed) => {
    const [stale] = await type("sleep", drawn);
    // The later filter never gets as far as drawing anything.
    await type("sleep", typed, mac.preload("process.exit()"));
    expect(await stale.choose()).toContain("typed before, so nothing was done");
    expect(mac.events()).toEqual([]);
    expect(await pending()).toBeUndefined();
  });

  test("a hotkey works whatever was typed last", async () => {
    await type("sleep", "90");
    expect(await alfred.pressHotkey("Sleep")).toBe("Going to sleep…");
  });
});

test("a keystroke starts Node once", async () => {
  rmSync(mac.path(HOMEBREW));
  writeFileSync(
    mac.path(HOMEBREW),
    `#!/bin/sh\necho >>"$POWER_COMMANDS_SYSROOT/starts"\nexec "${process.execPath}" "$@"\n`,
    { mode: 0o755 },
  );
  await type("sleep", "90");
  expect(readFileSync(mac.path("starts"), "utf8")).toBe("\n");
});

test("a keyword can be changed in the configuration", async () => {
  expect(await type("zz", "", { sleep_keyword: "zz" })).toMatchObject([{ title: "Sleep now" }]);
});

test("text with a second reading gets a second row", async () => {
  const [, other] = await type("sleep", "1:30");
  expect(other.title).toBe("Sleep in 1 h 30 min");
  expect(await other.choose()).toMatch("in 1 h 30 min");
});

describe("acting now", () => {
  test("restart asks, counts down and only then sends", async () => {
    mac.reply("backup", { stdout: outputs.backup("0.42") });
    const notification = run("restart", "", { restart_countdown: "3" });
    await confirm("Restart");
    await until(() => mac.dialogs().length === 2);
    expect(mac.events()).toEqual([]);
    expect(mac.dialogs()).toMatchObject([
      { text: expect.stringMatching(/^Restart now\?[^]*reopen[^]*42% done/), defaultButton: "", seconds: 60 },
      { text: expect.stringMatching(/^Restart in 3 seconds/), defaultButton: "Cancel", seconds: 3 },
    ]);
    expect(await notification).toBe("Restarting…");
    expect(mac.events()).toEqual(["aevt/rest"]);
  });

  test.each([
    ["Sleep", "aevt/slep"],
    ["Lock Screen", "lock-screen"],
    ["Sleep Displays", "sleep-displays"],
    ["Screen Saver", "screen-saver"],
  ])("the hotkey for %s acts at once", async (label, event) => {
    await alfred.pressHotkey(label);
    expect(mac.events()).toEqual([event]);
    expect(mac.dialogs()).toEqual([]);
  });

  test.each([
    ["confirmation", {}],
    ["countdown", NO_QUESTION],
  ])("Cancel in the %s sends nothing", async (_, variables) => {
    const notification = alfred.pressHotkey("Restart", variables);
    await mac.press("Cancel");
    expect(await notification).toBe("Canceled. Nothing was sent.");
    expect(mac.events()).toEqual([]);
  });

  test.each([
    ["confirmation", { restart_countdown: "0" }],
    ["countdown", NO_QUESTION],
  ])("a %s that can't be shown sends nothing", async (_, variables) => {
    mac.failScript("dialog", -1713);
    expect(await run("restart", "", variables)).toMatch("could not be shown");
    expect(mac.events()).toEqual([]);
  });

  test("a countdown's Cancel counts for as long as its dialog is there, even past its seconds", async () => {
    const notification = alfred.pressHotkey("Restart", { ...NO_QUESTION, restart_countdown: "1" });
    const { pid } = await until(() => mac.openDialog());
    process.kill(pid, "SIGSTOP");
    await new Promise((resolve) => setTimeout(resolve, 2200));
    mac.write(`answer-${pid}`, "Cancel");
    process.kill(pid, "SIGCONT");
    expect(await notification).toBe("Canceled. Nothing was sent.");
    expect(mac.events()).toEqual([]);
  });

  test("a confirmation that the Mac slept through has expired", async () => {
    const notification = run("restart", "", { restart_countdown: "0", ...skewedClock() });
    await until(() => mac.openDialog());
    mac.write("skew", String(MINUTE));
    await mac.press("Restart");
    expect(await notification).toMatch("left for a minute");
    expect(mac.events()).toEqual([]);
  });

  test("a countdown that the Mac slept through closes, and sends nothing", async () => {
    const notification = run("restart", "", { ...NO_QUESTION, restart_countdown: "30", ...skewedClock() });
    await until(() => mac.openDialog());
    mac.write("skew", String(MINUTE));
    expect(await notification).toMatch("Your Mac slept");
    expect(mac.events()).toEqual([]);
    expect(mac.openDialog()).toBeUndefined();
  });

  test("a variable that is unreadable leaves its guard on", async () => {
    const notification = run("restart", "", { restart_confirm: "", restart_countdown: "soon" });
    await confirm("Restart");
    await until(() => mac.dialogs()[1]);
    await mac.press("Cancel");
    expect(await notification).toMatch("Canceled");
    expect(mac.dialogs()[1].seconds).toBe(5);
  });

  test("a hotkey that is pressed twice acts once, and works again afterwards", async () => {
    const both = await Promise.all([1, 2].map(() => alfred.pressHotkey("Sleep", { sleep_countdown: "3" })));
    expect(both.sort()).toEqual(["Going to sleep…", "Sleep is already under way, so it was not started again."]);
    expect(mac.events()).toEqual(["aevt/slep"]);
    await alfred.pressHotkey("Sleep");
    expect(mac.events()).toEqual(["aevt/slep", "aevt/slep"]);
  });

  test("neither a run that was killed nor a state folder that is unusable blocks the next", async () => {
    const killed = alfred.startScript(alfred.next(alfred.hotkey("Sleep")), "", { sleep_countdown: "3" });
    await until(() => mac.openDialog());
    killed.child.kill("SIGKILL");
    await killed.done;
    expect(await alfred.pressHotkey("Sleep")).toBe("Going to sleep…");
    rmSync(mac.state, { recursive: true });
    writeFileSync(mac.state, "");
    expect(await alfred.pressHotkey("Sleep")).toBe("Going to sleep…");
    expect(mac.events().length).toBe(2);
  });

  test("a refusal by macOS reaches the notification", async () => {
    mac.failScript("system-events", -1743);
    expect(await run("restart", "", { ...NO_QUESTION, restart_countdown: "0", windows: "follow" })).toContain(
      "Automation",
    );
  });
});

describe("timers", () => {
  test("a timer from here outlasts its script, and fires", async () => {
    expect(await run("sleep", "3s")).toMatch(/^Sleep to\w+ at /);
    expect(await fired()).toEqual(["aevt/slep"]);
  });

  test("a timer is confirmed, says what it replaces, and shows in the other fronts", async () => {
    await setTimer("sleep", "2h");
    const [row] = await type("logout", "1h", { keepAwake: "0" });
    expect(row.subtitle).toMatch(/^Replaces: Sleep/);
    const notification = row.choose();
    await confirm("Set Timer");
    expect(await notification).toMatch(/^Log out .*in 1 h\nReplaces: Sleep/);
    await until(() => !mac.isKeptAwake());
    expect((await cli("status")).stdout).toMatch(/^Log out /);
    expect(await cancel()).toMatch(/^Canceled: Log out/);
  });

  test("a timer from Raycast is shown, snoozed and canceled, and a habitual Return does neither", async () => {
    await setInRaycast("restart", "1h");
    const { at } = (await pending()).trigger;
    const [first, snooze, cancelRow] = await type("powertimer");
    expect(first).toMatchObject({ title: expect.stringMatching(/^Restart to/), valid: false });
    expect(await snooze.choose()).toMatch(/^Snoozed/);
    await run("powertimer", "1,5h");
    expect((await pending()).trigger.at).toBe(at + 105 * MINUTE);
    expect((await type("powertimer", "11pm"))[0]).toMatchObject({ valid: false });

    await type("powertimer");
    expect(await cancelRow.choose()).toMatch(/^Canceled: Restart/);
    expect(await type("powertimer")).toMatchObject([
      { title: "No timer is pending.", valid: false },
      { title: "Restart: canceled", valid: false },
    ]);
  });

  test("a stale row leaves a newer timer alone, and the hotkey cancels whichever is pending", async () => {
    await cli("restart 1h --yes");
    const [, ...stale] = await type("powertimer");
    await cli("sleep 2h --yes");
    const before = await pending();
    for (const row of stale) expect(await row.choose()).toContain("no longer pending");
    expect(await pending()).toEqual(before);
    expect(await alfred.pressHotkey("Cancel Timer")).toMatch(/^Canceled: Sleep/);
    expect(await outcomes()).toEqual(["cancelled", "replaced"]);
  });
});

describe("finding Node", () => {
  beforeEach(() => rmSync(mac.path(HOMEBREW)));

  test.each([
    "/path/node",
    "/usr/local/bin/node",
    "/opt/local/bin/node",
    "/opt/homebrew/opt/node@22/bin/node",
    "~/.nvm/versions/node/v22.14.0/bin/node",
    "~/Library/Application Support/fnm/node-versions/v22.14.0/installation/bin/node",
    "~/.volta/tools/image/node/22.14.0/bin/node",
    "~/Library/Application Support/com.raycast.macos/NodeJS/runtime/22.14.0/bin/node",
    "~/.asdf/installs/nodejs/22.14.0/bin/node",
    "~/.local/share/mise/installs/node/22.14.0/bin/node",
  ])("it is found at %s, past one that is too old", async (path) => {
    alfred.installNode(HOMEBREW, "v18.20.0");
    alfred.installNode(path.replace("~", homedir()));
    expect(await type("sleep")).toMatchObject([{ title: "Sleep now" }]);
  });

  describe("where only the login shell knows it", () => {
    const timesAsked = () => readFileSync(mac.path("sim/asked"), "utf8").split("\n").length - 1;
    /** A login shell that runs a profile, and then its command with one folder as its PATH. */
    function logInWith(folder, profile = "printf 'Welcome! See /etc/node\\nno newline'") {
      mac.env.SHELL = "/bin/own-shell";
      const script = `#!/bin/bash
        [[ $1 == -ilc ]] && echo >>"$POWER_COMMANDS_SYSROOT/sim/asked" || exit
        ${profile}
        PATH=$POWER_COMMANDS_SYSROOT${folder} exec /bin/bash --norc -c "$2"`;
      writeFileSync(mac.path("bin/own-shell"), script, { mode: 0o755 });
    }

    test("it is found past a greeting, remembered, and forgotten once it is gone", async () => {
      alfred.installNode("/nix/one/bin/node");
      logInWith("/nix/one/bin");
      expect(await type("sleep")).toMatchObject([{ title: "Sleep now" }]);
      expect([await type("sleep"), timesAsked()]).toMatchObject([[{ title: "Sleep now" }], 1]);

      rmSync(mac.path("nix/one"), { recursive: true });
      alfred.installNode("/nix/two/bin/node");
      logInWith("/nix/two/bin");
      await alfred.pressHotkey("Sleep");
      expect(mac.events()).toEqual(["aevt/slep"]);
      expect(timesAsked()).toBe(2);
    });

    test("a shell that hangs is ended, and is not asked again at the next key", async () => {
      logInWith("/nowhere", 'echo $$ >"$POWER_COMMANDS_SYSROOT/sim/shell"; exec /bin/sleep 100');
      for (const query of ["1", "11"]) expect((await type("sleep", query))[0].title).toContain("needs Node.js");
      expect(timesAsked()).toBe(1);
      expect(commandOf(Number(readFileSync(mac.path("sim/shell"), "utf8")))).toBeUndefined();
    });

    test("it is not asked while a known place has one", async () => {
      alfred.installNode(HOMEBREW);
      logInWith("/nowhere");
      await type("sleep");
      expect(existsSync(mac.path("sim/asked"))).toBe(false);
    });
  });

  test.each([undefined, "v20.15.1", "v21.7.3", "v22.2.0", "broken"])(
    "with %s, it says what to install",
    async (version) => {
      if (version) alfred.installNode(HOMEBREW, version);
      expect(await type("sleep")).toEqual([
        {
          title: expect.stringContaining("needs Node.js"),
          subtitle: expect.stringContaining("brew install"),
          valid: false,
        },
      ]);
      expect(await alfred.pressHotkey("Sleep")).toMatch("nodejs.org");
      expect(mac.events()).toEqual([]);
    },
  );
});
