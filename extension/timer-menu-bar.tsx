import { environment, Icon, MenuBarExtra, showHUD } from "@raycast/api";
import { usePromise } from "@raycast/utils";
import { type ReactElement, useState } from "react";
import { listsOf } from "./activity/describe";
import { changeTimer, lastShown, readAndShowStatus, runToTheEnd } from "./raycast/menu-bar";
import { CHANGES } from "./schedules/change";
import { describeListed, readSchedules } from "./schedules/status";
import { cancelTimer } from "./timer/change";
import { describeBriefly, progressOf } from "./timer/describe";
import { Store } from "./timer/store/store";
import { jobsOf, SNOOZE_TITLE } from "./timer/timer";

const JOBS_IN_A_MENU = 12;

export default function Command(): ReactElement | null {
  const [last] = useState(lastShown);
  const { data: status, revalidate } = usePromise(readAndShowStatus);
  const { pending, problem } = status ?? { pending: last };
  const { schedules, problem: scheduleProblem } = readSchedules(environment.assetsPath);
  const next = schedules.find(({ paused }) => !paused);
  if (!pending && !problem && !next && !scheduleProblem) return status ? null : <MenuBarExtra isLoading />;

  async function change(work: () => Promise<string>): Promise<void> {
    const message = await changeTimer(work);
    await revalidate();
    // A toast would throw here.
    await showHUD(message);
  }

  // The title is an end time, because a menu-bar command can't tick. The menu can be stale, hence the id.
  const id = pending?.id;
  const shown = pending ?? (next && { ...next, trigger: { kind: "time", at: next.next ?? 0 } as const });
  const usualIcon = pending ? Icon.Clock : Icon.Repeat;
  return (
    <MenuBarExtra
      isLoading={!status}
      icon={problem || scheduleProblem ? Icon.Warning : usualIcon}
      title={shown && describeBriefly(shown)}
      tooltip={problem ?? "Power Commands"}
    >
      {(pending || problem) && (
        <MenuBarExtra.Item
          title="Cancel Timer"
          icon={Icon.XMarkCircle}
          onAction={() => change(() => cancelTimer(id ?? new Store().pendingIds()[0]))}
        />
      )}
      {pending && (
        <MenuBarExtra.Item
          title={SNOOZE_TITLE}
          icon={Icon.Alarm}
          onAction={() => change(async () => runToTheEnd("timer", "snooze", pending.id))}
        />
      )}
      <MenuBarExtra.Section>
        {[problem, pending && progressOf(pending), pending?.caveat, scheduleProblem].map(
          (text) => text && <MenuBarExtra.Item key={text} title={text} />,
        )}
      </MenuBarExtra.Section>
      {listsOf(pending && jobsOf(pending), JOBS_IN_A_MENU).map(({ heading = "Waited for", lines }) => (
        <MenuBarExtra.Section key={heading} title={heading}>
          {lines.map((line, place) => (
            <MenuBarExtra.Item key={place} title={line} />
          ))}
        </MenuBarExtra.Section>
      ))}
      {next && (
        <MenuBarExtra.Section title={describeListed(next)}>
          {(["skip", "pause"] as const).map((what) => (
            <MenuBarExtra.Item
              key={what}
              title={CHANGES[what]}
              icon={what === "skip" ? Icon.Forward : Icon.Pause}
              onAction={() => change(async () => runToTheEnd("schedule", what, next.id))}
            />
          ))}
        </MenuBarExtra.Section>
      )}
    </MenuBarExtra>
  );
}
