// The commands that are no action. Each gives its exit status.
import { version } from "../../package.json";
import { readIgnored } from "../activity/choices";
import { bulleted } from "../activity/describe";
import { readReport } from "../activity/survey";
import { Refusal } from "../base/errors";
import { readLog } from "../base/log";
import { plainText } from "../base/plain-text";
import { findActions, squash } from "../guards/action-names";
import { recordTools } from "../macos/run-tool";
import { cancelPending, type Change, CHANGES, changeSchedules } from "../schedules/change";
import { describeListed, readAndTendSchedules, type Schedules } from "../schedules/status";
import { runChecks, runTestNotice, runTestTimer, TEST_SECONDS } from "../setup/checks";
import { formatReport } from "../setup/report";
import { cancelAction, cancelByNumber, snoozeTimer } from "../timer/change";
import { handleOf } from "../timer/ids";
import { ignoreJob, stopIgnoringJob } from "../timer/jobs";
import { askerFrom } from "../timer/own-processes";
import { readStatus } from "../timer/status";
import { summarize, type TimerSummary } from "../timer/summary";
import type { Timer } from "../timer/timer";
import { parseSnooze } from "../when";
import { ASSETS, type Line, readSettings, unknown } from "./flags";
import { schedulesShape, statusJson } from "./json";
import { print, remark, report } from "./terminal";

export async function status(_: string, { flags }: Line): Promise<number> {
  const found = await readStatus();
  // "Nothing is pending" might not be true.
  if (found.problem && !found.pending) throw new Error(found.problem);
  const schedules = readAndTendSchedules(ASSETS);
  if ("json" in flags) {
    print(statusJson(found, schedules));
    return 0;
  }
  const summary = await summarize(found);
  const recent = summary.recent.map(({ title, detail }) => `  ${title} ${detail}`);
  const parts = [
    ...[summary, ...summary.others].map((each) => timerLines(each, found.timers)),
    scheduleLines(schedules),
    headed("Recent:", recent),
  ];
  const paragraphs = parts.map((lines) => lines.join("\n"));
  print(paragraphs.filter(Boolean).join("\n\n"));
  return 0;
}

function timerLines({ id, headline, progress, lists, caveat }: TimerSummary, all: Timer[]): string[] {
  const timer = all.find((each) => each.id === id);
  const hasTwin = all.some((other) => other !== timer && other.action === timer?.action);
  const howToCancel = timer && hasTwin ? `To cancel only this: power-commands cancel ${handleOf(timer.id)}` : undefined;
  return [headline, progress, ...lists.map(bulleted), caveat, howToCancel].filter((line) => line !== undefined);
}

function scheduleLines({ schedules, problem }: Schedules): string[] {
  const lines = schedules.map((schedule) => `  ${schedule.id}  ${describeListed(schedule)}`);
  return headed("Schedules:", problem ? [...lines, problem] : lines);
}

const headed = (heading: string, lines: string[]): string[] => (lines.length > 0 ? [heading, ...lines] : []);

/** `power-commands cancel`, `cancel lock-screen` and `cancel 12`. */
export async function cancel(which: string): Promise<number> {
  const { whole, typed } = findActions(which);
  if (!which || squash(which) === "all") report(await cancelPending());
  else if (whole && !typed) report(await cancelAction(whole));
  else report(await cancelByNumber(which));
  return 0;
}

export async function snooze(delay: string): Promise<number> {
  report(await snoozeTimer(undefined, parseSnooze(delay)));
  return 0;
}

/** `power-commands schedules`, and `schedules skip|pause|resume|remove <id|all>`. */
export async function schedules(text: string, line: Line): Promise<number> {
  const [change, id, ...more] = text.toLowerCase().split(" ").filter(Boolean);
  if (!change) return list("json" in line.flags);
  if (!Object.hasOwn(CHANGES, change)) throw unknown("something to do to a schedule", change, Object.keys(CHANGES));
  if (!id || more.length > 0 || "json" in line.flags) {
    throw new Refusal(`Give one schedule’s id, or “all”, and nothing else. Try “schedules ${change} 1”.`);
  }
  report(await changeSchedules(change as Change, id, ASSETS));
  return 0;
}

async function list(asJson: boolean): Promise<number> {
  // The look ends any timer whose process has gone, which nothing has to give way to.
  await readStatus();
  const found = readAndTendSchedules(ASSETS);
  // "There are none" might not be true.
  if (found.problem && found.schedules.length === 0) throw new Error(found.problem);
  print(asJson ? JSON.stringify(schedulesShape(found)) : scheduleLines(found).join("\n") || "There are no schedules.");
  return 0;
}

/** Prints what the Mac is doing, and what could be typed to wait for it. */
export async function activity(_: string, line: Line): Promise<number> {
  const found = await readReport(askerFrom(ASSETS));
  if ("json" in line.flags) {
    print(JSON.stringify(found));
    return 0;
  }
  const { activity, leftOut, problems } = found;
  const lines = activity.map(({ text, when }) => (when ? `${text}\n  To wait for it: ${when}` : text));
  if (activity.length > 0) {
    lines.push("", "“when done” waits for all of it. To leave one out for good, run “power-commands ignore NAME”.");
  } else {
    lines.push(problems.length > 0 ? "Nothing that could be read is going on." : "Nothing is going on.");
  }
  if (leftOut.length > 0) {
    lines.push("", "Not waited for:", ...leftOut.map(({ text, reason }) => `• ${text} ${reason}`));
  }
  print([...lines, ...problems].join("\n"));
  return 0;
}

/** `power-commands ignore`, `ignore NAME` and `ignore --remove NAME`. */
export async function ignore(name: string, { flags }: Line): Promise<number> {
  if (!name && "remove" in flags) throw new Refusal("--remove needs a name. Try “ignore --remove Slack”.");
  if (name && "json" in flags) throw new Refusal("--json only goes with the list. Try “ignore --json”.");
  if (name) report(await ("remove" in flags ? stopIgnoringJob(name) : ignoreJob(name)));
  else printIgnored("json" in flags);
  return 0;
}

function printIgnored(asJson: boolean): void {
  const { names, problem } = readIgnored();
  if (problem) throw new Error(problem);
  print(asJson ? JSON.stringify({ ignored: names }) : names.map(plainText).join("\n") || "Nothing is ignored.");
}

/** Prints Check Setup's report, and fails if any check does. */
export async function check(_: string, line: Line): Promise<number> {
  const settings = readSettings(line);
  const runs = "report" in line.flags ? recordTools() : undefined;
  const checks = await runChecks(settings);
  if ("test-timer" in line.flags) {
    remark(`A ${TEST_SECONDS}-second test timer is running. Expect a warning, and leave it alone.`);
    checks.push(await runTestTimer(settings));
  }
  if ("test-notice" in line.flags) checks.push(await runTestNotice());
  print(formatReport(checks, `the command line ${version}`, { runs }));
  const failed = checks.filter(({ ok }) => !ok).length;
  if (failed > 0) throw new Error(`${failed} of ${checks.length} checks failed.`);
  return 0;
}

export async function showLog(): Promise<number> {
  print(readLog().trimEnd() || "Nothing has been logged yet.");
  return 0;
}
