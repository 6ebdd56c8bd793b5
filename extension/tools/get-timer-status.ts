import { environment } from "@raycast/api";
import { describeListed, readSchedules } from "../schedules/status";
import { readFreshStatus } from "../timer/jobs";
import { summarize, type Summary } from "../timer/status";

export default async function getTimerStatus(): Promise<Summary & { schedules: string[]; scheduleProblem?: string }> {
  const { schedules, problem } = readSchedules(environment.assetsPath);
  return {
    ...(await summarize(await readFreshStatus())),
    schedules: schedules.map(describeListed),
    scheduleProblem: problem,
  };
}
