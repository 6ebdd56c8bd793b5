// A pending timer's screen, and what can be done to a timer from any screen.
import { Action, ActionPanel, environment, Icon, Keyboard, showToast } from "@raycast/api";
import { showFailureToast } from "@raycast/utils";
import type { ReactElement, ReactNode } from "react";
import { isSetback } from "../guards/flow";
import { actionOf, getAction } from "../power/actions";
import { finish } from "../raycast/hud";
import { activateMenuBar, MENU_BAR_IS_OFF, refreshMenuBar } from "../raycast/menu-bar";
import { describeSkips } from "../schedules/status";
import { cancelTimer, fireTimerNow, snoozeTimer } from "../timer/change";
import { describeEnding, describeStaying, describeTimer, progressAndListsOf } from "../timer/describe";
import { statusOf } from "../timer/status";
import { Store } from "../timer/store";
import { fractionLeft, type PastTimer, snoozeTitle, type Timer } from "../timer/timer";
import { formatDigits } from "../when/format";
import { Setback, useFlow } from "./flow";
import { useStatus, useTicking } from "./hooks";
import { escapeMarkdown, JOBS_ON_A_SCREEN, listMarkdown, paragraphs } from "./markdown";
import { ringMarkdown } from "./ring";
import { CloseWindow, Message, Pushed, Screen } from "./screen";

interface Props {
  timer: Timer;
  replaced?: string;
  isMenuBarOff?: boolean;
  /** What the user may not expect of their words, if no confirmation has told them. */
  remarks?: string[];
  /** The action that leads to its jobs. */
  showActivity: ReactNode;
}

/** Follows one timer to its end. Enter only closes the window. */
export function PendingTimer({
  timer: first,
  replaced,
  isMenuBarOff,
  remarks = [],
  showActivity,
}: Props): ReactElement {
  const { status = statusOf([first]), refresh } = useStatus();
  const timer = status.timers.find(({ id }) => id === first.id);
  useTicking((now) => timer?.trigger.at && formatDigits(timer.trigger.at - now));

  if (!timer) {
    const past = status.recent.find(({ id }) => id === first.id);
    return past ? <Ended past={past} /> : <Message heading="This timer is no longer pending." text={status.problem} />;
  }

  const now = Date.now();
  const nowTitle = `${actionOf(timer).title} Now`;
  const fireNow = (
    <Pushed title={nowTitle}>
      <FireNow timer={timer} />
    </Pushed>
  );
  const { progress, lists } = progressAndListsOf(timer, JOBS_ON_A_SCREEN);
  const label = timer.trigger.at ? formatDigits(timer.trigger.at - now) : "…";
  return (
    <Screen
      markdown={paragraphs(
        ringMarkdown({ fraction: fractionLeft(timer, now), label, appearance: environment.appearance }),
        `## ${escapeMarkdown(describeTimer(timer, now))}`,
        progress && escapeMarkdown(progress),
        ...lists.map(listMarkdown),
        ...[...describeSkips(timer), ...remarks].map(escapeMarkdown),
        `The timer is set, and keeps running when this window closes. To stop it, choose **${actionOf(timer).words.cancel}**.`,
        replaced && `**Replaced:** ${escapeMarkdown(replaced)}`,
        escapeMarkdown(describeStaying(status.timers.filter((other) => other !== timer && !other.schedule)) ?? ""),
        timer.caveat && escapeMarkdown(timer.caveat),
        isMenuBarOff && `${MENU_BAR_IS_OFF} Choose **Show in Menu Bar**, or disable that command if you don’t want it.`,
      )}
      actions={
        <ActionPanel>
          <CloseWindow />
          <ActionPanel.Section title="Timer">
            <TimerActions timer={timer} onChange={refresh} />
            {actionOf(timer).disturbs && <Action.Push title={`${nowTitle}…`} icon={Icon.Bolt} target={fireNow} />}
            {timer.trigger.kind === "condition" && showActivity}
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
  return <Message heading={describeEnding({ action, outcome })} text={reason} />;
}

/** Makes a change, and says how it went in a toast. */
export async function changeWithToast(
  change: Promise<string>,
  failure: string,
  onChange: () => Promise<unknown>,
): Promise<void> {
  await change.then(
    (title) => showToast({ title }),
    (error: unknown) => showFailureToast(error, { title: failure }),
  );
  await Promise.all([onChange(), refreshMenuBar()]);
}

/** Snooze and Cancel Timer, for the one timer that is on screen. */
export function TimerActions({ timer, onChange }: { timer: Timer; onChange: () => Promise<unknown> }): ReactElement {
  const { id } = timer;
  const { snooze, cancel } = actionOf(timer).words;
  return (
    <>
      <Action
        title={snoozeTitle(timer)}
        icon={Icon.Alarm}
        onAction={() => changeWithToast(snoozeTimer(id), `Could not ${snooze.toLowerCase()}`, onChange)}
      />
      <Action
        title={cancel}
        icon={Icon.XMarkCircle}
        style={Action.Style.Destructive}
        shortcut={Keyboard.Shortcut.Common.Remove}
        onAction={() => changeWithToast(cancelTimer(id), "Could not cancel", onChange)}
      />
    </>
  );
}

/** Asks before a pending timer acts ahead of its time, whatever the action's own guards are. */
function FireNow({ timer }: { timer: Timer }): ReactElement {
  const action = getAction(timer.action);
  const [{ stage }, dispatch] = useFlow({ confirm: true, countdown: 0 }, async () => {
    await fireTimerNow(timer.id).finally(refreshMenuBar);
    await finish(action.underway);
  });

  if (isSetback(stage)) {
    // A timer that has ended has nothing more to send.
    const retry = new Store().isPending(timer.id) ? () => dispatch("retry") : undefined;
    return <Setback failure={`Could not ${action.verb.toLowerCase()}`} stage={stage} onRetry={retry} />;
  }
  if (stage.name !== "confirming") return <Screen isLoading />;
  return (
    <Screen
      markdown={`# ${action.verb} now?\n\n${action.effect}\n\nPress **↵** to act at once, or **Esc** to leave the timer running.`}
      actions={
        <ActionPanel>
          <Action title={`${action.title} Now`} icon={Icon.Bolt} onAction={() => dispatch("confirm")} />
        </ActionPanel>
      }
    />
  );
}
