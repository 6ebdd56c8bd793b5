import { Icon, MenuBarExtra, showHUD } from "@raycast/api";
import { usePromise } from "@raycast/utils";
import { type ReactElement, useState } from "react";
import { actionOf } from "../power/actions";
import { changeTimer, lastShown, readAndShowStatus, runToTheEnd } from "../raycast/menu-bar";
import { CHANGES } from "../schedules/change";
import { describeListed, type Listed, readSchedules } from "../schedules/status";
import { cancelTimer } from "../timer/change";
import { countAll, describeAmong, describeBriefly, progressAndListsOf } from "../timer/describe";
import { timerToSnooze } from "../timer/status";
import { Store } from "../timer/store";
import { isWorthSnoozing, snoozeTitle, type Timer } from "../timer/timer";
import { formatShortly } from "../when/format";

const JOBS_IN_A_MENU = 12;

type Change = (work: () => Promise<string>) => Promise<void>;

/** A menu can be stale, so each of its items names the timer or the time that it was drawn for. */
export function MenuBar(): ReactElement | null {
  const [last] = useState(lastShown);
  const { data: status, revalidate } = usePromise(readAndShowStatus);
  const timers = status?.timers ?? last;
  const { schedules, problem: scheduleProblem } = readSchedules();
  const problems = [status?.problem, scheduleProblem].filter((problem) => problem !== undefined);
  const [soonest] = timers;
  const toSnooze = timerToSnooze({ timers: timers.filter(isWorthSnoozing) });
  const next = schedules.find(({ paused }) => !paused);
  if (!soonest && !next && problems.length === 0) return status ? null : <MenuBarExtra isLoading />;

  const change: Change = async (work) => {
    const message = await changeTimer(work);
    await revalidate();
    // A toast would throw here.
    await showHUD(message.replaceAll("\n", " · "));
  };
  // A timer that can't be read is not among those that are shown.
  const cancelAll = (): Promise<string> =>
    cancelTimer(...(status?.problem ? new Store().pendingIds() : timers.map(({ id }) => id)));

  const lists = listsOf(timers, problems);
  const usualIcon = soonest ? Icon.Clock : Icon.Repeat;
  return (
    <MenuBarExtra
      isLoading={!status}
      icon={problems.length > 0 ? Icon.Warning : usualIcon}
      title={titleFor(soonest, next)}
      tooltip={status?.problem ?? "Power Commands"}
    >
      {(soonest || status?.problem) && (
        <MenuBarExtra.Item
          title={soonest && timers.length === 1 ? actionOf(soonest).words.cancel : "Cancel Timer"}
          subtitle={countAll(timers)}
          icon={Icon.XMarkCircle}
          onAction={() => change(cancelAll)}
        />
      )}
      {toSnooze && (
        <MenuBarExtra.Item
          title={snoozeTitle(toSnooze)}
          subtitle={timers.length > 1 ? describeBriefly(toSnooze) : undefined}
          icon={Icon.Alarm}
          onAction={() => change(async () => runToTheEnd("timer", "snooze", toSnooze.id))}
        />
      )}
      <Lines lines={problems} />
      {timers.map((timer, place) => (
        <TimerItems key={timer.id} timer={timer} timers={timers} change={change} lists={lists[place] ?? []} />
      ))}
      {next && <ScheduleItems schedule={next} change={change} />}
    </MenuBarExtra>
  );
}

/**
 * A name or a time, as macOS hides an item that does not fit beside the notch. Raycast runs this again about every 30 s,
 * so the time left is in minutes.
 */
function titleFor(soonest?: Timer, schedule?: Listed): string | undefined {
  if (soonest?.trigger.at) {
    const { title, takes } = actionOf(soonest);
    return `${title} ${takes === "when" ? "in" : "for"} ${formatShortly(soonest.trigger.at - Date.now())}`;
  }
  if (soonest) return actionOf(soonest).title;
  return schedule?.next ? describeBriefly({ ...schedule, trigger: { kind: "time", at: schedule.next } }) : undefined;
}

type Lines = { heading?: string; lines: string[] };

/** What there is to say under each timer. Raycast confuses items that are alike, so no line comes twice. */
function listsOf(timers: Timer[], above: string[]): Lines[][] {
  const said = new Set(above);
  function withNewLines({ heading, lines }: Lines): Lines {
    const unsaid = [...new Set(lines)].filter((line) => !said.has(line));
    for (const line of unsaid) said.add(line);
    return { heading, lines: unsaid };
  }
  return timers.map((timer) => {
    const { progress, lists } = progressAndListsOf(timer, JOBS_IN_A_MENU);
    const news = [progress, timer.caveat].filter((line) => line !== undefined);
    return [{ lines: news }, ...lists].map(withNewLines).filter(({ lines }) => lines.length > 0);
  });
}

interface TimerProps {
  timer: Timer;
  timers: Timer[];
  lists: Lines[];
  change: Change;
}

/** One of several timers has a Cancel of its own. */
function TimerItems({ timer, timers, lists, change }: TimerProps): ReactElement {
  return (
    <>
      {timers.length === 1 ? (
        <Lines lines={[describeBriefly(timer)]} />
      ) : (
        <MenuBarExtra.Section>
          <MenuBarExtra.Item
            title={`Cancel Only ${describeAmong(timer, timers)}`}
            icon={Icon.XMarkCircle}
            onAction={() => change(() => cancelTimer(timer.id))}
          />
        </MenuBarExtra.Section>
      )}
      {lists.map(({ heading = "", lines }) => (
        <Lines key={heading} heading={heading || undefined} lines={lines} />
      ))}
    </>
  );
}

function ScheduleItems({ schedule, change }: { schedule: Listed; change: Change }): ReactElement {
  return (
    <MenuBarExtra.Section title={describeListed(schedule)}>
      {(["skip", "pause"] as const).map((what) => (
        <MenuBarExtra.Item
          key={what}
          title={CHANGES[what]}
          icon={what === "skip" ? Icon.Forward : Icon.Pause}
          onAction={() => change(async () => runToTheEnd("schedule", what, schedule.id, String(schedule.next)))}
        />
      ))}
    </MenuBarExtra.Section>
  );
}

function Lines({ heading, lines }: Lines): ReactElement {
  return (
    <MenuBarExtra.Section title={heading}>
      {lines.map((line, place) => (
        <MenuBarExtra.Item key={place} title={line} />
      ))}
    </MenuBarExtra.Section>
  );
}
