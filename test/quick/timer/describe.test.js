import { describeSet } from "../../../extension/guards/question";
import { countAll, describeStaying } from "../../../extension/timer/describe";
import { summarize } from "../../../extension/timer/summary";
import "../../support/staged-mac";

const waiting = (action) => ({ action, trigger: { kind: "condition", name: "done", words: "when done" } });
const timers = (...actions) => actions.map(waiting);

test.each([
  [timers("notify"), "Notify when done"],
  [timers("notify", "notify", "notify", "notify", "notify"), "5 notices"],
  [timers("notify", "sleep", "notify", "lock-screen"), "Sleep when done, Lock Screen when done and 2 notices"],
])("several notices that stay are counted, and any other timer is named", (staying, words) => {
  expect(describeStaying(staying)).toBe(`Still pending: ${words}`);
});

test.each([
  [1, undefined],
  [2, "Both timers"],
  [3, "All 3 timers"],
])("a Cancel for %i timers says %j", (count, words) => expect(countAll(Array(count))).toBe(words));

test.each([
  [false, 1],
  [true, 0],
])("where a question was asked is %j, the answer tells of the lid %i times", (wasAsked, times) => {
  const request = { action: "keep-awake", when: { kind: "delay", ms: 1000 }, settings: {} };
  const lines = describeSet(request, { timer: waiting("keep-awake"), isLaptop: true }, { wasAsked });
  expect(lines.filter((line) => line.includes("lid"))).toHaveLength(times);
});

test("a status lists the jobs that two timers share only once", async () => {
  const withJobs = (action, ...names) => {
    const jobs = names.map((id) => ({ id, name: id, who: id, text: `${id} is running.` }));
    return { action, trigger: { ...waiting(action).trigger, jobs } };
  };
  const all = [
    withJobs("sleep", "make", "rsync"),
    withJobs("notify", "make", "rsync"),
    withJobs("notify", "make", "cc"),
  ];
  const { lists, others } = await summarize({ timers: all, pending: all[0], recent: [] });
  expect(lists).toHaveLength(1);
  expect(others).toMatchObject([
    { progress: "Its jobs are those of “Sleep when done”.", lists: [] },
    { lists: [{ lines: ["make is running.", "cc is running."] }] },
  ]);
});
