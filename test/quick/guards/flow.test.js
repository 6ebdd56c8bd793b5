// The guards' state machine, as a table. A row is some guards, the events with their times, and where that leads.
import { advance, isSetback, startFlow, untilNextTick } from "../../../extension/guards/flow";

const BOTH = { confirm: true, countdown: 5 };
const ASKS = { confirm: true, countdown: 0 };
const COUNTS = { confirm: false, countdown: 5 };
const NEITHER = { confirm: false, countdown: 0 };
const ERROR = { error: "It failed." };

/** Each step is an event and its time. */
function play(guards, steps, repeatDelay = 0) {
  return steps.reduce((flow, [event, at]) => advance(flow, event, guards, at, () => repeatDelay), startFlow(guards, 0));
}

const every = (ms, event, until) => Array.from({ length: until / ms }, (_, place) => [event, (place + 1) * ms]);

test.each([
  ["a confirmation waits", BOTH, every(1000, "tick", 59_000), "confirming"],
  ["it expires after a minute", BOTH, every(1000, "tick", 60_000), "expired"],
  ["it expires though no tick came", ASKS, [["confirm", 60_000]], "expired"],
  ["it expires if the clock is set back", ASKS, [["confirm", -60_000]], "expired"],
  ["Enter counts from 500 ms", ASKS, [["confirm", 500]], "acting"],
  ["Enter starts the countdown", BOTH, [["confirm", 500]], "counting"],
  ["Now skips the countdown", BOTH, [["skip countdown", 500]], "acting"],
  ...["confirm", "skip countdown", "show dialog"].flatMap((event) => [
    [`“${event}” is a reflex at 499 ms`, ASKS, [[event, 499]], "confirming"],
    [`“${event}” never gets through while it is held`, ASKS, every(200, event, 20_000), "confirming"],
  ]),
  [
    "a key 201 ms behind a reflex counts",
    ASKS,
    [
      ["confirm", 400],
      ["confirm", 601],
    ],
    "acting",
  ],
  ["Cancel needs no pause", BOTH, [["cancel", 0]], "canceled"],
  [
    "nothing follows Cancel",
    ASKS,
    [
      ["cancel", 600],
      ["confirm", 900],
      ["retry", 1500],
    ],
    "canceled",
  ],
  ["with no guard, the first tick acts", NEITHER, [["tick", 0]], "acting"],
  ["a countdown does not end early", COUNTS, [["tick", 4999]], "counting"],
  ["a countdown acts at its end", COUNTS, every(1000, "tick", 5000), "acting"],
  [
    "a second Enter does not skip it",
    BOTH,
    [
      ["confirm", 600],
      ["confirm", 900],
    ],
    "counting",
  ],
  ["a held Now does not skip it", COUNTS, every(100, "skip countdown", 4000), "counting"],
  ["a Cancel that is heard at its end still counts", COUNTS, [["cancel", 5000]], "canceled"],
  ["a gap of over 5 s breaks it", COUNTS, [["tick", 5001]], "broken"],
  ["a clock that is set back breaks it", COUNTS, [["tick", -5001]], "broken"],
  ["Now after a gap does not act", COUNTS, [["skip countdown", 9000]], "broken"],
  [
    "Cancel comes too late once it acts",
    NEITHER,
    [
      ["tick", 0],
      ["cancel", 1],
    ],
    "acting",
  ],
  [
    "an error shows",
    NEITHER,
    [
      ["tick", 0],
      [ERROR, 1],
    ],
    "failed",
  ],
  ["an error before it acts is nobody's", BOTH, [[ERROR, 600]], "confirming"],
  [
    "Try Again is a reflex on a new screen",
    NEITHER,
    [
      ["tick", 0],
      [ERROR, 1000],
      ["retry", 1499],
    ],
    "failed",
  ],
  [
    "Try Again goes through the guards",
    ASKS,
    [
      ["tick", 60_000],
      ["retry", 60_500],
    ],
    "confirming",
  ],
  [
    "Enter does nothing once it has expired",
    ASKS,
    [
      ["tick", 60_000],
      ["confirm", 61_000],
    ],
    "expired",
  ],
])("%s", (_, guards, steps, stage) => {
  expect(play(guards, steps).stage.name).toBe(stage);
});

test.each([
  [1999, "confirming"],
  [2000, "acting"],
])("with a key-repeat delay of 2 s, Enter at %i ms leaves it %s", (at, stage) => {
  expect(play(ASKS, [["confirm", at]], 2000).stage.name).toBe(stage);
});

test("only macOS's own dialog is asked for as one", () => {
  expect(play(ASKS, [["show dialog", 600]]).stage.dialog).toBe(true);
  expect(play(ASKS, [["confirm", 600]]).stage.dialog).toBe(false);
});

test("an action keeps its one stage, so that nothing sends it twice", () => {
  const acting = play(ASKS, [["confirm", 600]]);
  expect(advance(acting, "confirm", ASKS, 900, () => 0)).toBe(acting);
});

test("the user is shown every way of stopping short but their own Cancel", () => {
  const names = ["confirming", "counting", "acting", "failed", "expired", "broken", "canceled"];
  expect(names.filter((name) => isSetback({ name }))).toEqual(["failed", "expired", "broken"]);
});

test.each([
  [0, 1000],
  [300, 700],
  [4999, 1],
  [5000, 0],
])("at %i ms, a countdown's seconds change in %i ms", (now, ms) => {
  expect(untilNextTick(startFlow(COUNTS, 0), now)).toBe(ms);
});
