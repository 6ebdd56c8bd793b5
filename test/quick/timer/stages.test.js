// A timer's state machine, as a table. A row is what was typed, what then happens, and where that leads.
import { findActions } from "../../../extension/guards/action-names";
import { buildRequest } from "../../../extension/guards/typed";
import { DEFAULT_SETTINGS } from "../../../extension/power/preferences";
import { advance, startState, untilNextTick } from "../../../extension/timer/process/stages";
import { triggerOf } from "../../../extension/timer/request";
import { parseDelay } from "../../../extension/when";

const EVENTS = {
  met: { isMet: true },
  busy: { isMet: false, isBusy: true },
  unsure: { isMet: "unsure" },
  cancel: { outcome: "cancelled" },
};

function start(line) {
  const { actions, typed } = findActions(line);
  const request = buildRequest(actions[0], typed, { guards: { countdown: 0 }, settings: DEFAULT_SETTINGS });
  const trigger = triggerOf(request, 0);
  return startState(line.includes("idle") ? { ...trigger, outlastsSleep: true } : trigger, request, 0);
}

/** "pass 5m" ticks as a timer does, "jump 5m" is a gap with one tick after it, and any other step is an event. */
function step(state, text) {
  const [verb, length] = text.split(" ");
  const ms = length && parseDelay(length);
  const now = state.lookedAt;
  if (verb === "jump") return advance(state, "tick", now + ms);
  if (verb === "back") return advance(state, "tick", now - ms);
  if (verb === "snooze") return advance(state, { snooze: ms }, now);
  if (verb !== "pass") return advance(state, EVENTS[verb] ?? verb, now);
  let next = state;
  while (next.lookedAt < now + ms && next.stage.name !== "over") {
    next = advance(next, "tick", Math.min(now + ms, next.lookedAt + 2000));
  }
  return next;
}

const play = (line, steps) => steps.split(", ").reduce(step, start(line));

/** The stage, with the seconds until its time, or the outcome. */
function show({ stage, lookedAt }) {
  if (stage.name === "over") return stage.ending.outcome;
  return stage.name === "waiting" || stage.name === "warning"
    ? `${stage.name} ${(stage.at - lookedAt) / 1000}`
    : stage.name;
}

