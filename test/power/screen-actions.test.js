import { rmSync } from "node:fs";
import { LOGIN_FRAMEWORK } from "../simulator/mac/simulated-mac";
import { mac, until } from "../support/fixture";
import { launch } from "../support/raycast";
import { ended, setTimer } from "../support/timers";

describe.each(["lock-screen", "sleep-displays", "screen-saver"])("%s", (command) => {
  test("acts at once", async () => {
    const run = await launch(command);
    expect(await until(() => run.hud)).toMatch(/…$/);
    expect(mac.events()).toEqual([command]);
  });

  test("acts on a timer", async () => {
    await setTimer(command, "1s");
    expect((await ended()).outcome).toBe("sent");
    expect(mac.events()).toEqual([command]);
  });
});

test.each([
  ["lock-screen", "macOS has dropped the call", () => rmSync(mac.path(LOGIN_FRAMEWORK)), "lacks the call"],
  ["lock-screen", "the call fails", () => mac.failStep("lock", 22), "error 22"],
  [
    "lock-screen",
    "neither route exists",
    () => ["power.node", "usr/bin/osascript"].forEach((path) => rmSync(mac.path(path))),
    "Control-Command-Q",
  ],
  ["sleep-displays", "pmset complains but exits 0", () => mac.reply("displays", { stderr: "error 1006" }), "1006"],
  ["screen-saver", "open fails", () => mac.reply("screen-saver", { exit: 1 }), "did not start"],
])("%s says so when %s", async (command, _, breakIt, cause) => {
  breakIt();
  const run = await launch(command);
  expect(await until(() => run.text)).toContain(cause);
  expect(run.hud).toBeUndefined();
  expect(mac.events()).toEqual([]);
});

test("without the addon, the screen is locked through osascript", async () => {
  rmSync(mac.path("power.node"));
  const run = await launch("lock-screen");
  await until(() => run.hud);
  expect(mac.received()).toEqual([{ event: "lock-screen", route: "lock-script" }]);
});

test("a lock that timed out offers no Try Again", async () => {
  rmSync(mac.path("power.node"));
  mac.failScript("lock-script", -1712);
  const run = await launch("lock-screen");
  expect(await until(() => run.text)).toMatch(/^No answer/);
  expect(run.actions).toEqual(["Close Window"]);
});
