import { readStatus } from "../timer/status";
import { summarize, type Summary } from "../timer/summary";

export default async function getTimerStatus(): Promise<Summary> {
  return summarize(await readStatus());
}
