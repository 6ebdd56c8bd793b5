// Holding the Mac awake, when that fails. The right results are model-labelled.
import { execFile } from "node:child_process";
import { startCaffeinate } from "../../../extension/macos/caffeinate";
import { Awake } from "../../../extension/timer/process/awake";
import { battery } from "../../simulator/mac/outputs";
import { mac, says } from "../../support/scene";
import { HOUR, MINUTE, SECOND } from "../../support/staged-wait";

const KILLED = new Error("It was ended by a signal.");
let holds;
/** How each new caffeinate ends, and after how long. With none, it runs on. */
let fate;

beforeEach(() => {
  holds = [];
  fate = undefined;
  execFile.mockImplementation((file, args, options, done) => {
    if (!file.endsWith("caffeinate")) return (mac.run(file, args, options, done), {});
    const hold = { at: Date.now(), isRunning: true, end: (error) => ((hold.isRunning = false), done(error, "", "")) };
    options.signal.addEventListener("abort", () => hold.end(KILLED));
    if (fate) setTimeout(hold.end, fate.afterMs, fate.error);
    holds.push(hold);
    return {};
  });
});

afterEach(() => jest.useRealTimers());

const posted = () => mac.calls("notification").map(({ args }) => args.at(-1));
const isHeld = () => holds.at(-1).isRunning;
const pass = (ms) => jest.advanceTimersByTimeAsync(ms);

function hold() {
  jest.useFakeTimers();
  const awake = new Awake({});
  const caveats = [];
  void awake.hold();
  awake.follow(() => caveats.push(awake.caveat));
  return { awake, caveats };
}

test.each([
  ["dies by a signal", { afterMs: 250, error: KILLED }, "keeps being ended"],
  ["exits with 1 after 0.4 s", { afterMs: 400, error: { code: 1 } }, "exited with 1"],
  ["can't be started", { afterMs: 0, error: { syscall: "spawn" } }, "could not be started"],
])("a hold that %s each time is told once, shown, and tried less and less often", async (_, end, why) => {
  fate = end;
  const { awake, caveats } = hold();
  await pass(HOUR);
  expect(posted()).toEqual([expect.stringContaining(why)]);
  expect(caveats).toEqual([undefined, expect.stringContaining("not being kept awake")]);
  const gaps = holds.slice(1).map(({ at }, place) => at - holds[place].at);
  expect(gaps).toEqual(gaps.toSorted((a, b) => a - b));
  expect(holds.length).toBeLessThan(25);

  fate = undefined;
  await pass(5 * MINUTE + 6 * SECOND);
  expect(isHeld()).toBe(true);
  expect(awake.caveat).toBeUndefined();
});

test("one that works for a while between its failures is still told only once", async () => {
  fate = { afterMs: 2 * MINUTE, error: { code: 1 } };
  hold();
  await pass(HOUR);
  expect(posted()).toHaveLength(1);
});

test("a kill now and then is mended at once, and in silence", async () => {
  const { caveats } = hold();
  for (let kills = 0; kills < 5; kills++) {
    await pass(10 * MINUTE);
    holds.at(-1).end(KILLED);
    await pass(0);
    expect(isHeld()).toBe(true);
  }
  expect(posted()).toEqual([]);
  expect(caveats).toEqual([undefined]);
});

test.each([
  ["is cut after its first line", { stdout: "Now drawing from 'AC Power'\n" }],
  ["fails", { exit: 1 }],
])("the battery's floor survives a reading that %s", async (_, reply) => {
  mac.reply("battery", reply);
  hold();
  await pass(SECOND);
  says("battery", battery("Battery", 4));
  await pass(2 * MINUTE);
  expect(isHeld()).toBe(false);
  expect(posted()).toEqual([expect.stringContaining("no longer keeps the Mac awake")]);
  mac.reply("battery", reply);
  await pass(5 * MINUTE);
  expect(isHeld()).toBe(false);
});

test("a hold that fails after 30 ms was never on", async () => {
  fate = { afterMs: 30, error: { code: 1 } };
  expect(await startCaffeinate({}).started).toBe("caffeinate exited with 1");
});
