// What a front and a timer make of a staged Mac, in this process.
import { isWaitedFor } from "../../extension/activity/job";
import { readReport } from "../../extension/activity/survey";
import { readRequest } from "../../extension/guards/typed";
import { findActions } from "../../extension/guards/action-names";
import { DEFAULT_SETTINGS } from "../../extension/power/preferences";
import { checkRequest } from "../../extension/timer/request";
import { mac } from "./scene";
import "./staged-mac";

export const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
export const POLL = 10 * SECOND;

/** What `power-commands activity --json` gives. */
export const report = () => readReport({ assets: "" });

/** The titles of the jobs that are waited for, and of those that are left out. */
export async function sides() {
  const { activity, leftOut, problems } = await report();
  expect(problems).toEqual([]);
  return [activity, leftOut].map((jobs) => jobs.map(({ title, name }) => title ?? name));
}

/** Starts the wait of a line such as "sleep when done". It throws any refusal. */
export async function startWait(line) {
  const { actions, typed } = findActions(line);
  const circumstances = { guards: actions[0].guards, settings: { ...DEFAULT_SETTINGS, assets: "" } };
  const request = await readRequest(actions[0], typed, circumstances);
  const { watch, trigger, caveat } = await checkRequest(request);
  return {
    request,
    watch,
    words: trigger.words,
    caveat,
    /** Who is waited for, and who is left out. */
    sides: () =>
      [true, false].map((side) => watch.jobs.filter((job) => isWaitedFor(job) === side).map(({ who }) => who)),
    /** Looks as a timer does, for so long at most. It gives how long it took until the wait was over, if it was. */
    async endsWithin(limitMs) {
      for (let ms = POLL; ms <= limitMs; ms += POLL) {
        mac.tick(POLL);
        if ((await watch.look("poll", () => true)) === true) return ms;
      }
      return false;
    },
  };
}

/** Why a line is refused. */
export const refusalOf = (line) =>
  startWait(line).then(
    ({ words }) => `It was accepted: ${words}`,
    ({ message }) => message,
  );
