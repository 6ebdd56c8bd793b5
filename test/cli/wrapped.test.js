import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as outputs from "../simulator/mac/outputs";
import { SIMULATOR } from "../simulator/paths";
import { CLI, cli, start, startCli, startInTerminal } from "../support/cli";
import { mac, until } from "../support/fixture";
import { cancel } from "../support/raycast";
import { ended, outcomes, pending, setTimer, status } from "../support/timers";

const sh = (script, ...flags) => ["sleep", "--yes", "--warning", "1", ...flags, "--", "sh", "-c", script];

async function expectNothingToFollow(...history) {
  expect(mac.events()).toEqual([]);
  expect(await pending()).toBeUndefined();
  expect(await outcomes()).toEqual(history);
  await until(() => !mac.isKeptAwake());
}

/** Starts a wrapped command that ends, with this status, when it is told to. */
async function startJob(name, ...flags) {
  const run = startCli(sh(`echo ${name} runs; read -r status; exit $status`, ...flags));
  await until(() => run.stdout.includes("runs"));
  run.finish = (status = 0) => (run.child.stdin.write(`${status}\n`), run.done);
  return run;
}

test("it runs the command with the Mac awake, then gives the warning, then sleeps", async () => {
  const run = startCli(sh('echo started; read -r line; echo "got $line"', "--warning", "2"));
  await until(() => /^started/m.test(run.stdout));
  await until(() => mac.isKeptAwake());
  expect(mac.dialogs()).toEqual([]);
  expect(mac.events()).toEqual([]);
  run.child.stdin.write("input\n");

  const { status, stdout, stderr } = await run.done;
  expect(status).toBe(0);
  expect(stdout).toBe("started\ngot input\n");
  expect(stderr).toMatch("Going to sleep…");
  expect(mac.dialogs().map(({ seconds }) => seconds)).toEqual([2]);
  expect(mac.events()).toEqual(["aevt/slep"]);
  await until(() => !mac.isKeptAwake());
});

test("a command that fails keeps its status, the Mac still sleeps, and the warning and the history say so", async () => {
  expect((await cli(sh("exit 7", "--warning=2"))).status).toBe(7);
  expect(mac.events()).toEqual(["aevt/slep"]);
  for (const text of [mac.dialogs()[0].text, (await status()).recent[0].reason])
    expect(text).toContain("exited with 7.");
});

test("its arguments arrive as they are, with no shell", async () => {
  const args = ["--HELP", "--", "a  b", "$(echo no)", "", "*"];
  const { stdout } = await cli(["sleep", "-y", "--warning=1", "--no-keep-awake", "--", "printf", "<%s>", ...args]);
  expect(stdout).toBe(args.map((arg) => `<${arg}>`).join(""));
  expect(mac.calls("caffeinate")).toEqual([]);
});

test("restart asks before the command starts, and the command then has the terminal", async () => {
  const script = 'test -t 0 && test -t 1 && echo "name?" && read -r name && echo "hello $name"';
  const run = startInTerminal(["restart", "--warning=1", "--countdown=0", "--", "sh", "-c", script]);
  await run.shows("[y/N]");
  await sleep(600);
  expect(run.stdout).not.toMatch(/^name\?/m);
  run.type("y\n");
  await until(() => /^name\?/m.test(run.stdout));
  run.type("Sam\n");
  expect(await run.done).toMatchObject({ status: 0, stdout: expect.stringContaining("hello Sam") });
  expect(mac.events()).toEqual(["aevt/rest"]);
});

test.each([
  ["dies of it", "echo started; exec sleep 30", 130],
  ["tidies up and exits with 0", "trap 'exit 0' INT; echo started; while :; do sleep 0.1; done", 0],
])("Ctrl-C sends nothing when the command %s", async (_, script, status) => {
  const run = startInTerminal(sh(script));
  await until(() => /^started/m.test(run.stdout));
  run.type("\x03");
  expect(await run.done).toMatchObject({ status, stdout: expect.stringContaining("interrupted. Nothing was sent.") });
  await expectNothingToFollow("cancelled");
});

