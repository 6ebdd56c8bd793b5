// Whatever each release stored opens whole. test/released/released.test.js does the same through the built product.
import * as fs from "node:fs";
import { join } from "node:path";
import { statusJson } from "../../../extension/cli/json";
import { listen } from "../../../extension/timer/socket";
import { readStatus } from "../../../extension/timer/status";
import { copyState, read, recordOf, RELEASES } from "../../released/records";
import { mac } from "../../support/scene";
import "../../support/staged-mac";

/** The status while the processes of some timers seem to be running. */
async function statusWith(ids) {
  mac.now = read(mac.state, `${ids.at(-1)}.json`).setAt;
  const hangUps = await Promise.all(ids.map((id) => listen(join(mac.state, `${id}.sock`))));
  const status = await readStatus();
  for (const hangUp of hangUps) hangUp();
  return JSON.parse(statusJson(status, { schedules: [] }));
}

describe.each(RELEASES)("release %s", (commit) => {
  const statuses = read(recordOf(commit, "statuses.json"));

  test.each(Object.keys(statuses))("its state folder opens whole, with timer %s pending", async (id) => {
    copyState(commit, id, mac.state);
    expect(await statusWith([id])).toMatchObject(statuses[id]);

    // With its process gone, the timer joins the history.
    const { recent } = await readStatus();
    expect(recent.find((past) => past.id === id)).toMatchObject({ action: "sleep", outcome: "stopped" });
    const earlier = recent.filter((past) => past.id !== id);
    expect(new Set(earlier.map(({ outcome }) => outcome)).size).toBe(9);
    for (const { id, outcome, reason } of earlier) expect(reason).toBe(read(mac.state, `${id}.${outcome}`).reason);
  });

  if (fs.existsSync(recordOf(commit, "side-by-side"))) {
    test("its notices, its screen timer and its endless Keep Awake open whole, side by side", async () => {
      const status = read(recordOf(commit, "side-by-side.json"));
      fs.cpSync(recordOf(commit, "side-by-side"), mac.state, { recursive: true });
      expect(status.timers).toHaveLength(5);
      expect(await statusWith(status.timers.map(({ id }) => id))).toMatchObject(status);
    });
  }
});
