// `--wait`, which stays with a timer until it has ended.
import { WriteStream } from "node:tty";
import { listJobs } from "../activity/describe";
import { isWaitedFor } from "../activity/job";
import { sentences } from "../base/sentences";
import { SECOND } from "../base/time";
import { getAction } from "../power/actions";
import { cancelTimer, untilEnded } from "../timer/change";
import { describeEnding, describeTimer, progressOf } from "../timer/describe";
import { whileFollowing } from "../timer/own-processes";
import { Store } from "../timer/store";
import { jobsOf, type Timer } from "../timer/timer";
import { followNohup, isTerminal, onInterrupt, remark } from "./terminal";

const MOST_JOBS = 8;

/** Sets a timer and stays with it. It gives 0 if the timer came about, and throws how it ended if it did not. */
export async function waitForTimer(set: () => Promise<Timer | undefined>): Promise<number> {
  followNohup();
  const interrupt = new AbortController();
  // This comes before the timer does, or a Ctrl-C in between would leave that armed.
  const stopListening = onInterrupt(() => interrupt.abort());
  try {
    return await whileFollowing(async () => {
      const timer = await set();
      return timer ? follow(timer, interrupt.signal) : 0;
    });
  } finally {
    stopListening();
  }
}

async function follow({ id, action }: Timer, interrupt: AbortSignal): Promise<number> {
  // A cancel that fails has lost to some other outcome, which is the one to report.
  const cancel = (): void => void cancelTimer(id).catch(() => undefined);
  if (interrupt.aborted) cancel();
  interrupt.addEventListener("abort", cancel);
  const stopShowing = isTerminal(2) ? showInPlace(id) : undefined;
  const past = await untilEnded(id).finally(stopShowing);
  if (past.outcome !== "sent") throw new Error(describeEnding(past));
  remark(sentences(past.reason, getAction(action).underway) ?? "");
  return 0;
}

/** Redraws a timer's lines whenever they change, until the returned function wipes them. */
function showInPlace(id: string): () => void {
  const store = new Store();
  const screen = new WriteStream(2);
  let shown: string[] = [];

  function draw(lines: string[]): void {
    // A line that wrapped would take two rows, and only one would be wiped.
    const width = (screen.getWindowSize()[0] || 80) - 1;
    const fitted = lines.map((line) => fit(line, width));
    if (fitted.join("\n") === shown.join("\n")) return;
    const backUp = shown.length > 0 ? `\r\x1b[${shown.length}A\x1b[J` : "";
    remark(backUp + fitted.map((line) => `${line}\n`).join(""), "");
    shown = fitted;
  }
  function update(): void {
    const timer = store.tryRead(id);
    if (timer) draw(linesOf(timer));
  }

  update();
  const interval = setInterval(update, SECOND);
  return () => {
    clearInterval(interval);
    draw([]);
  };
}

function linesOf(timer: Timer): string[] {
  const jobs = listJobs("Waiting for", jobsOf(timer).filter(isWaitedFor), MOST_JOBS).flatMap(({ lines }) => lines);
  const news = jobs.length > 0 ? jobs.map((line) => `• ${line}`) : [progressOf(timer)];
  return ["", describeTimer(timer), ...news, timer.caveat].filter((line) => line !== undefined);
}

/** East Asian characters and emoji take two columns. */
function fit(line: string, width: number): string {
  const characters = [...line];
  let columns = 0;
  const cut = characters.findIndex((character) => {
    columns += character > "\u2e7f" ? 2 : 1;
    return columns >= width;
  });
  return cut < 0 ? line : `${characters.slice(0, cut).join("")}…`;
}