test("nor does it when we hear of the command's end before we hear of Ctrl-C", async () => {
  const env = mac.preload(`
    const processes = require("node:child_process"), { spawn } = processes;
    processes.spawn = (file, ...rest) => {
      const child = spawn(file, ...rest);
      if (file.endsWith("sh")) {
        while (!require("node:fs").existsSync(__dirname + "/ended"));
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
        process.kill(process.pid, "SIGINT");
      }
      return child;
    };`);
  const { stderr } = await cli(sh(`: >"$POWER_COMMANDS_SYSROOT/sim/ended"`), { env });
  expect(stderr).toContain("interrupted. Nothing was sent.");
  await expectNothingToFollow("cancelled");
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s is passed on to the command, and nothing is sent", async (signal, status) => {
  const run = startCli(sh("echo started; exec sleep 30"));
  await until(() => /^started/m.test(run.stdout));
  run.child.kill(signal);
  expect((await run.done).status).toBe(status);
  await expectNothingToFollow("cancelled");
});

test.each([
  ["kill -9 $$", 137],
  ["exit 130", 130],
])("a command that ends with “%s” was interrupted", async (script, status) => {
  expect((await cli(sh(script))).status).toBe(status);
  await expectNothingToFollow("cancelled");
});

test.each([
  ["no-such-command", "was not found"],
  ["./package.json", "is not executable"],
  ["./package.json/below", "could not be started"],
])("“%s” can't be started, and nothing is sent", async (command, reason) => {
  const result = await cli(["sleep", "--yes", "--", command]);
  expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(reason) });
  await expectNothingToFollow();
});

test.each([
  ["its dialog", () => mac.press("Cancel")],
  ["Raycast", cancel],
  ["Ctrl-C", (run) => run.type("\x03")],
])("the warning can be canceled from %s", async (_, stop) => {
  const run = startInTerminal(sh("exit 3", "--warning", "60"));
  await until(() => mac.openDialog());
  await stop(run);
  expect(await run.done).toMatchObject({ status: 3, stdout: expect.stringContaining("was canceled") });
  expect(mac.events()).toEqual([]);
  expect(await outcomes()).toEqual(["cancelled"]);
});

test("an action that fails after a command that worked is a failure", async () => {
  mac.failStep("send", -600);
  expect(await cli(sh("true"))).toMatchObject({ status: 1, stderr: expect.stringContaining("timer failed") });
});

test("a command that outlives its login session sends nothing in the next", async () => {
  const run = startCli(sh("echo started; read -r line"));
  await until(() => /^started/m.test(run.stdout));
  mac.reply("sessions", { stdout: outputs.sessions({ id: "second-login" }) });
  run.child.stdin.write("\n");
  expect(await run.done).toMatchObject({ status: 1, stderr: expect.stringContaining("login session") });
  await expectNothingToFollow("skipped");
});

test("consent is asked for before the command, and a refusal stops both", async () => {
  mac.failScript("consent", -1743);
  const { status } = await cli(["restart", "--yes", "--windows", "follow", "--", "touch", mac.path("ran")]);
  expect(status).toBe(1);
  expect(existsSync(mac.path("ran"))).toBe(false);
});

test("it is a timer from its first second, and Cancel disarms it while the command runs on", async () => {
  const job = await startJob("one");
  expect(JSON.parse((await cli("status --json")).stdout)).toMatchObject({
    pending: { action: "sleep", trigger: { kind: "process" } },
    progress: expect.stringMatching(/^“sh” is still running/),
  });
  expect((await cli("cancel")).stdout).toMatch(/^Canceled: Sleep after “sh” ends/);
  expect(await job.finish()).toMatchObject({ status: 0, stderr: expect.stringContaining("was canceled") });
  await expectNothingToFollow("cancelled");
});

