import { readFileSync } from "node:fs";
import { ACTIONS, getAction } from "../../extension/power/actions";
import { parseSnooze, parseWhen, readFor } from "../../extension/when";
import * as outputs from "../simulator/mac/outputs";
import { cli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { launch, UNGUARDED } from "../support/raycast";
import { ended, fired, MINUTE, outcomes, pending, SECOND, setTimer } from "../support/timers";

const built = JSON.parse(readFileSync("dist/package.json", "utf8"));

async function call(tool, input = {}, preferences) {
  const run = await launch(`tools/${tool}`, { input, clock: "real", ...preferences });
  const { options: result, value: error } = run.last("result");
  return { result, error, confirmation: run.last("confirmation")?.options, refreshed: run.last("launch")?.value };
}

test("“put my Mac to sleep when the backup is done” waits, warns and sleeps", async () => {
  mac.stopClock();
  mac.reply("backup", { stdout: outputs.backup("0.5") });
  expect(await call("set-timer", { action: "sleep", when: "when the backup is done" })).toMatchObject({
    confirmation: { message: expect.stringMatching(/^Sleep after the backup\?[^]*warning 1 min before/) },
    result: expect.stringContaining("Sleep after the backup"),
    refreshed: "timer-menu-bar",
  });
  mac.reply("backup", { stdout: outputs.backup() });
  await mac.pass(10 * SECOND);
  await until(() => mac.openDialog());
  await mac.pass(MINUTE);
  expect(await fired()).toEqual(["aevt/slep"]);
});

test.each(["now", "", undefined, "1s"])("%j still gets a full warning, whatever the guards are", async (when) => {
  mac.stopClock();
  await call("set-timer", { action: "sleep", when, confirm: false, warning: 0 }, UNGUARDED);
  expect((await until(() => mac.openDialog())).seconds).toBe(60);
  await mac.pass(59 * SECOND);
  expect(mac.events()).toEqual([]);
  expect((await pending()).action).toBe("sleep");
  await mac.pass(SECOND);
  expect(await fired()).toEqual(["aevt/slep"]);
});

test("with a short warning, it is still no sooner than any countdown that the user could have chosen", async () => {
  const longest = Math.max(...built.commands[0].preferences[1].data.map(({ value }) => Number(value)));
  await call("set-timer", { action: "sleep", when: "now" }, { warning: "10" });
  const { trigger, setAt } = await pending();
  expect(trigger.at - setAt).toBe(longest * SECOND);
});

test("a timer whose warning can't be shown is skipped", async () => {
  mac.failScript("dialog", -1713);
  await call("set-timer", { action: "restart", when: "now" });
  expect(await ended()).toMatchObject({ outcome: "skipped", reason: expect.stringContaining("could not be shown") });
  expect(mac.events()).toEqual([]);
});

test("the confirmation and the result both say what is replaced", async () => {
  await setTimer("sleep", "2h");
  const { confirmation, result } = await call("set-timer", { action: "shut-down", when: "1h" });
  for (const text of [confirmation.message, result]) expect(text).toMatch(/Shut down to\w+ at [^]*Replaces: Sleep/);
});

test.each([
  ["set-timer", { action: "explode", when: "1h" }, "There is no action"],
  ["set-timer", { when: "1h" }, "There is no action"],
  ["set-timer", { action: "restart", when: "soonish" }, "is not a delay"],
  ["set-timer", { action: "restart", when: 0 }, "zero"],
  ["set-timer", { action: "restart", when: "after backup" }, "No Time Machine backup"],
  ["snooze-timer", { delay: "-30m" }, "negative"],
  ["snooze-timer", { delay: -30 }, "negative"],
  ["snooze-timer", { delay: "now" }, "is not a length of time"],
  ["snooze-timer", { delay: "11pm" }, "is not a length of time"],
])("%s refuses %j, and leaves the timer alone", async (tool, input, reason) => {
  await setTimer("sleep", "1h");
  const before = await pending();
  expect((await call(tool, input)).error).toContain(reason);
  expect(await pending()).toEqual(before);
});

test("a timer from the command line is read, snoozed and canceled", async () => {
  await cli("restart 1h --yes");
  const { at } = (await pending()).trigger;
  const info = [{ name: "Timer", value: expect.stringMatching(/^Restart to/) }];
  expect(await call("get-timer-status")).toMatchObject({
    confirmation: undefined,
    result: { headline: expect.stringMatching(/^Restart to.*in 1 h$/), recent: [] },
  });

  expect((await call("snooze-timer")).confirmation).toEqual({ message: "Put this timer off by 15 min?", info });
  expect((await call("snooze-timer", { delay: "10m" })).refreshed).toBe("timer-menu-bar");
  expect((await pending()).trigger.at).toBe(at + 25 * MINUTE);

  expect(await call("cancel-pending-timer")).toMatchObject({ confirmation: { info }, refreshed: "timer-menu-bar" });
  expect(await outcomes()).toEqual(["cancelled"]);
  expect((await call("get-timer-status")).result).toMatchObject({
    headline: "No timer is pending.",
    recent: [{ title: "Restart: canceled" }],
  });
});

test("with nothing pending there is nothing to confirm, and the model is told so", async () => {
  expect(await call("cancel-pending-timer")).toMatchObject({ confirmation: undefined, result: "No timer is pending." });
  expect(await call("snooze-timer")).toMatchObject({ confirmation: undefined, error: "No timer is pending." });
});

test("the model is offered every action, and only spellings that are understood", () => {
  const { action, when } = built.tools.find(({ name }) => name === "set-timer").input.properties;
  expect(action.enum).toEqual(ACTIONS.map(({ id }) => id));
  const examples = [...when.description.matchAll(/"(.+?)"/g)].map(([, example]) => parseWhen(example).kind);
  expect(new Set(examples)).toEqual(new Set(["now", "delay", "time", "condition"]));
});

test("the evals cover every tool, and expect calls that would work", () => {
  const calls = built.ai.evals.flatMap(({ expected }) => expected.flatMap(({ callsTool }) => callsTool ?? []));
  expect(new Set(calls.map((call) => call.name ?? call))).toEqual(new Set(built.tools.map(({ name }) => name)));
  for (const { action, when, delay } of calls.flatMap((call) => call.arguments ?? [])) {
    if (action) expect(ACTIONS.map(({ id }) => id)).toContain(action);
    expect(() => (delay ? parseSnooze(delay) : readFor(getAction(action).takes, when))).not.toThrow();
  }
});
