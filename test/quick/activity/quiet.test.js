// Over any history of readings, nothing fires unless every condition was seen quiet for its whole time.
import fc from "fast-check";
import { isDone, observe } from "../../../extension/activity/quiet";
import { Rate } from "../../../extension/activity/rate";
import { advance } from "../../../extension/timer/process/stages";

const SEEDED = { seed: 20261221, numRuns: 400 };
const POLL = 10_000;
const weighted = (table) =>
  fc.oneof(...Object.entries(table).map(([value, weight]) => ({ arbitrary: fc.constant(value), weight })));

test("it fires only after each was seen busy, and then quiet throughout, with the Mac awake", () => {
  const QUIET_MS = [30_000, 120_000];
  const reading = weighted({ quiet: 60, busy: 3, spike: 2, input: 1, failed: 1 });
  const step = fc.record({
    readings: fc.tuple(reading, reading),
    sleep: weighted({ 0: 100, 8000: 1, 600000: 1, "-60000": 1 }).map(Number),
  });
  let fired = 0;

  const property = fc.property(fc.array(step, { minLength: 80, maxLength: 80 }), (steps) => {
    let [now, wait] = [
      0,
      { action: "sleep", stage: { name: "watching" }, lookedAt: 0, warningMs: 20_000, condition: {} },
    ];
    let quiets = QUIET_MS.map(() => ({ hasStarted: false }));
    for (const [place, { readings, sleep }] of steps.entries()) {
      if (sleep) {
        wait = advance(advance(wait, "tick", (now += sleep)), "awake", now);
        quiets = quiets.map(({ hasStarted }) => ({ hasStarted }));
      }
      for (let tick = 0; tick < 5; tick++) wait = advance(wait, "tick", (now += POLL / 5));
      quiets = quiets.map((quiet, term) => observe(quiet, readings[term], now));
      const verdicts = quiets.map((quiet, term) => isDone(quiet, QUIET_MS[term]));
      wait = advance(
        wait,
        { isMet: !verdicts.includes(false) && (verdicts.includes("unsure") ? "unsure" : true) },
        now,
      );
      if (wait.stage.name !== "due") continue;

      fired++;
      for (const [term, ms] of QUIET_MS.entries()) {
        const from = place - (ms + wait.warningMs) / POLL;
        const watched = steps.slice(from, place + 1);
        expect(steps.slice(0, Math.max(0, from)).map((each) => each.readings[term])).toContain("busy");
        expect(watched.filter((each) => /busy|input|failed/.test(each.readings[term]))).toEqual([]);
        expect(watched.slice(1).some((each) => each.sleep)).toBe(false);
        expect(readings[term]).toBe("quiet");
      }
      return;
    }
  });
  fc.assert(property, SEEDED);
  expect(fired).toBeGreaterThan(50);
});

test("a rate is done only if its average was under the threshold, with no two busy readings in a row", () => {
  const QUIET_MS = 120_000;
  const load = weighted({ 0: 20, 0.9: 8, 1.5: 2, 5: 1, 13: 1 }).map(Number);
  let done = 0;

  const property = fc.property(fc.array(load, { minLength: 60, maxLength: 60 }), (loads) => {
    const rate = new Rate(QUIET_MS);
    let quiet = { hasStarted: true };
    for (const [place, each] of loads.entries()) {
      const reading = rate.judge({ at: place * POLL, purpose: "poll" }, each, POLL);
      quiet = observe(quiet, reading, place * POLL);
      if (isDone(quiet, QUIET_MS) !== true) continue;
      done++;
      const watched = loads.slice(place - QUIET_MS / POLL + 1, place + 1);
      expect(watched.reduce((a, b) => a + b) / watched.length).toBeLessThan(1 + 1e-9);
      expect(watched.some((value, index) => value >= 1 && watched[index + 1] >= 1)).toBe(false);
    }
  });
  fc.assert(property, SEEDED);
  expect(done).toBeGreaterThan(500);
});

test("a gap between two looks is no quiet time", () => {
  const quiet = observe(observe({ hasStarted: true }, "quiet", 0), "quiet", 10 * 60_000);
  expect(isDone(quiet, 2 * 60_000)).toBe(false);
});