test("commands that start together share one timer, which waits for the last", async () => {
  const [short, long, longest] = await Promise.all([
    startJob("short"),
    startJob("long"),
    startJob("longest", "--warning=2"),
  ]);
  expect(await short.finish(3)).toMatchObject({ status: 3, stderr: expect.stringContaining("waits for the other") });
  expect((await longest.finish()).status).toBe(0);
  expect(mac.events()).toEqual([]);
  expect((await pending()).trigger.at).toBeUndefined();
  expect(mac.dialogs()).toEqual([]);
  expect((await long.finish()).status).toBe(0);
  expect(mac.events()).toEqual(["aevt/slep"]);
  expect(await outcomes()).toEqual(["sent"]);
  expect(mac.dialogs()[0].seconds).toBe(2);
});

test("a command that joins during the warning puts the timer back to waiting", async () => {
  const first = startCli(sh("true", "--warning=60"));
  await until(() => mac.openDialog());
  await startJob("second");
  await until(() => !mac.openDialog());
  expect((await pending()).trigger.at).toBeUndefined();
  expect(first.child.exitCode).toBe(null);
});

test.each([
  ["its command runs", () => startJob("one")],
  [
    "the warning is up",
    async () => (await Promise.all([startCli(sh("true", "--warning=60")), until(() => mac.openDialog())]))[0],
  ],
])("a wrapper that is killed while %s sends nothing", async (_, start) => {
  (await start()).child.kill("SIGKILL");
  expect(await ended()).toMatchObject({ outcome: "stopped", reason: expect.stringContaining("was killed") });
  await expectNothingToFollow("stopped");
});

test("--if-ok acts only if the command exits with 0", async () => {
  expect(await cli(sh("exit 23", "--if-ok"))).toMatchObject({
    status: 23,
    stderr: expect.stringContaining("exited with 23"),
  });
  await expectNothingToFollow("skipped");
  expect((await cli(sh("true", "--if-ok"))).status).toBe(0);
  expect(mac.events()).toEqual(["aevt/slep"]);
  expect((await cli("sleep 1h --yes --if-ok")).status).toBe(2);
});

test("a command that is not there leaves the pending timer alone", async () => {
  await setTimer("restart", "1h");
  expect((await cli("sleep --yes -- no-such-command")).status).toBe(1);
  expect((await pending()).action).toBe("restart");
});

test("a command with another action replaces the timer, and does not join it", async () => {
  const first = await startJob("first");
  const second = startCli(["log-out", ...sh("echo runs; read -r line").slice(1)]);
  await second.shows("Replaces: Sleep after");
  await first.finish();
  expect((await pending()).action).toBe("log-out");
  expect(await outcomes()).toEqual(["replaced"]);
  expect(mac.events()).toEqual([]);
});

