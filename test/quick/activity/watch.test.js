import { Downloads } from "../../../extension/activity/kinds/downloads";
import { Snapshot } from "../../../extension/activity/snapshot";
import { idle } from "../../simulator/mac/outputs";
import { mac, running, says } from "../../support/scene";
import { startWait } from "../../support/staged-wait";

test("a look during which the Mac slept does not find the work done", async () => {
  const { watch } = await startWait("sleep after Notes quits");
  running();
  mac.tick(10_000);
  const looking = watch.look("poll", () => true);
  watch.noteSleep();
  expect(await looking).toBe(false);
  expect(await watch.look("poll", () => true)).toBe(true);
});

test("a wait for idle time has seen someone there, though it lists no job", async () => {
  says("idle", idle(1));
  const { watch } = await startWait("notify idle 10m");
  expect(watch.isBusy).toBe(true);
  expect(watch.jobs).toEqual([]);
});

test("a schedule's wait says that it does not look in Downloads", async () => {
  const downloads = new Downloads("one of many");
  await downloads.check(new Snapshot({ assets: "", isUnattended: true }));
  expect(downloads.caveat).toBe("It does not look in the Downloads folder, and goes by the rest.");
});
