import { bulleted } from "../activity/describe";
import { describeListed, readSchedules, type Schedules } from "../schedules/status";
import { readFreshStatus } from "../timer/jobs";
import { summarize } from "../timer/status";
import { ASSETS } from "./assets";
import type { Line } from "./flags";
import { statusJson } from "./json";
import { print } from "./output";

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

export function linesOf({ schedules, problem }: Schedules, heading: string): string[] {
  const lines = [
    ...schedules.map((schedule) => `  ${schedule.id}  ${describeListed(schedule)}`),
    ...(problem ? [problem] : []),
  ];
  return lines.length > 0 ? [heading, ...lines] : [];
}
