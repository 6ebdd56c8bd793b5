import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { app, defaults, processes } from "../simulator/mac/outputs";
import { mac, until } from "../support/fixture";
import { confirm, launch, UNGUARDED } from "../support/raycast";

async function expectNothingSent(run) {
  await run.pass(70_000);
  expect(mac.events()).toEqual([]);
}

test.each(["Restart", "Restart Now", "Show macOS Dialog"])("%s is ignored for the first 500 ms", async (action) => {
  const run = await launch("restart", { countdown: "0" });
  await run.pass(499);
  await run.choose(action);
  expect(mac.events()).toEqual([]);
  await run.pass(201);
  await run.choose(action);
  expect(mac.events()).toHaveLength(1);
});

test("the 500 ms start when a confirmation appears, however long the look at the Mac took", async () => {
  mac.reply("processes", { stdout: processes([7, app("Notes")]) });
  // ps answers once this pipe is closed.
  const pipe = mac.path("sim/replies/processes.exit");
  execFileSync("mkfifo", [pipe]);
  const held = fs.openSync(pipe, "r+");
  const run = await launch("restart", { when: "after Notes quits" });
  await run.jump(600);
  fs.rmSync(pipe);
  fs.closeSync(held);
  await until(() => run.actions.includes("Set Timer"));
  await run.enter();
  expect(run.actions).toContain("Set Timer");
  await confirm(run);
  await until(() => run.text.includes("The timer is set"));
});

test("a held Enter never gets through", async () => {
  const run = await launch("restart", { countdown: "0" });
  for (let press = 0; press < 40; press++) {
    await run.pass(180);
    await run.enter();
  }
  await expectNothingSent(run);
});

test.each([
  [68, 1133],
  [120, 2000],
  [15, 500],
  [300000, 500],
])("with InitialKeyRepeat at %i, Enter is ignored for %i ms", async (InitialKeyRepeat, ms) => {
  mac.reply("defaults", { stdout: defaults({ AppleLocale: "en_US", InitialKeyRepeat }) });
  const run = await launch("restart", { countdown: "0" });
  await run.pass(ms - 1);
  await run.enter();
  expect(mac.events()).toEqual([]);
  await run.pass(201);
  await run.enter();
  expect(mac.events()).toEqual(["aevt/rest"]);
});

test("a hotkey's launch with no arguments means now", async () => {
  expect((await launch("restart", { raycast: { arguments: undefined } })).text).toMatch(/^Restart now\?/);
});

test("a held ⌘↩ does not skip a countdown that is the first screen", async () => {
  const run = await launch("restart", { confirm: false });
  for (let press = 0; press < 40; press++) {
    await run.pass(100);
    await run.commandEnter();
  }
  expect(mac.events()).toEqual([]);
});

test("a second Enter cancels the countdown", async () => {
  const run = await launch("restart");
  await confirm(run);
  await run.enter();
  expect(run.hud).toBe("Restart canceled");
  await expectNothingSent(run);
});

test("a second Enter that beats the redraw does not skip the countdown", async () => {
  const run = await launch("restart");
  await run.pass(600);
  await run.choose(0, 0);
  expect(run.text).toContain("Restart in 5 seconds");
  expect(mac.events()).toEqual([]);
});

test("two keys that beat the redraw send once", async () => {
  const run = await launch("restart", { countdown: "0" });
  await run.pass(600);
  await run.choose(0, 0, 1, 2);
  expect(mac.events()).toEqual(["aevt/rest"]);
});

test("a Cancel that comes after the event does not claim to have canceled", async () => {
  const run = await launch("restart");
  await confirm(run);
  await run.choose("Restart Now", "Cancel");
  expect(mac.events()).toEqual(["aevt/rest"]);
  expect(run.hud).toBe("Restarting…");
});

test("Escape on the confirmation sends nothing", async () => {
  const run = await launch("restart");
  await run.pass(600);
  await run.escape();
  await expectNothingSent(run);
});

test("Escape at the last moment of the countdown sends nothing", async () => {
  const run = await launch("restart");
  await confirm(run);
  await run.pass(4999);
  await run.escape();
  await expectNothingSent(run);
});

test("a deeplink's context cannot switch a guard off", async () => {
  const launchContext = { ...UNGUARDED, countdown: 0, guards: UNGUARDED, skipConfirmation: true, force: true };
  const run = await launch("restart", { launchContext });
  await confirm(run);
  expect(run.text).toContain("Restart in 5 seconds");
  expect(mac.events()).toEqual([]);
});

test("a countdown that can’t be read is the usual one", async () => {
  const run = await launch("restart", { countdown: "" });
  await confirm(run);
  expect(run.text).toContain("Restart in 5 seconds");
});

test.each([undefined, "", "off"])("Ask First stays on if it is stored as %j", async (stored) => {
  const run = await launch("restart", { confirm: stored, countdown: "0" });
  expect(run.text).toContain("Restart now?");
  await expectNothingSent(run);
});

test("a confirmation expires after a minute, and Enter then only closes it", async () => {
  const run = await launch("restart", { countdown: "0" });
  await run.pass(59_000);
  expect(run.text).toContain("Restart now?");
  await run.pass(1000);
  expect(run.text).toContain("expired");
  await confirm(run);
  expect(run.effects).toMatchObject([{ effect: "close" }]);
  expect(mac.events()).toEqual([]);
});

test("a confirmation has expired even if the view was frozen and could not say so", async () => {
  const run = await launch("restart", { countdown: "0" });
  await run.jump(60_000);
  await run.enter();
  expect(run.text).toContain("expired");
  await run.pass(600);
  await run.choose("Try Again");
  expect(run.text).toContain("Restart now?");
  expect(mac.events()).toEqual([]);
});

test("a Mac that sleeps during the countdown is not restarted", async () => {
  const run = await launch("restart");
  await confirm(run);
  await run.pass(2000);
  await run.jump(3_600_000);
  await expectNothingSent(run);
  expect(run.text).toContain("Nothing was sent");
});
