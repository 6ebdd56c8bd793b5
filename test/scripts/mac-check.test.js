// As much of `npm run test:mac` as the simulator can answer.
import * as fs from "node:fs";
import { join } from "node:path";
import { assertions, caffeinate, traffic } from "../simulator/mac/outputs";
import { commandOf } from "../simulator/mac/processes";
import { SIMULATOR } from "../simulator/paths";
import { start } from "../support/cli";
import { mac } from "../support/fixture";
import { says } from "../support/scene";

const testMac = (options) => start(process.execPath, ["--import", "tsx", "scripts/mac-check.ts"], options);

/** Runs it on a Mac whose ps, lsof and stty show this machine's real processes, and whose pmset follows those. */
async function onSimulatedMac(editSdk = (text) => text) {
  for (const tool of ["osacompile", "plutil", "clang++", "yes", "script"])
    fs.symlinkSync(join(SIMULATOR, "tool"), mac.path("usr/bin", tool));
  fs.symlinkSync(join(SIMULATOR, "terminal"), mac.path("sim/terminal"));
  fs.mkdirSync(mac.path("sim/sdk/CoreServices"), { recursive: true });
  mac.write(
    "sdk/CoreServices/CoreServices.h",
    editSdk(fs.readFileSync("test/simulator/mac/sdk/CoreServices/CoreServices.h", "utf8")),
  );
  mac.write("all-real", "");
  const running = (key) => mac.calls(key).filter(({ pid }) => commandOf(pid));
  const showing = setInterval(() => {
    const forCat = running("own-assertion").map(({ pid }) => caffeinate(`on behalf of '/bin/cat' (pid ${pid})`));
    const forScreen = running("caffeinate")
      .filter(({ args }) => args.includes("-d"))
      .map(({ args }) => caffeinate(`on behalf of Process ID ${args.at(-1)}`));
    const text = assertions(...forCat, ...forScreen);
    says(
      "assertions",
      forScreen.length > 0
        ? text.replace(/PreventUserIdleSystemSleep(?= named: "caffeinate)/, "PreventUserIdleDisplaySleep")
        : text,
    );
  }, 100);
  const run = testMac();
  says("traffic", traffic({ [run.child.pid]: 1e6 }));
  return run.done.finally(() => clearInterval(showing));
}

test("it passes every check, and runs no script and sends no event", async () => {
  const { status, stdout } = await onSimulatedMac();
  expect(stdout.match(/^FAILED.*/gm)).toBe(null);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /on a simulated Mac[^]*Network \(netstat\)[^]*built 7[^]*14 compile[^]*ran and was removed[^]*both of its modes[^]*behind “&”[^]*bytes were counted[^]*to open and to close[^]*Processor work: Seen[^]*held the screen[^]*was played[^]*ps -axww -o: \d+ to/,
  );
  const acting = mac
    .calls()
    .filter(({ key }) => /loginwindow|system-events|lock-script|displays|screen-saver/.test(key));
  expect(mac.events()).toEqual([]);
  expect(acting).toEqual([]);
  expect(fs.existsSync(mac.path("sim/agent"))).toBe(false);
});

test("it fails if the SDK differs or a script does not compile, and its report names no place", async () => {
  mac.reply("compile", { exit: 1, stderr: `${mac.root}/x.scpt: syntax error` });
  const { status, stdout } = await onSimulatedMac((text) => text.replace("short AEDisposeDesc", "int AEDisposeDesc"));
  expect(status).toBe(1);
  expect(stdout.match(/(?<=^FAILED ).*?(?=:)/gm)).toEqual(["Scripts (osacompile)", "Declarations (clang++)"]);
  for (const place of [mac.root, process.cwd()]) expect(stdout).not.toContain(place);
});

(process.platform === "darwin" ? test.skip : test)("elsewhere it says that it needs a Mac, and fails", async () => {
  expect(await testMac({ env: { POWER_COMMANDS_SYSROOT: "" } }).done).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("needs a Mac"),
  });
});
