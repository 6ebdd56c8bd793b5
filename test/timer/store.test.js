// The state folder, when things have gone wrong with it.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { mac, until } from "../support/fixture";
import { cancel } from "../support/raycast";
import { ended, MINUTE, outcomes, pending, setTimer, stateFile, status } from "../support/timers";

beforeEach(() => mac.stopClock());

const rewrite = (change) => fs.writeFileSync(stateFile(".json"), change(fs.readFileSync(stateFile(".json"), "utf8")));
const NEWER = (text) => text.replace('"version":1', '"version":2');
const DAMAGE = [
  ["empty", () => ""],
  ["cut short", (text) => text.slice(0, 40)],
  ["null", () => "null"],
  ["without a time", (text) => text.replace(/"at":\d+/, '"at":"soon"')],
  ["beyond any date", (text) => text.replace(/"at":\d+/, '"at":1e30')],
];

test("only the user can read it", async () => {
  await setTimer("sleep", "1h");
  expect([mac.state, stateFile(".json")].map((path) => fs.statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});

test("version 1, as it was first released, opens whole", async () => {
  fs.mkdirSync(mac.state, { recursive: true });
  const write = (name, text) => fs.writeFileSync(join(mac.state, `00000007-1a2b.${name}`), text);
  write(
    "json",
    '{"version":1,"id":"00000007-1a2b","action":"log-out","trigger":{"kind":"time","at":1800000060000},"setAt":1800000000000,"hour12":false,"pid":59699}',
  );
  write("skipped", '{"version":1,"at":1800000060050,"reason":"A reason."}');
  expect((await status()).recent).toMatchObject([
    { id: "00000007-1a2b", action: "log-out", outcome: "skipped", at: 1800000060050, reason: "A reason." },
  ]);
});

test.each([...DAMAGE, ["from a newer release", NEWER]])("a timer whose file is %s does not fire", async (_, change) => {
  await setTimer("sleep", "30s");
  rewrite(change);
  await mac.pass(MINUTE);
  expect((await ended()).outcome).toBe("failed");
  expect(mac.events()).toEqual([]);
  expect(mac.notifications().length).toBe(1);
});

test.each(DAMAGE)("a look at a file that is %s says so, and blocks nothing", async (_, change) => {
  await setTimer("sleep", "1h");
  rewrite(change);
  expect((await status()).problem).toContain("damaged");
  expect(await setTimer("restart", "2h")).toMatch(/^Restart /);
  expect(await outcomes()).toEqual(["failed"]);
});

test("a newer release's timer is left alone by a look, and can be canceled", async () => {
  await setTimer("sleep", "1h");
  rewrite(NEWER);
  expect(await status()).toEqual({ problem: expect.stringContaining("newer Power Commands"), timers: [], recent: [] });
  expect(await cancel()).toBe("Canceled the timer");
});

test("a timer does not fire once there is a newer one, even if that one never got to replace it", async () => {
  await setTimer("sleep", "30s");
  fs.writeFileSync(join(mac.state, "00000002-1a2b.stopped"), "");
  await mac.pass(MINUTE);
  await ended();
  expect(mac.events()).toEqual([]);
  expect(await outcomes()).toEqual(["stopped", "replaced"]);
});

test("deleting the folder is a way to cancel", async () => {
  await setTimer("sleep", "30s");
  fs.rmSync(mac.state, { recursive: true });
  await mac.pass(MINUTE);
  expect(mac.waiters()).toEqual([]);
  expect(mac.events()).toEqual([]);
});

test("a file in the folder's place gives a clear message", async () => {
  fs.mkdirSync(dirname(mac.state), { recursive: true });
  fs.writeFileSync(mac.state, "");
  expect(await setTimer("sleep", "1h")).toContain("Timers can’t be kept in ~/Library/Application Support");
});

test("an outcome that can't be recorded is told in a dialog, and not by notification alone", async () => {
  const { NODE_OPTIONS } = mac.preload(`
    const fs = require("fs"), { renameSync } = fs;
    fs.renameSync = (from, to) => { if (to.endsWith(".sent")) throw { code: "EROFS" }; renameSync(from, to); };
  `);
  await setTimer("sleep", "30s", { env: { NODE_OPTIONS: `${NODE_OPTIONS} ${mac.env.NODE_OPTIONS}` } });
  await mac.pass(MINUTE);
  expect((await until(() => mac.openDialog())).text).toMatch("timer failed");
  expect(mac.events()).toEqual([]);
});

describe("on a full disk", () => {
  /** Every later write by a timer's process fails. */
  const fillDisk = () =>
    mac.preload('if (process.argv[2] === "wait") require("fs").writeFileSync = () => { throw { code: "ENOSPC" } }');

  test("nothing is set, the pending timer stays, and a later try works", async () => {
    await setTimer("sleep", "1h");
    expect(await setTimer("restart", "1h", { env: fillDisk() })).toContain("The disk is full");
    expect((await pending()).action).toBe("sleep");
    expect(await setTimer("restart", "1h")).toMatch(/^Restart /);
  });

  test("a cancel still works when its note can't be written", async () => {
    await setTimer("sleep", "1h");
    fs.mkdirSync(stateFile(".json").replace(/json$/, "cancelled.draft"));
    expect(await cancel()).toMatch(/^Canceled/);
    expect(await ended()).toMatchObject({ action: "sleep", outcome: "cancelled" });
  });
});
