// For tests of waiting, in which a real timer process runs on the simulator's clock.
import { mac, until } from "./fixture";
import { ended, MINUTE, pending, SECOND } from "./timers";

export const POLL = 10 * SECOND;
export const isWarning = async () => Boolean((await pending()).trigger.at);
export const progress = async () => (await pending()).trigger.progress;

export async function expectWaiting(ms = 2 * MINUTE) {
  await mac.pass(ms);
  expect(await isWarning()).toBe(false);
  expect(mac.events()).toEqual([]);
}

/** The next look finds it quiet, and the warning starts this long after that, and no sooner. It gives the dialog. */
export async function expectWarningAfter(quietMs) {
  await expectWaiting(POLL + quietMs - SECOND);
  await mac.pass(SECOND);
  return until(() => mac.openDialog());
}

/** Lets a warning run out, and gives the history's reason. */
export async function expectSleep() {
  await mac.pass(MINUTE);
  const { outcome, reason } = await ended();
  expect(outcome).toBe("sent");
  expect(mac.events()).toEqual(["aevt/slep"]);
  return reason;
}

/** For a wait whose looks don't fall on known seconds. It gives the dialog. */
export async function expectWarningWithin(latestMs, soonestMs) {
  await expectWaiting(soonestMs);
  for (let ms = soonestMs; ms < latestMs && !(await isWarning()); ms += 2 * SECOND) await mac.pass(2 * SECOND);
  expect(await isWarning()).toBe(true);
  return until(() => mac.openDialog());
}
