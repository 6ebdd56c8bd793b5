import { environment } from "@raycast/api";
import "../raycast/time-zone";
import { describeListed, readSchedules } from "../schedules/status";
import { readFreshStatus } from "../timer/jobs";
import { summarize, type Summary } from "../timer/summary";

export default async function getTimerStatus(): Promise<Summary & { schedules: string[]; scheduleProblem?: string }> {
  const summary = await summarize(await readFreshStatus());
  const { schedules, problem } = readSchedules(environment.assetsPath);
  return {
    ...summary,
    schedules: schedules.map(describeListed),
    scheduleProblem: problem,
  };
}