test.each([
  // A time
  ["sleep 10m", "pass 8m59s", "waiting 61"],
  ["sleep 10m", "pass 9m", "warning 60"],
  ["sleep 10m", "pass 10m", "due"],
  ["sleep 30s", "pass 29s", "waiting 1"],
  ["sleep 30s", "pass 30s", "due"],
  ["sleep 10m", "pass 10m10s", "due"],
  ["sleep 10m", "pass 10m11s", "missed"],
  ["sleep 10m", "now", "due"],
  ["sleep 10m", "cancel, now", "cancelled"],
  ["sleep 10m", "pass 9m30s, busy", "warning 30"],
  ["sleep 10m", "pass 9m30s, snooze 15m", "waiting 930"],
  // A time, and a Mac that sleeps
  ["sleep 10m", "jump 5m, awake", "waiting 300"],
  ["sleep 10m", "jump 9m55s, awake", "warning 60"],
  ["sleep 30s", "jump 20s, awake", "warning 60"],
  ["sleep 10m", "jump 10m", "missed"],
  ["sleep 10m", "jump 11m, now", "missed"],
  ["sleep 10m", "jump 11m, snooze 5m", "missed"],
  ["sleep 10m", "pass 8m, dark, pass 90s", "waiting 30"],
  ["sleep 10m", "pass 8m, dark, pass 2m", "missed"],
  ["sleep 10m", "pass 9m30s, back 5m, awake", "waiting 330"],
  // A condition
  ["sleep when done", "pass 1h, busy", "watching"],
  ["sleep when done", "unsure", "watching"],
  ["sleep when done", "met", "warning 60"],
  ["sleep when done", "met, pass 1m", "due"],
  ["sleep when done", "met, pass 30s, busy", "watching"],
  ["sleep when done", "met, pass 30s, unsure", "warning 30"],
  ["sleep when done", "met, pass 1m, unsure", "watching"],
  ["sleep when done", "met, pass 1m, busy", "watching"],
  ["sleep when done", "now, busy", "due"],
  ["sleep when done", "snooze 1m, met", "watching"],
  ["sleep when done", "snooze 1m, pass 1m, met", "warning 60"],
  ["sleep when done", "pass 48h", "expired"],
  ["sleep when done or 10m", "pass 9m, busy", "warning 60"],
  ["sleep when done or 10m", "snooze 5m, pass 13m", "watching"],
  ["sleep 10m and done", "pass 8m, met", "watching"],
  ["sleep 10m and done", "pass 9m, met", "warning 60"],
  // A condition, and a Mac that sleeps
  ["sleep when done", "jump 1m, met", "watching"],
  ["sleep when done", "jump 30m, awake, met", "warning 60"],
  ["sleep when done", "jump 31m", "missed"],
  ["sleep when done", "jump 20m, dark, jump 11m", "missed"],
  ["sleep when done", "met, jump 30s, awake", "watching"],
  ["sleep when done", "met, jump 2m", "missed"],
  ["sleep when done or 10m", "jump 11m", "missed"],
  ["sleep 10m and done", "jump 11m", "missed"],
  ["sleep idle 20m", "jump 8h, awake, met", "warning 60"],
  ["sleep idle 20m", "met, jump 8h, awake", "watching"],
  // What does nothing to the Mac
  ["notify 10m", "pass 10m", "due"],
  ["notify 10m", "jump 8h, awake, tick", "due"],
  ["notify when done", "met", "due"],
  ["notify when done", "jump 8h, awake", "watching"],
  ["keep awake 10m", "pass 9m59s", "waiting 1"],
  ["keep awake until done", "pass 48h, pass 1h", "watching"],
  ["keep awake 2h", "jump 1h, awake", "waiting 3600"],
  ["keep awake 2h", "jump 8h", "sent"],
  ["keep awake 2h", "jump 1h, dark, pass 1h", "sent"],
  ["keep awake while Keynote is open", "jump 8h, awake, busy", "watching"],
  ["keep awake while Keynote is open", "jump 8h, awake, met", "due"],
  ["keep awake until done or 2h", "jump 8h", "sent"],
  ["keep awake until 2h and done", "jump 8h, awake, busy", "watching"],
])("“%s”, and then %s: %s", (line, steps, stage) => {
  expect(show(play(line, steps))).toBe(stage);
});

test("a reading of “awake” from before a second gap wakes nothing", () => {
  const asleep = play("sleep 10m", "jump 1m");
  expect(advance(asleep, "awake", asleep.lookedAt + 60_000).asleepSince).toBe(0);
});

test.each([
  ["sleep 47h", "snooze 2h"],
  ["sleep when done", "snooze 47h, snooze 2h"],
])("“%s” refuses to go past 48 hours with %s", (line, steps) => {
  expect(() => play(line, steps)).toThrow("48 hours");
});

test("Keep Awake has a limit of its own, and names it", () => {
  expect(show(play("keep awake 3 days", "snooze 15m"))).toBe("waiting 260100");
  expect(() => play("keep awake 365 days", "snooze 15m")).toThrow("more than a year");
});

test.each([
  ["notify when done", "jump 1h, awake, met", true],
  ["notify when done", "jump 1h, awake, unsure, met", true],
  ["notify when done", "jump 1h, awake, busy, met", false],
  ["notify 2h and done", "jump 1h, awake, met, pass 1h, met", false],
  ["notify 2h and done", "jump 3h, awake, met", true],
])("“%s”, after %s, may be late: %s", (line, steps, mayBeLate) => {
  expect(play(line, steps).lateSince !== undefined).toBe(mayBeLate);
});

test.each([
  ["sleep 10m", "tick", 2000],
  ["sleep 10m", "pass 8m59s", 1000],
  ["sleep 10m", "pass 9m59s", 1000],
  ["sleep when done or 10m", "pass 8m59s", 1000],
])("“%s”, after %s, ticks again in %i ms", (line, steps, ms) => {
  expect(untilNextTick(play(line, steps))).toBe(ms);
});
