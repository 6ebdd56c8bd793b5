// The command line and Raycast share their timers.
import { cli } from "../support/cli";
import { until } from "../support/fixture";
import { cancel, launch, setInRaycast } from "../support/raycast";
import { json } from "../support/schedules";
import { MINUTE, pending, setTimer } from "../support/timers";

test("a timer from here shows in Raycast, and is canceled there", async () => {
  await cli(["shut-down", "after Notes quits", "--yes"]);
  const menuBar = await launch("timer-menu-bar", { clock: "real" });
  expect(await until(() => menuBar.text)).toBe("Shut Down");
  expect((await json("status")).pending).toEqual({ action: "shut-down", trigger: { kind: "process" } });
  expect(await cancel()).toMatch(/^Canceled/);
  expect((await json("status")).pending).toBe(null);
});

test("a timer from Raycast is shown, snoozed and canceled here", async () => {
  await setTimer("restart", "3h");
  await setInRaycast("sleep", "1h");
  const { at } = (await pending()).trigger;
  expect((await cli("status")).stdout).toMatch(/^Sleep to.*, in 1 h\n\nRecent:\n {2}Restart: replaced today at /);
  expect((await cli("snooze")).stdout).toMatch(/^Snoozed: Sleep .*in 1 h 15 min/);
  await cli("snooze 1,5 H");
  const trigger = { kind: "time", at: new Date(at + 105 * MINUTE).toISOString() };
  expect((await json("status")).pending).toEqual({ action: "sleep", trigger });

  expect(await cli("cancel")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Canceled: Sleep/) });
  const instant = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);
  expect(await json("status")).toEqual({
    pending: null,
    timers: [],
    schedules: [],
    recent: [
      { action: "sleep", outcome: "cancelled", at: instant },
      { action: "restart", outcome: "replaced", at: instant },
    ],
  });
});
