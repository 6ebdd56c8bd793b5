// The check never acts. It sets an ordinary timer shortly before a schedule's time, or records why it did not.
import { isDarkWake } from "../macos/dark-wake";
import { messageOf } from "../power/errors";
import type { Request } from "../timer/request";
import { setTimer } from "../timer/set";
import { readStatus, tellIfWrong } from "../timer/status";
import { Store } from "../timer/store/store";
import type { Ending } from "../timer/timer";
import { formatDate, formatRepeat, formatTime } from "../when/format";
import { Refusal } from "../when/text";
import type { Condition, When } from "../when/when";
import { changeBook, readBook } from "./store";
import { CHECK_MS, LONGEST_WAIT_FOR_WORK, type Schedule, type Time, whatIsDue } from "./times";

export async function checkSchedules(assets: string): Promise<void> {
  const needsWork = (schedule: Schedule): boolean => {
    const { passed, near } = whatIsDue(schedule, Date.now());
    return passed.length > 0 || near !== undefined;
  };
  // Nearly every check ends here, with no lock taken and no process started.
  if (!readBook().schedules.some(needsWork) || (await isDarkWake())) return;

  await changeBook(async ({ schedules }, save) => {
    const soonest = (schedule: Schedule): number => whatIsDue(schedule, Date.now()).near?.at ?? Number.MAX_SAFE_INTEGER;
    for (const schedule of schedules.toSorted((a, b) => soonest(a) - soonest(b))) {
      const { passed, near } = whatIsDue(schedule, Date.now());
      // It is saved first, so that nothing that happens next can set the same time off again.
      function settle({ date }: Time): void {
        schedule.settledThrough = date;
        save();
      }
      const last = passed.at(-1);
      if (last) {
        settle(last);
        const earlier = passed.length > 1 ? ` So were the ${passed.length - 1} before it.` : "";
        await record(
          schedule,
          last,
          "missed",
          `Your Mac was asleep, off or logged out, or the checks were switched off.${earlier}`,
        );
      }
      if (!near) continue;
      const { pending } = await readStatus();
      // Another schedule's timer may be over by the next check.
      if (pending?.schedule && near.at - Date.now() > CHECK_MS) continue;
      settle(near);
      await setTimer(requestFor(schedule, near, assets)).catch((error: unknown) =>
        record(schedule, near, error instanceof Refusal ? "skipped" : "failed", messageOf(error)),
      );
    }
  });
}

function requestFor(schedule: Schedule, { at }: Time, assets: string): Request {
  const { id, action, countdown, warning, keepAwake, untilDone, idleMs, hour12 } = schedule;
  const time = { kind: "time", at } as const;
  const conditions: Condition[] = [];
  if (untilDone) conditions.push({ name: "done" });
  if (idleMs) conditions.push({ name: "idle", amount: idleMs });
  const when: When = conditions.length > 0 ? { kind: "condition", terms: [time, ...conditions] } : time;
  return {
    action,
    when,
    guards: { confirm: true, countdown },
    // Following the macOS setting for windows would ask for Automation, with nobody there to answer.
    settings: { assets, warning, keepAwake, windows: "reopen" },
    origin: "schedule",
    schedule: { id, words: formatRepeat(schedule, hour12) },
    expiresAt: at + LONGEST_WAIT_FOR_WORK,
  };
}

async function record(
  { action, hour12 }: Schedule,
  { at }: Time,
  outcome: Ending["outcome"],
  why: string,
): Promise<void> {
  const when = `for ${formatDate(at)} at ${formatTime(at, hour12)}`;
  const ending = { outcome, reason: `It was scheduled ${when}. ${why} Nothing was sent.` };
  const store = new Store();
  const id = store.addOutcome(
    { action, trigger: { kind: "time", at }, setAt: Date.now(), hour12, pid: process.pid },
    ending,
  );
  await tellIfWrong(store, id, ending);
}
