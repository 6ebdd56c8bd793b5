import { mac, running } from "../../support/scene";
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
