// Sleep, dark wakes and a battery that runs down.
import { app, battery, idle, processes, wake } from "../simulator/mac/outputs";
import { cli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { says } from "../support/scene";
import { ended, HOUR, MINUTE, outcomes, pending, SECOND, setTimer } from "../support/timers";
import { expectSleep, expectWaiting, expectWarningAfter, POLL } from "../support/work";

beforeEach(() => mac.stopClock());

async function sleepFor(ms, then = "full") {
  says("wake", wake(then));
  await mac.jump(ms);
  await mac.pass(POLL);
}

test("after a long sleep a wait for work is missed, and says so once the Mac is really awake", async () => {
  await setTimer("shut-down", "after Notes quits");
  // Neither sleep is long by itself, and the dark wake between them counts.
  await sleepFor(20 * MINUTE, "dark");
  says("processes", processes());
  await sleepFor(11 * MINUTE, "dark");
  expect(await outcomes()).toEqual(["missed"]);
  expect(mac.notifications()).toEqual([]);
  expect(mac.dialogs()).toEqual([]);
  await sleepFor(20 * HOUR);
  await ended();
  expect(mac.events()).toEqual([]);
  expect(mac.notifications()).toEqual([expect.stringContaining("slept for more than 30 minutes")]);
});

test("after a short one it waits on, and the quiet time starts again", async () => {
  says("processes", processes([7, app("HandBrake"), { cpu: 1 }]));
  await setTimer("sleep", "when HandBrake finishes");
  says("processes", processes([7, app("HandBrake")]));
  await expectWaiting(2 * MINUTE);
  await sleepFor(6 * SECOND);
  await expectWaiting(MINUTE + 40 * SECOND);
  await mac.pass(MINUTE);
  expect((await pending()).trigger.at).toBeDefined();
});

test.each([
  ["battery 10%", () => says("battery", battery("Battery", 9))],
  ["idle 20m", () => says("idle", idle(9999))],
])("“%s” that comes to hold in a dark wake warns once the Mac is really awake", async (when, hold) => {
  await setTimer("sleep", when);
  hold();
  await sleepFor(HOUR, "dark");
  await expectWaiting();
  expect(mac.dialogs()).toEqual([]);
  await sleepFor(HOUR);
  await mac.pass(POLL);
  expect((await until(() => mac.openDialog())).seconds).toBe(60);
  await expectSleep();
});

test("“idle” goes back to watching if the Mac sleeps through its warning", async () => {
  says("idle", idle(9999));
  await setTimer("sleep", "idle 20m");
  await expectWarningAfter(0);
  says("idle", idle(1));
  await sleepFor(8 * HOUR);
  await expectWaiting(MINUTE);
});

test.each([
  ["after a sleep", "10m", () => sleepFor(8 * MINUTE, "dark")],
  ["with no sleep before it", "2m", async () => says("wake", wake("dark"))],
  ["and there is no warning", "30s", async () => says("wake", wake("dark"))],
])("a dark wake over a timer's last minute is missed, %s", async (_, when, closeLid) => {
  await setTimer("shut-down", when);
  await closeLid();
  await mac.pass(130 * SECOND);
  expect(await outcomes()).toEqual(["missed"]);
  expect(mac.events()).toEqual([]);
  expect(mac.dialogs()).toEqual([]);
});

test.each(["10m and done", "idle 20m or 10m"])(
  "the time in “%s” is missed if the Mac sleeps through it",
  async (when) => {
    await setTimer("sleep", when);
    await sleepFor(11 * MINUTE);
    expect((await ended()).outcome).toBe("missed");
  },
);

test("output that is not understood means awake", async () => {
  says("wake", "Current System Capabilities are: Something New\n");
  await setTimer("sleep", "1m");
  await expectSleep();
});

test("on battery it lets go of the Mac at 10%, says so, and takes hold again on the charger", async () => {
  says("battery", battery("Battery", 11));
  await setTimer("restart", "1h");
  await until(() => mac.isKeptAwake());
  says("battery", battery("Battery", 10));
  await mac.pass(MINUTE + SECOND);
  await until(() => !mac.isKeptAwake() && mac.notifications().length === 1);
  for (const text of [mac.notifications()[0], (await cli("status")).stdout])
    expect(text).toContain("no longer keeps the Mac awake");
  says("battery", battery("AC", 10));
  await mac.pass(MINUTE + SECOND);
  await until(() => mac.isKeptAwake());
  await mac.pass(5 * SECOND);
  expect((await pending()).caveat).toBeUndefined();
});

test("the Mac is kept awake through the send", async () => {
  delete mac.env.NODE_OPTIONS;
  mac.write("delay-send", "700");
  await setTimer("sleep", "1s");
  await until(() => mac.descriptors().created === 3);
  expect(mac.isKeptAwake()).toBe(true);
  expect(mac.events()).toEqual([]);
});
