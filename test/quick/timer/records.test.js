// Timers' numbers, their history, and what a look makes of one that is late.
import fs from "node:fs";
import { showNotice } from "../../../extension/power/notice";
import { cancelByNumber } from "../../../extension/timer/change";
import { handleOf, numberOf } from "../../../extension/timer/ids";
import { takeNumber } from "../../../extension/timer/numbers";
import { listen } from "../../../extension/timer/socket";
import { readStatus } from "../../../extension/timer/status";
import { Store } from "../../../extension/timer/store";
import { mac } from "../../support/scene";
import { HOUR, SECOND } from "../../support/staged-wait";

let store;
let hangUps;

beforeEach(() => {
  store = new Store();
  store.prepare();
  hangUps = [];
});

afterEach(() => {
  jest.restoreAllMocks();
  for (const hangUp of hangUps) hangUp();
});

const newId = (action) => (action === "notify" ? store.newId("n", "notice") : store.newId("", "power"));

/** Stores a pending timer that is due in an hour. */
function set(action, id = newId(action)) {
  store.save({ id, action, trigger: { kind: "time", at: Date.now() + HOUR }, setAt: Date.now() });
  store.publish(id);
  return id;
}

async function setRunning(action, id = newId(action)) {
  hangUps.push(await listen(store.path(id, "sock")));
  return set(action, id);
}

describe("a number", () => {
  test("is one timer's, though none of them is pending yet", () => {
    expect(["notify", "shut-down", "notify"].map(newId).map(numberOf)).toEqual([1, 2, 3]);
  });

  test("goes on from those of an earlier release", () => {
    set("sleep", "00000041-1a2bpower");
    expect(numberOf(newId("notify"))).toBe(42);
  });

  test.each([1, 2])("is not taken by one that stalled while %i more were taken", (others) => {
    const taken = [];
    const { writeFileSync } = fs;
    jest.spyOn(fs, "writeFileSync").mockImplementationOnce((...call) => {
      while (taken.length < others) taken.push(takeNumber(store.folder, 0));
      writeFileSync(...call);
    });
    expect(takeNumber(store.folder, 0)).toBe(others + 1);
  });

  test("cancels nothing once its timer has ended, and says how that did", async () => {
    const notice = set("notify");
    store.end(notice, { outcome: "sent" });
    const shutDown = await setRunning("shut-down");
    await expect(cancelByNumber(handleOf(notice))).rejects.toThrow("Too late. The Notify timer gave its notice.");
    expect(store.isPending(shutDown)).toBe(true);
  });

  test("that an earlier release gave to two cancels neither", async () => {
    const ids = [await setRunning("notify", "n00000001-anotice"), await setRunning("shut-down", "00000001-bpower")];
    await expect(cancelByNumber("1")).rejects.toThrow("Two timers have that number");
    expect(ids.map((id) => store.isPending(id))).toEqual([true, true]);
  });

  test("stays with an old release's timer, beside which a new one has only its id", async () => {
    await setRunning("sleep", "00000007-1a2b");
    const beside = await setRunning("lock-screen", store.newId("", "screen"));
    expect(handleOf(beside)).toBe(beside);
    expect(await cancelByNumber("7")).toMatch(/^Canceled: Sleep/);
  });
});

test("the history has the last 20 to end, whenever they were set", () => {
  const [first, ...later] = Array.from({ length: 25 }, () => set("notify"));
  for (const id of [...later, first, set("notify")]) {
    mac.tick(SECOND);
    store.end(id, { outcome: "sent" });
  }
  const numbers = store.recent().map(({ id }) => numberOf(id));
  expect(numbers).toEqual([26, 1, ...Array.from({ length: 18 }, (_, place) => 25 - place)]);
  expect(fs.readdirSync(store.folder).filter((name) => name.includes("notice"))).toHaveLength(2 * 20);
});

test.each([
  ["sleep", { timers: [], recent: [{ outcome: "missed" }] }, 1],
  ["keep-awake", { timers: [], recent: [{ outcome: "sent" }] }, 0],
  ["notify", { timers: [{ action: "notify" }], recent: [] }, 0],
])("a look at a %s timer that the Mac slept through finds %j", async (action, expected, posts) => {
  await setRunning(action);
  mac.tick(8 * HOUR);
  expect(await readStatus()).toMatchObject(expected);
  expect(mac.calls("notification")).toHaveLength(posts);
});

test.each([
  ["sleep", "Nothing was sent."],
  ["keep-awake", "It no longer keeps your Mac awake."],
  ["notify", "No notice was given."],
])("a %s timer whose process has gone says what that means for it", async (action, words) => {
  set(action);
  expect((await readStatus()).recent).toMatchObject([{ outcome: "stopped", reason: expect.stringContaining(words) }]);
});

test.each([
  ["notification", [], true, [1, 0]],
  ["notification", ["notification"], true, [1, 1]],
  ["dialog", [], true, [0, 1]],
  ["dialog", ["dialog"], true, [1, 1]],
  ["notification", ["notification", "dialog"], false, [1, 1]],
  ["dialog", ["notification", "dialog"], false, [1, 1]],
])("a notice by %s, where %j fail, is shown: %s", async (notice, failing, isShown, calls) => {
  mac.reply("dialog", { stdout: "button returned:OK, gave up:false\n" });
  for (const key of failing) mac.reply(key, { exit: 1 });
  expect(await showNotice("It is up.", { notice })).toBe(isShown);
  expect(["notification", "dialog"].map((key) => mac.calls(key).length)).toEqual(calls);
});
