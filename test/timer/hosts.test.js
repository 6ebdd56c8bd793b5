// Faults that come from what runs us: sudo, a Raycast that has been open for days, and other users.
import { writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { sessions } from "../simulator/mac/outputs";
import * as alfred from "../support/alfred";
import { cli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { launch, setInRaycast } from "../support/raycast";
import { says } from "../support/scene";
import { ended, fired, MINUTE, outcomes, pending, setTimer } from "../support/timers";

test("a file that may not be read is not damaged: it is left alone, and status says whose it is", async () => {
  await setTimer("sleep", "1h");
  for (const name of ["schedules.json", "ignored.json"]) writeFileSync(join(mac.state, name), "");
  const env = mac.preload(`
    const fs = require("node:fs"), { readFileSync, statSync } = fs, isRoots = (path) => /Support.*json$/.test(path);
    const deny = () => { throw Object.assign(new Error("denied"), { code: "EACCES" }); };
    fs.readFileSync = (path, ...rest) => (isRoots(path) ? deny() : readFileSync(path, ...rest));
    fs.statSync = (path, ...rest) => (isRoots(path) ? { uid: 0 } : statSync(path, ...rest));
  `);
  for (const line of ["status", "schedules", "ignore"]) {
    const { status, stderr } = await cli(line, { env });
    expect(status).toBe(1);
    expect(stderr).toMatch("belongs to root");
  }
  expect((await pending()).action).toBe("sleep");
  expect(await outcomes()).toEqual([]);
});

test("Raycast reads and shows times in the Mac's zone, and not in the one that it started with", async () => {
  mac.setZone("Asia/Kathmandu");
  mac.stopClock();
  expect(await setInRaycast("shut-down", "11pm")).toContain("at 11:00 PM");
  expect(new Date((await pending()).trigger.at).toISOString()).toMatch(/T17:15:00/);
  const menuBar = await launch("timer-menu-bar", { clock: "real" });
  await until(() => menuBar.text);
  expect(menuBar.actions.join()).toContain("11:00 PM");
  expect(JSON.stringify((await launch("tools/get-timer-status")).last("result"))).toContain("11:00 PM");
  expect(await setInRaycast("sleep", "1h")).toMatch(/Replaces: Shut down \w+ at 11:00 PM/);
});

test.each(["com.raycast.macos/node", "com.raycast-x.macos/node"])("Alfred finds the Node in %s", async (folder) => {
  alfred.importWorkflow();
  alfred.installNode(join(homedir(), "Library/Application Support", folder, "runtime/22.22.0/bin/node"));
  expect((await alfred.type("powertimer"))[0].title).toBe("No timer is pending.");
});

test("a shutdown that does not finish names the other user who is logged in", async () => {
  mac.stopClock();
  says("sessions", sessions({}, { id: "other", uid: 9999, name: "Robin", onConsole: false }));
  await setTimer("shut-down", "10s");
  await mac.pass(10_000);
  await fired();
  await mac.pass(3 * MINUTE + 1000);
  expect(await ended()).toMatchObject({
    outcome: "interrupted",
    reason: expect.stringContaining("with Robin logged in too"),
  });
});
