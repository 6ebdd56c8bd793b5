// Crashes, frozen processes, folders that can't be used and changes that come a moment too late, and the log of them.
import * as fs from "node:fs";
import { join } from "node:path";
import { log, logError, readLog } from "../../extension/base/log";
import { takeLock } from "../../extension/timer/lock";
import { app, backup, network, processes } from "../simulator/mac/outputs";
import { SIMULATOR } from "../simulator/paths";
import { cli, startCli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { launch } from "../support/raycast";
import { says } from "../support/scene";
import { add, checkAt, json, setClock } from "../support/schedules";
import { ended, fired, MINUTE, outcomes, pending, setTimer, status } from "../support/timers";
import { POLL } from "../support/work";

const logged = async () => (await cli("log")).stdout;
const alsoPreload = (code) => ({ NODE_OPTIONS: `${mac.env.NODE_OPTIONS ?? ""} ${mac.preload(code).NODE_OPTIONS}` });
const withFaults = () => (mac.env.NODE_OPTIONS += ` --require ${JSON.stringify(join(SIMULATOR, "faults.js"))}`);
const sockets = () => fs.readdirSync(mac.state).filter((name) => name.endsWith(".sock"));

async function whileFrozen(work) {
  const { pid } = await pending();
  process.kill(pid, "SIGSTOP");
  return work().finally(() => process.kill(pid, "SIGCONT"));
}

beforeEach(() => {
  mac.stopClock();
  process.env.POWER_COMMANDS_SYSROOT = mac.root;
});

describe("the log", () => {
  test("has each stage, the jobs that came and went, and a reading that failed", async () => {
    expect(await logged()).toBe("Nothing has been logged yet.\n");
    says("backup", backup("0.99"));
    await setTimer("sleep", "30s after done");
    mac.reply("network", { exit: 3 });
    await mac.pass(POLL);
    says("network", network());
    says("backup", backup());
    await mac.pass(2 * MINUTE);
    await ended();
    expect(await logged()).toMatch(
      /was set: Sleep[^]*waits for: A Time Machine[^]*netstat exited with 3[^]*no longer sees: The backup[^]*is warning[^]*is due[^]*ended: sent/,
    );
    const setup = await launch("check-setup", { clock: "real" });
    await setup.choose("Open Log");
    expect(setup.last("open").value).toBe(join(mac.state, "power-commands.log"));
  });

  test.each([
    ["throws", "throw new Error('A slip')"],
    ["rejects", "void Promise.reject(new Error('A slip'))"],
  ])("a timer that %s is said to have crashed, and the log has the stack", async (_, slip) => {
    const env = alsoPreload(`if (process.argv[2] === "wait") process.on("SIGUSR2", function slip() { ${slip} })`);
    await setTimer("sleep", "1h", { env });
    process.kill((await pending()).pid, "SIGUSR2");
    expect(await ended()).toMatchObject({ outcome: "failed", reason: expect.stringContaining("crashed") });
    expect(await logged()).toMatch(/crashed\. Error: A slip\n +at .*slip/);
    expect(mac.events()).toEqual([]);
  });

  test("stays small, keeps its newest lines, and counts an error that repeats", () => {
    fs.mkdirSync(mac.state, { recursive: true });
    for (let line = 0; line < 3000; line++) log(`Line ${line} ${"x".repeat(100)}`);
    for (let look = 0; look < 1000; look++) logError(new Error("The same again."));
    expect(readLog().length).toBeLessThanOrEqual(128 * 1024);
    expect(readLog()).toMatch(/^\d{4}-[^]*Line 2999 [^]*\(512 times\)\n$/);
    expect(readLog().match(/The same again/g)).toHaveLength(10);
  });

  test("stops no timer when it can't be written", async () => {
    fs.mkdirSync(join(mac.state, "power-commands.log"), { recursive: true });
    await setTimer("sleep", "30s");
    await mac.pass(MINUTE);
    expect(await fired()).toEqual(["aevt/slep"]);
  });
});

describe("a timer whose process is frozen", () => {
  test("is shown in the Power Menu as one that does not answer", async () => {
    await setTimer("sleep", "1h");
    const [row] = await whileFrozen(async () => {
      const menu = await launch("power-menu", { clock: "real" });
      return until(() => menu.rows.includes("Restart") && menu.frame.rows);
    });
    expect(row.details[0]).toContain("It does not answer");
  });

  test("does not apply a snooze later that was said to have failed", async () => {
    await setTimer("sleep", "1h");
    const { trigger } = await pending();
    expect(await whileFrozen(() => cli("snooze"))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("nothing was changed"),
    });
    await mac.pass(POLL);
    expect((await pending()).trigger).toEqual(trigger);
  });
});