describe("in a shell", () => {
  /** `pc` is our command, up to its `--`. */
  function inShell(script) {
    const whole = `pc() { exec "$NODE" "$CLI" sleep --yes --warning=1 -- "$@"; }; ${script}`;
    const env = { NODE: process.execPath, CLI, SIMULATED_DEV: mac.path("dev") };
    return start(join(SIMULATOR, "terminal"), ["/bin/bash", "-c", whole], { env, cwd: mac.root });
  }
  const has = (name) => existsSync(mac.path(name));
  const READER = "{ cat >dump; touch eof; until [ -e go ]; do sleep 0.05; done; }";

  test.each(["|", "2>&1 |"])(
    "after “%s”, the reader gets its end of file, and ends before the warning",
    async (pipe) => {
      const run = inShell(`pc echo rows ${pipe} ${READER}`);
      await until(() => has("eof"));
      await sleep(300);
      expect((await pending()).trigger.at).toBeUndefined();
      expect(mac.dialogs()).toEqual([]);
      writeFileSync(mac.path("go"), "");
      await run.done;
      expect(readFileSync(mac.path("dump"), "utf8")).toMatch(/^rows$/m);
      expect(mac.events()).toEqual(["aevt/slep"]);
    },
  );

  test("a ps that fails does not end the wait for the rest of the pipeline", async () => {
    const run = inShell(`pc echo rows | ${READER}`);
    await run.shows("Waiting for the rest of the pipeline");
    mac.reply("processes", { exit: 1 });
    const before = mac.calls("processes").length;
    await until(() => mac.calls("processes").length >= before + 3 || mac.events().length > 0);
    expect((await pending()).trigger.progress).toContain("still running");
  });

  test("Ctrl-C while the rest of the pipeline runs sends nothing", async () => {
    const run = inShell(`pc echo rows | ${READER}`);
    await run.shows("Waiting for the rest of the pipeline");
    run.child.stdin.write("\x03");
    expect((await ended()).outcome).toMatch(/cancelled|stopped/);
    expect(mac.events()).toEqual([]);
  });

  test("under nohup, the command runs on when the terminal closes, and the Mac sleeps after it", async () => {
    const job = "touch started; until [ -e go ]; do sleep 0.05; done; touch finished";
    const run = inShell(`nohup "$NODE" "$CLI" sleep --yes --warning=1 -- sh -c '${job}' >log 2>&1; true`);
    await until(() => has("started"));
    run.child.kill();
    await run.done;
    await sleep(200);
    writeFileSync(mac.path("go"), "");
    expect((await ended()).outcome).toBe("sent");
    expect(has("finished")).toBe(true);
    expect(mac.events()).toEqual(["aevt/slep"]);
  });

  test("without nohup, a terminal that closes ends both", async () => {
    const run = inShell("pc sh -c 'touch started; exec sleep 30'");
    await until(() => has("started"));
    run.child.kill();
    expect((await ended()).outcome).toBe("cancelled");
    expect(mac.events()).toEqual([]);
  });

  test.each([
    ["a folder", undefined, "is a folder"],
    ["a missing interpreter", "#!/no/such/shell\n", "#! line names “/no/such/shell”"],
    ["an interpreter that env can't find", "#!/usr/bin/env no-such-python\n", "“no-such-python”"],
    ["Windows line endings", "#!/bin/sh\r\ntrue\r\n", "#! line"],
  ])("%s leaves another command's timer alone", async (_, script, reason) => {
    if (script) writeFileSync(mac.path("job"), script, { mode: 0o755 });
    else mkdirSync(mac.path("job"));
    const first = await startJob("first");
    for (const action of ["sleep", "restart"]) {
      const refused = await cli([action, "--yes", "--", mac.path("job")]);
      expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining(reason) });
    }
    await first.finish();
    expect(mac.events()).toEqual(["aevt/slep"]);
    expect(await outcomes()).toEqual(["sent"]);
  });

  test("a crash is told as one, and nothing is sent", async () => {
    const crashed = expect.stringContaining("crashed, with SIGSEGV. Nothing was sent.");
    expect(await cli(sh("ulimit -c 0; kill -SEGV $$"))).toMatchObject({ status: 139, stderr: crashed });
    expect(mac.notifications()).toEqual([crashed]);
    await expectNothingToFollow("skipped");
  });

  test("with output that can't be written, the exit status still says whether it is armed", async () => {
    // A file that is open only for reading refuses a write as a full disk does, on any system.
    const statusOf = async (line) =>
      (await start("/bin/sh", ["-c", `"$0" "$1" ${line} 1<"$1"`, process.execPath, CLI]).done).status;
    expect(await statusOf("shut-down 1h --yes")).toBe(0);
    expect((await pending()).action).toBe("shut-down");
    expect(await statusOf("status")).toBe(1);
    expect(await statusOf("cancel 2<&1")).toBe(0);
    expect(await pending()).toBeUndefined();
  });
});
