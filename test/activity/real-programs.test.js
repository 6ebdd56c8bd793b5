// The rule for commands, held against real programs in real pseudo-terminals.
import { writeFileSync } from "node:fs";
import { CLI, cli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { MINUTE, pending, setTimer } from "../support/timers";
import { expectSleep, expectWaiting, expectWarningAfter, progress } from "../support/work";

/** Types a line at a real shell's prompt, and waits until the terminal shows that it has started. */
async function type(line, shows) {
  const terminal = mac.runInTerminal("/bin/bash", ["--norc", "-i"]);
  terminal.shown = "";
  terminal.stdout.on("data", (text) => (terminal.shown += text));
  await until(() => /bash.*[$#] /.test(terminal.shown));
  terminal.stdin.write(`${line}\n`);
  await until(() => shows.test(terminal.shown));
  return terminal;
}

test("work is told from a prompt, a monitor and a program that waits for a key", async () => {
  await Promise.all([
    type("echo $((1 + 1))go; sleep 600 && true", /2go/),
    type(`sh -c 'while :; do echo $((1 + 2))go; sleep 5; done'`, /3go/),
    type("echo $((1 + 3))go", /4go/),
    type("echo $((1 + 4))go; tail -f /dev/null", /5go/),
    type("bash --norc -i", /bash.*[$#] [^]*bash.*[$#] $/),
    type(`'${process.execPath}'`, /> /),
  ]);
  const sides = await until(async () => {
    const { activity, leftOut } = JSON.parse((await cli("activity --json")).stdout);
    return leftOut.length === 2 && [activity, leftOut].map((jobs) => jobs.map(({ name }) => name).sort());
  }, 40_000);
  expect(sides).toEqual([
    ["sh", "sleep"],
    ["node", "tail"],
  ]);
});

test("it waits for a silent command, and sleeps after it", async () => {
  mac.stopClock();
  const terminal = await type("echo $((1 + 1))go; cat", /2go/);
  expect(await setTimer("sleep", "when done")).toContain("cat is running in a terminal.");
  await expectWaiting(3 * MINUTE);
  terminal.shown = "";
  terminal.stdin.write("\x04");
  await until(() => /[$#] /.test(terminal.shown));
  await expectWarningAfter(2 * MINUTE);
  expect(await expectSleep()).toMatch(/^cat ended\./);
});

test("the command line is no job to itself, nor is the script that runs it", async () => {
  const line = `'${process.execPath}' '${CLI}' sleep when done --yes`;
  const terminal = await type(`sh -c "${line}; echo status \\$?"`, /status \d/);
  expect(terminal.shown).toMatch(/Nothing is going on[^]*status 2/);
});

test("real scripts go by their names, behind & and after && too, and a real idle server is left out", async () => {
  mac.stopClock();
  const waitFor = (name) => `until [ -e ${name} ]; do sleep 0.1; done`;
  writeFileSync(mac.path("deploy.sh"), `echo deploying; ${waitFor("deployed")}`);
  writeFileSync(
    mac.path("train.py"),
    "import os, time\nprint('training')\nwhile not os.path.exists('trained'): time.sleep(0.1)",
  );
  writeFileSync(mac.path("sync.js"), "console.log('syncing'); setTimeout(() => {}, 60_000)");
  await Promise.all([
    type("python3 -u train.py --key S3CRET && bash ./deploy.sh prod", /training/),
    type("python3 -u -m http.server 0 --bind 127.0.0.1", /Serving/),
    // What is as old as its shell passes for a helper of the prompt.
    type(`sleep 3; '${process.execPath}' sync.js &`, /syncing/),
  ]);
  const { activity, leftOut } = JSON.parse((await cli("activity --json")).stdout);
  expect(activity.map(({ text }) => text.split(". ")[0]).sort()).toEqual([
    expect.stringMatching(/^sync\.js is running in the background/),
    expect.stringMatching(/^train\.py is running in a terminal/),
  ]);
  expect(leftOut).toMatchObject([{ name: "http.server" }]);

  await setTimer("sleep", "when train.py finishes");
  writeFileSync(mac.path("trained"), "");
  await until(async () => (await cli("activity")).stdout.includes("deploy.sh prod"));
  await expectWaiting(MINUTE);
  expect(await progress()).toBe("train.py ended. Waiting for deploy.sh prod, which followed it.");
});

test("on an idle Mac, a restart has nothing to interrupt, though one of our tools ends while ps is at work", async () => {
  const terminal = await type(`'${process.execPath}' '${CLI}' restart`, /Restart now\?/);
  expect(terminal.shown).not.toContain("interrupt");
});

describe("what runs decides", () => {
  const HOLD = "echo holding; until [ -e done ]; do sleep 0.1; done";
  const sides = async () => {
    const { activity, leftOut } = JSON.parse((await cli("activity --json")).stdout);
    return [activity, leftOut].map((jobs) => jobs.map(({ title }) => title).sort());
  };

  test("under a real vim, make and npm", async () => {
    const server = "python3 -u -m http.server 0 --bind 127.0.0.1";
    writeFileSync(mac.path("Makefile"), `release:\n\t@${HOLD}\nserve:\n\t@${server}\n`);
    const scripts = { start: "npm run web", web: server, dev: "sh hold.sh" };
    writeFileSync(mac.path("package.json"), JSON.stringify({ scripts }));
    writeFileSync(mac.path("hold.sh"), HOLD);
    const vim = await type("vim -u NONE -n Makefile", /release:/);
    vim.stdin.write(":!make release\n");
    await Promise.all([
      until(() => /holding\r/.test(vim.shown)),
      type("make serve", /Serving/),
      type("npm --no-update-notifier start", /Serving/),
      type("npm --no-update-notifier run dev -- scrape", /holding/),
    ]);
    expect(await sides()).toEqual([
      ["make release", "npm run dev"],
      ["make serve", "npm start"],
    ]);
  });

  test("a script that ends in a real exec has not quit", async () => {
    mac.stopClock();
    writeFileSync(mac.path("backup.sh"), "echo started; read -r line; exec cat");
    const terminal = await type("bash backup.sh", /started/);
    await setTimer("shut-down", "after backup.sh quits");
    terminal.stdin.write("\nping\n");
    await until(() => /ping[^]*ping/.test(terminal.shown));
    await expectWaiting(MINUTE);
    terminal.shown = "";
    terminal.stdin.write("\x04");
    await until(() => /[$#] /.test(terminal.shown));
    await expectWarningAfter(0);
  });

  test("a real server that we don't know is let go after ten silent minutes, and a real sleep is not", async () => {
    mac.stopClock();
    const server = `require("net").createServer().listen(0, "127.0.0.1", () => console.log("listening"))`;
    writeFileSync(mac.path("server.js"), server);
    await Promise.all([
      type(`'${process.execPath}' server.js`, /listening/),
      type("echo $((1 + 1))go; sleep 3600", /2go/),
    ]);
    await setTimer("sleep", "when done");
    // Each look at real processes reads all of this machine's, so the clock goes in steps.
    for (let minutes = 0; minutes < 12; minutes += 4) await expectWaiting(4 * MINUTE);
    expect((await pending()).trigger.jobs.map(({ title, leftOut }) => [title, leftOut]).sort()).toEqual([
      ["server.js", expect.stringContaining("listens on a port")],
      ["sleep", undefined],
    ]);
  });
});
