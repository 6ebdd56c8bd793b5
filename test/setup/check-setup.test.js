import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { assertions } from "../simulator/mac/outputs";
import { mac, until } from "../support/fixture";
import { launch } from "../support/raycast";
import { outcomes, pending, setTimer } from "../support/timers";

const reportOf = (run) => run.frame.actions.find(({ title }) => title === "Copy Report").value;
const failures = (run) => reportOf(run).match(/(?<=^FAILED ).*?(?=:)/gm) ?? [];

async function check(options) {
  const run = await launch("check-setup", { clock: "real", ...options });
  await until(() => !run.frame.isLoading);
  return run;
}

test("on a healthy Mac everything passes, and an event is built but not sent", async () => {
  const run = await check();
  expect(failures(run)).toEqual([]);
  expect(run.text).toMatch(/Route: Through the addon[^]*Script Editor/);
  expect(mac.events()).toEqual([]);
  expect(mac.descriptors().created > 0).toBe(true);
  expect(mac.descriptors().left).toBe(0);
});

test.each([
  ["sessions", "Login sessions (ioreg)"],
  ["idle", "Idle time (ioreg)"],
  ["battery", "Battery (pmset)"],
  ["assertions", "Busy apps (pmset)"],
  ["backup", "Time Machine (tmutil)"],
  ["processes", "Processes (ps)"],
  ["network", "Network (netstat)"],
  ["disks", "Disks (ioreg)"],
  ["wake", "Dark wake (pmset)"],
  ["defaults", "Clock format (defaults)"],
])("output for %s that is not understood fails that check alone", async (key, title) => {
  mac.reply(key, { stdout: "Something new\n" });
  expect(failures(await check())).toEqual([title]);
});

test("a copy with no addon reports that as normal", async () => {
  rmSync(mac.path("power.node"));
  const run = await check();
  expect(failures(run)).toEqual([]);
  expect(run.text).toMatch(/which is normal[^]*Route: Through osascript/);
});

test("a report of things gone wrong names no user, app or file", async () => {
  writeFileSync(join(mac.downloads, "secret.part"), "");
  mac.reply("assertions", { stdout: assertions([7, "Secret", "secret"]) });
  rmSync(mac.path("power.node"));
  writeFileSync(mac.path("power.node"), "not a library");
  writeFileSync(join(mac.downloads, "../Library"), "");
  const run = await check({ windows: "follow" });
  expect(failures(run)).toEqual(["Addon", "State folder"]);
  expect(reportOf(run)).toContain("System Events to restart and shut down, otherwise osascript");
  expect(reportOf(run)).not.toMatch(/secret|Sam|Notes|mac é|tmp/i);
});

test("the test timer warns, notifies, sends nothing, and leaves a pending timer alone", async () => {
  await setTimer("restart", "1h");
  const before = await pending();
  const run = await check();
  await run.choose("Run Test Timer");
  await until(() => reportOf(run).includes("Test timer"), 40_000);
  expect(failures(run)).toEqual([]);
  expect(mac.dialogs()).toMatchObject([{ text: expect.stringContaining("Nothing will be sent"), seconds: 10 }]);
  expect(mac.notifications()).toEqual([expect.stringContaining("test timer")]);
  expect(mac.events()).toEqual([]);
  expect(await pending()).toEqual(before);
  expect(await outcomes()).toEqual([]);
});

test("the test timer fails if its warning can't be shown", async () => {
  mac.failScript("dialog", -1713);
  const run = await check();
  await run.choose("Run Test Timer");
  await until(() => failures(run).includes("Test timer"));
});