describe("a state folder that can't be used", () => {
  test.each(["1h", "after Notes quits"])("on a full disk, a snooze of “%s” fails and changes nothing", async (when) => {
    withFaults();
    await setTimer("sleep", when);
    const before = await pending();
    mac.write("unwritable", "ENOSPC");
    expect(await cli("snooze")).toMatchObject({ status: 1, stderr: expect.stringContaining("The disk is full") });
    mac.write("unwritable", "");
    await mac.pass(POLL);
    expect(await pending()).toEqual(before);
  });

  test("a timer is canceled through its socket, and does not act once the folder is writable again", async () => {
    withFaults();
    await setTimer("sleep", "30s");
    mac.write("unwritable", "EROFS");
    expect(await cli("cancel")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Canceled: Sleep/) });
    await until(() => mac.waiters().length === 0);
    expect((await cli("status")).stdout).toMatch(/^No timer is pending/);
    mac.write("unwritable", "");
    await mac.pass(MINUTE);
    expect(mac.events()).toEqual([]);
    expect(mac.dialogs()).toEqual([]);
    expect((await cli("status")).stdout).toContain("Sleep: canceled");
    expect(mac.notifications()).toEqual([]);
  });

  test.each(["ignore", "schedules", "log"])(
    "“%s” does not take a folder that it may not enter for an empty one",
    async (line) => {
      const env = mac.preload(`
      const fs = require("node:fs"), isInside = (path) => /Support\\/power-commands\\//.test(path);
      for (const name of ["statSync", "readFileSync"]) {
        const real = fs[name];
        fs[name] = (path, ...rest) => { if (isInside(path)) throw Object.assign(new Error("can’t be read"), { code: "EACCES" }); return real(path, ...rest); };
      }`);
      expect(await cli(line, { env })).toMatchObject({ status: 1, stderr: expect.stringContaining("can’t be read") });
    },
  );
});

describe("--wait", () => {
  test("is canceled by a Ctrl-C that comes while its timer is being set", async () => {
    const env = alsoPreload(`
      if (process.argv[2] === "wait") process.kill(JSON.parse(process.argv[3]).front.pid, "SIGINT");`);
    expect((await cli("sleep 1h --yes --wait", { env })).status).toBe(1);
    expect(await outcomes()).toEqual(["cancelled"]);
  });

  test("leaves no socket behind when it is killed", async () => {
    const run = startCli("sleep 1h --yes --wait");
    await run.shows("Ctrl-C");
    run.child.kill("SIGKILL");
    await run.done;
    await status();
    expect(sockets()).toEqual([`${(await pending()).id}.sock`]);
  });
});

test("of any two that race for a lock without waiting, exactly one gets it", async () => {
  fs.mkdirSync(mac.state, { recursive: true });
  for (let round = 0; round < 25; round++) {
    fs.writeFileSync(join(mac.state, "pressing-stale.sock"), "");
    const results = await Promise.allSettled([1, 2].map(() => takeLock("pressing", { waits: false })));
    for (const { value: release } of results) release?.();
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  }
});

describe("beside a schedule", () => {
  const tonight = (time) => `2027-01-12T${time}+01:00`;

  test("a cancel that comes while its timer is being set cancels that timer", async () => {
    await add("sleep daily 11pm");
    mac.reply("defaults", { hang: true });
    const before = mac.calls("defaults").length;
    const check = checkAt(tonight("22:57"));
    await until(() => mac.calls("defaults").length > before);
    expect((await cli("cancel")).stdout).toMatch(/^Canceled: Sleep/);
    await check;
    expect((await json("status")).timers).toEqual([]);
  });

  test("a cancel or a skip that comes a moment too late says so, and skips nothing", async () => {
    await add("lock-screen daily 11pm");
    await checkAt(tonight("22:57"));
    await cli("restart 2h --yes");
    await mac.pass(3 * MINUTE + 2000);
    await fired();
    setClock(tonight("23:00:03"));
    expect(await cli("schedules skip 1")).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Too late/) });
    expect((await cli("cancel")).stdout).toMatch(/^Canceled: Restart.*\nToo late\. The Lock Screen timer fired/);
    expect((await json("schedules")).schedules[0].trigger.next).toBe("2027-01-13T22:00:00.000Z");
  });

  test("Activity changes the timer that it was opened from, and no other", async () => {
    says("processes", processes([7, app("Slack"), { cpu: 1 }]));
    await add("lock-screen daily 11pm and done");
    await checkAt(tonight("22:56"));
    await cli("restart when done --yes");
    const menu = await launch("power-menu", { clock: "real" });
    await menu.select(await until(() => menu.rows.find((title) => title.startsWith("Lock Screen when done"))));
    await menu.choose("Show Activity");
    await until(() => menu.rows.includes("Slack"));
    await menu.choose("Leave out of This Timer");
    const leftOut = async () => (await json("status")).timers.filter((timer) => timer.leftOut.length > 0);
    await until(async () => (await leftOut()).length > 0);
    expect((await leftOut()).map(({ action }) => action)).toEqual(["lock-screen"]);
  });

  test("an occasion that is shared gets the longest warning, whichever schedule has it", async () => {
    await add("restart weekdays 11pm --warning 30");
    await add("restart daily 11pm --warning 100");
    await checkAt(tonight("22:57"));
    await mac.pass(82_000);
    expect((await until(() => mac.openDialog())).seconds).toBeGreaterThan(90);
  });
});
