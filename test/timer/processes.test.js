// Real processes on the real clock: races, signals, and what is left behind. The soak has the bulk.
import { execFile, execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { promisify } from "node:util";
import { cli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { cancel, launch, setInRaycast, UNGUARDED } from "../support/raycast";
import { ended, outcomes, pending, setTimer, status } from "../support/timers";

test("in races of cancel against fire, “canceled” and an event never both appear", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", "test/timer/race.js", "12"]);
  const results = JSON.parse(stdout);
  expect(results.length).toBeGreaterThanOrEqual(12);
  expect(new Set(results.map(({ said, outcome, events }) => `${said}, ${outcome}, ${events}`))).toEqual(
    new Set(["Canceled, cancelled, 0", "Too late, sent, 1"]),
  );
});

test("6 starts at once leave one timer", async () => {
  const said = await Promise.all(Array.from({ length: 6 }, (_, index) => setTimer("sleep", `${index + 10}m`)));
  await until(() => mac.waiters().length === 1);
  expect((await pending()).pid).toBe(mac.waiters()[0]);
  expect(await outcomes()).toEqual(Array(5).fill("replaced"));
  for (const words of said) expect(words).toMatch(/^Sleep to|set at the same moment/);
});

test("a canceled timer does not fire once a longer one is set", async () => {
  mac.stopClock();
  await setTimer("shut-down", "5s");
  await cancel();
  await setTimer("sleep", "1h");
  await mac.pass(60_000);
  expect(mac.events()).toEqual([]);
  expect(mac.waiters().length).toBe(1);
  expect(await outcomes()).toEqual(["cancelled"]);
});

test("a replaced timer can't fire, even if it was suspended and heard nothing", async () => {
  mac.stopClock();
  await setTimer("shut-down", "30s");
  const [old] = mac.waiters();
  process.kill(old, "SIGSTOP");
  expect(await setTimer("sleep", "1h")).toMatch(/^Sleep .* · Replaces: Shut down /);
  process.kill(old, "SIGCONT");
  await mac.pass(60_000);
  expect(mac.events()).toEqual([]);
  expect(await outcomes()).toEqual(["replaced"]);
});

test.each(["SIGKILL", "SIGTERM"])(
  "after %s the timer is stopped, not pending, and the user hears once",
  async (signal) => {
    await setTimer("restart", "1h");
    process.kill(mac.waiters()[0], signal);
    await ended();
    expect(await status()).toMatchObject({ recent: [{ action: "restart", outcome: "stopped" }] });
    expect(await pending()).toBeUndefined();
    expect(mac.notifications()).toEqual([expect.stringContaining("The Restart timer was stopped")]);
  },
);

test("a process that is suspended across its deadline sends nothing", async () => {
  await setTimer("sleep", "3s");
  const { pid, trigger } = await pending();
  process.kill(pid, "SIGSTOP");
  await until(() => Date.now() - trigger.at > 5500);
  process.kill(pid, "SIGCONT");
  expect((await ended()).outcome).toBe("missed");
  expect(mac.events()).toEqual([]);
});

test("if the new timer can't start, the old one stays", async () => {
  await setTimer("sleep", "1h");
  const before = await pending();
  const run = await launch("restart", {
    ...UNGUARDED,
    when: "2h",
    env: mac.preload('if (process.argv[2] === "wait") process.exit(1)'),
  });
  expect(await until(() => run.text)).toContain("did not start");
  expect(run.actions[0]).toBe("Try Again");
  expect(await pending()).toEqual(before);
});

test("21 starts and cancels leave no process, no zombie, and the last 20 outcomes", async () => {
  const zombies = () =>
    execFileSync("ps", ["-ax", "-o", "ppid=,stat=,pid="], { encoding: "utf8" })
      .split("\n")
      .filter((row) => new RegExp(`^ *${process.pid} +Z`).test(row));
  // Jest reuses this process, and an earlier suite may have ended a view in the middle of a reading.
  const before = zombies();
  for (let cycle = 0; cycle < 21; cycle++) {
    await (cycle < 3 ? setInRaycast : setTimer)("sleep", "1h");
    expect(cycle < 3 ? await cancel() : (await cli("cancel")).stdout).toMatch(/^Canceled/);
  }
  await until(() => mac.waiters().length === 0 && !mac.isKeptAwake());
  expect(zombies()).toEqual(before);
  expect(await outcomes()).toEqual(Array(20).fill("cancelled"));
  expect(fs.readdirSync(mac.state)).toHaveLength(2 * 20 + ["the log", "the last number"].length);
});

test("a home folder that is too long for a socket's name still works", async () => {
  const root = mac.path("très long ".repeat(12));
  fs.symlinkSync(mac.root, root);
  mac.env.POWER_COMMANDS_SYSROOT = root;
  await setTimer("sleep", "1h");
  expect(await cancel()).toMatch(/^Canceled: Sleep/);
});
