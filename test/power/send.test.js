import { rmSync, writeFileSync } from "node:fs";
import { mac, until } from "../support/fixture";
import { confirm, launch, UNGUARDED } from "../support/raycast";

async function failure(command, preferences) {
  const run = await launch(command, { ...UNGUARDED, ...preferences });
  await until(() => run.text);
  return run;
}

test.each([
  ["address", "addressing loginwindow", 0],
  ["create", "creating the event", 1],
  ["send", "sending the event", 3],
])("a failure at the %s step is shown, leaks nothing and is not repeated", async (step, words, created) => {
  mac.failStep(step, -108);
  const run = await failure("restart");
  await run.pass(70_000);
  expect(run.text).toContain("Could not restart");
  expect(run.text).toContain(`(Error -108, ${words})`);
  expect(mac.descriptors()).toEqual({ created, left: 0 });
  expect(mac.calls("loginwindow")).toEqual([]);
  expect(mac.events()).toEqual([]);
});

test.each([
  [-1743, /denied.*Allow it in System Settings/],
  [-1744, /needs your permission.*Try again/],
  [-1742, /out of reach.*Apple menu/],
  [-10004, /privilege.*administrator/],
  [-600, /not running.*logged in/],
  [-609, /went away.*try again/],
  [-1712, /may still act.*Wait/],
  [-1708, /does not handle.*Apple menu/],
  [-128, /canceled.*Try again/],
])("status %d is explained, with the next step", async (status, words) => {
  mac.failStep("send", status);
  const run = await failure("restart");
  expect(run.text).toMatch(words);
  expect(run.actions.includes("Try Again")).toBe(status !== -1712);
});

test("Try Again works, but not by reflex", async () => {
  mac.failStep("send", -609);
  const run = await failure("sleep");
  mac.failStep("send", 0);
  await run.enter();
  expect(mac.events()).toEqual([]);
  await confirm(run);
  expect(mac.events()).toEqual(["aevt/slep"]);
});

test("Try Again goes back through the guards", async () => {
  mac.failStep("send", -609);
  const run = await launch("restart", { countdown: "0" });
  await confirm(run);
  mac.failStep("send", 0);
  await confirm(run);
  expect(run.text).toContain("Restart now?");
  expect(mac.events()).toEqual([]);
});

test.each([
  ["missing", () => rmSync(mac.path("power.node"))],
  ["corrupt", () => writeFileSync(mac.path("power.node"), "not a library")],
])("when the addon is %s, osascript sends the same event", async (_, damage) => {
  damage();
  const run = await launch("log-out", UNGUARDED);
  expect(await until(() => run.hud)).toBe("Logging out…");
  expect(mac.received()).toEqual([{ event: "aevt/rlgo", route: "loginwindow" }]);
});

test("when neither route exists, the error says so", async () => {
  rmSync(mac.path("power.node"));
  rmSync(mac.path("usr/bin/osascript"));
  expect((await failure("restart")).text).toContain("osascript could not be started");
});

test.each([
  ["restart", "aevt/rest", "system-events"],
  ["shut-down", "aevt/shut", "system-events"],
  ["log-out", "aevt/rlgo", "addon"],
  ["sleep", "aevt/slep", "addon"],
])("with windows: follow, %s sends %s through %s", async (command, event, route) => {
  const run = await launch(command, { ...UNGUARDED, windows: "follow" });
  await until(() => run.hud);
  expect(mac.received()).toMatchObject([{ event, route }]);
});

test("a denied permission offers the Automation pane, in any language", async () => {
  mac.failScript("system-events", -1743);
  const run = await failure("restart", { windows: "follow" });
  await run.choose("Open Automation Settings");
  expect(run.effects).toEqual([
    { effect: "open", value: "x-apple.systempreferences:com.apple.preference.security?Privacy_Automation" },
  ]);
  expect(mac.events()).toEqual([]);
});

test("a tool's error stays text in Markdown", async () => {
  mac.reply("system-events", { exit: 1, stderr: "![x](http://a/b.png) <img> **b**\n# c" });
  const run = await failure("restart", { windows: "follow" });
  expect(run.text).toContain("![x](http://a/b.png) <img> **b** # c");
  expect(run.frame.markdown).not.toMatch(/[[<*]|:\/\//);
});

// On a Mac, leaving the sysroot out would restart it.
(process.platform === "darwin" ? test.skip : test)("off macOS, the error says so", async () => {
  const run = await failure("restart", { env: { POWER_COMMANDS_SYSROOT: "" } });
  expect(run.text).toContain("only works on macOS");
});
