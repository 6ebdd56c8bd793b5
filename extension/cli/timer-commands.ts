import { bulleted } from "../activity/describe";
import { cancelPending } from "../schedules/change";
import { readSchedules } from "../schedules/status";
import { parseSnooze, snoozeTimer } from "../timer/change";
import { readFreshStatus } from "../timer/jobs";
import { summarize } from "../timer/status";
import type { Line } from "./flags";
import { statusJson } from "./json";
import { print } from "./output";
import { ASSETS } from "./preferences";
import { linesOf } from "./schedules";

export async function status(_: string, { flags }: Line): Promise<number> {
  const found = await readFreshStatus();
  // "Nothing is pending" might not be true.
  if (found.problem) throw new Error(found.problem);
  if ("json" in flags) {
    print(statusJson(found, readSchedules(ASSETS)));
    return 0;
  }
  const { headline, progress, lists, caveat, recent } = await summarize(found);
  const lines = recent.map(({ title, detail }) => `  ${title} ${detail}`);
  print(
    [
      headline,
      progress ?? [],
      lists.map(bulleted),
      caveat ?? [],
      linesOf(readSchedules(ASSETS), "\nSchedules:"),
      lines.length > 0 ? "\nRecent:" : [],
      lines,
    ]
      .flat()
      .join("\n"),
  );
  return 0;
}

export async function cancel(): Promise<number> {
  print(await cancelPending());
  return 0;
}

export async function snooze(delay: string): Promise<number> {
  print(await snoozeTimer(undefined, parseSnooze(delay)));
  return 0;
}
