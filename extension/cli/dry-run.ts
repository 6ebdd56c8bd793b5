import { requireMac } from "../macos/system-path";
import { preview } from "../timer/preview";
import { checkRequest, type Plan, requestOf, type When } from "../timer/request";
import { quote } from "../when/tidy";
import type { Line } from "./flags";
import { planJson } from "./json";
import { print } from "./print";

/** Prints what would happen. Only a condition needs a Mac, which it looks at as the real run would. */
export async function dryRun(plan: Plan, when: When, { flags, wrapped }: Line): Promise<number> {
  const { id, verb } = plan.action;
  if (when.kind === "condition") requireMac();
  const request = when.kind === "now" ? undefined : requestOf(plan, when);
  if ("json" in flags) {
    print(planJson(id, request ? (await checkRequest(request)).trigger : wrapped ? "process" : "now"));
  } else {
    const untimed = wrapped ? `${verb} after ${quote(wrapped.join(" "))} ends` : `${verb} now`;
    print(`${request ? (await preview(request)).words : untimed}\nThis was a dry run: nothing was set or sent.`);
  }
  return 0;
}
