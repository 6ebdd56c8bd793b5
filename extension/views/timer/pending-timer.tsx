import { Action, ActionPanel, environment, Icon } from "@raycast/api";
import type { ReactElement } from "react";
import { listsOf } from "../../activity/describe";
import { lasts } from "../../power/actions";
import { activateMenuBar, MENU_BAR_IS_OFF } from "../../raycast/menu-bar";
import { describeSkips } from "../../schedules/status";
import { describeEnding, describeTimer, namesOf, progressOf } from "../../timer/describe";
import { statusOf } from "../../timer/status";
import { fractionLeft, jobsOf, type PastTimer, type Timer } from "../../timer/timer";
import { formatDigits } from "../../when/format";
import { ShowActivity } from "../activity/activity-list";
import { useStatus } from "../hooks";
import { escapeMarkdown, JOBS_ON_A_SCREEN, listMarkdown, paragraphs } from "../markdown";
import { CloseWindow, Notice } from "../notice";
import { ringMarkdown } from "../ring";
import { Pushed, Screen, type ScreenFor } from "../screen";
import { FireNow, TimerActions } from "./timer-actions";

interface Props {
  timer: Timer;
  replaced?: string;
  isMenuBarOff?: boolean;
  /** What the user may not expect of their words, if no confirmation has told them. */
  remarks?: string[];
  screenFor: ScreenFor;
}

/** Follows one timer to its end. Enter only closes the window. */
export function PendingTimer({ timer: first, replaced, isMenuBarOff, remarks = [], screenFor }: Props): ReactElement {
  const { status = statusOf([first]), refresh } = useStatus();
  const timer = status.timers.find(({ id }) => id === first.id);

  if (!timer) {
    const past = status.recent.find(({ id }) => id === first.id);
    return past ? <Ended past={past} /> : <Notice heading="This timer is no longer pending." text={status.problem} />;
  }

  const now = Date.now();
  const nowTitle = `${namesOf(timer.action).title} Now`;
  const fireNow = (
    <Pushed title={nowTitle}>
      <FireNow timer={timer} />
    </Pushed>
  );
  const label = timer.trigger.at ? formatDigits(timer.trigger.at - now) : "…";
  return (
    <Screen
      markdown={paragraphs(
        ringMarkdown({ fraction: fractionLeft(timer, now), label, appearance: environment.appearance }),
        `## ${escapeMarkdown(describeTimer(timer, now))}`,
        escapeMarkdown(progressOf(timer) ?? ""),
        ...listsOf(jobsOf(timer), JOBS_ON_A_SCREEN).map(listMarkdown),
        ...[...describeSkips(timer), ...remarks].map(escapeMarkdown),
        "The timer is set, and keeps running when this window closes. To stop it, choose **Cancel Timer**.",
        replaced && `**Replaced:** ${escapeMarkdown(replaced)}`,
        timer.caveat && escapeMarkdown(timer.caveat),
        isMenuBarOff && `${MENU_BAR_IS_OFF} Choose **Show in Menu Bar**, or disable that command if you don’t want it.`,
      )}
      actions={
        <ActionPanel>
          <CloseWindow />
          <ActionPanel.Section title="Timer">
            <TimerActions id={timer.id} onChange={refresh} />
            {!lasts(timer) && <Action.Push title={`${nowTitle}…`} icon={Icon.Bolt} target={fireNow} />}
            {timer.trigger.kind === "condition" && <ShowActivity screenFor={screenFor} />}
          </ActionPanel.Section>
          {isMenuBarOff && (
            <ActionPanel.Section title="Menu Bar">
              <Action title="Show in Menu Bar" icon={Icon.AppWindow} onAction={activateMenuBar} />
            </ActionPanel.Section>
          )}
        </ActionPanel>
      }
    />
  );
}

export function Ended({ past: { action, outcome, reason } }: { past: PastTimer }): ReactElement {
  return <Notice heading={describeEnding({ action, outcome })} text={reason} />;
}
