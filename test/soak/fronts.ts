// The ways in which a round can reach a timer. Each gives what the user would be told.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { messageOf } from "../../extension/base/errors";
import { describeSet } from "../../extension/guards/question";
import type { ActionId } from "../../extension/power/actions";
import { DEFAULT_SETTINGS } from "../../extension/power/preferences";
import { cancelPending } from "../../extension/schedules/change";
import { cancelByNumber, fireTimerNow, snoozeTimer } from "../../extension/timer/change";
import { handleOf } from "../../extension/timer/ids";
import type { Request } from "../../extension/timer/request";
import { setTimer } from "../../extension/timer/set";
import { readStatus } from "../../extension/timer/status";
import type { Started } from "../../extension/timer/timer";
import { ROOT } from "../simulator/paths";
import { Run } from "../simulator/raycast/run";

export interface Front {
  set(action: ActionId, ms: number): Promise<string>;
  cancel(): Promise<string>;
  /** Only the command line takes a number. */
  cancelNumber?(number: string): Promise<string>;
  snooze(): Promise<string>;
}

const ASSETS = join(ROOT, "assets");
const seconds = (ms: number): string => `${Math.ceil(ms / 1000)}s`;

function node(script: string, args: string[], env: NodeJS.ProcessEnv = {}): Promise<string> {
  return new Promise((resolve) => {
    const options = { env: { ...process.env, ...env } };
    execFile(process.execPath, [join(ROOT, script), ...args], options, (_, stdout, stderr) => resolve(stdout + stderr));
  });
}

async function inRaycast(command: string, args: Record<string, unknown> = {}): Promise<string> {
  const env = { ...process.env, NODE_ENV: "production" };
  const preferences = { confirm: false, countdown: "0" };
  const run = new Run(command, { env, clock: "real", arguments: args, preferences });
  while (!run.ended && !run.text) await once(run, "change");
  await run.dispose();
  return run.hud ?? run.text;
}

const cli = (...args: string[]): Promise<string> => node("bin/power-commands.cjs", args);
const alfred = (args: string[], env?: NodeJS.ProcessEnv): Promise<string> => node("build/workflow/run.cjs", args, env);

/** What every front calls. With no process to start first, it can aim at a deadline to the millisecond. */
export const CORE: Front = {
  set(action: ActionId, ms: number): Promise<string> {
    const request: Request = {
      action,
      when: { kind: "delay", ms },
      guards: { confirm: false, countdown: 0 },
      settings: { ...DEFAULT_SETTINGS, assets: ASSETS, keepAwake: false, sound: true },
    };
    const describe = (started: Started): string =>
      [...describeSet(request, started), `power-commands cancel ${handleOf(started.timer.id)}`].join("\n");
    return setTimer(request).then(describe, messageOf);
  },
  cancel: () => cancelPending().catch(messageOf),
  cancelNumber: (number) => cancelByNumber(number).catch(messageOf),
  snooze: () => snoozeTimer().catch(messageOf),
};

export const BUILT: Front[] = [
  {
    set: (action, ms) => cli(action, seconds(ms), "--yes", "--countdown=0"),
    cancel: () => cli("cancel"),
    cancelNumber: (number) => cli("cancel", number),
    snooze: () => cli("snooze"),
  },
  {
    set: (action, ms) => inRaycast(action, { when: seconds(ms) }),
    cancel: () => inRaycast("cancel-timer"),
    snooze: () => inRaycast("tools/snooze-timer"),
  },
  {
    set(action: ActionId, ms: number): Promise<string> {
      const prefix = action.replace("-", "_");
      return alfred([action, seconds(ms)], { [`${prefix}_confirm`]: "0", [`${prefix}_countdown`]: "0" });
    },
    cancel: () => alfred(["timer", "cancel"]),
    async snooze(): Promise<string> {
      return alfred(["timer", `snooze ${(await readStatus()).pending?.id}`]);
    },
  },
];

export async function pressNow(): Promise<string> {
  const { pending } = await readStatus();
  return pending ? fireTimerNow(pending.id).then(() => "Sent", messageOf) : "";
}
