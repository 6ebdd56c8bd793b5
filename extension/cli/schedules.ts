import { type Change, CHANGES, changeSchedules } from "../schedules/change";
import { readSchedules } from "../schedules/status";
import { readStatus } from "../timer/status";
import { Refusal } from "../when/text";
import { type Line, unknown } from "./flags";
import { schedulesShape } from "./json";
import { print, report } from "./output";
import { ASSETS } from "./assets";
import { scheduleLines } from "./status";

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
  const found = readSchedules(ASSETS);
  // "There are none" might not be true.
  if (found.problem && found.schedules.length === 0) throw new Error(found.problem);
  print(asJson ? JSON.stringify(schedulesShape(found)) : scheduleLines(found).join("\n") || "There are no schedules.");
  return 0;
}
