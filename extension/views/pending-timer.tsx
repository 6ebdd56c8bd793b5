import { Action, ActionPanel, Detail, environment, Icon } from "@raycast/api";
import type { ReactElement } from "react";
import { describeTimer, namesOf } from "../timer/describe";
import { fractionLeft, type Timer } from "../timer/timer";
import { formatDigits } from "../when/format";
import { CloseWindow } from "./close-window";
import { Ended } from "./ended";
import { escapeMarkdown } from "./escape-markdown";
import { FireNow } from "./fire-now";
import { Notice } from "./notice";
import { paragraphs } from "./paragraphs";
import { ringMarkdown } from "./ring";
import { TimerActions } from "./timer-actions";
import { useStatus } from "./use-status";

interface Props {
  timer: Timer;
  replaced?: string;
}

/** Follows one timer to its end. Enter only closes the window. */
export function PendingTimer({ timer: first, replaced }: Props): ReactElement {
  const { status = { pending: first, recent: [] }, refresh } = useStatus({ live: true });
  const timer = status.pending?.id === first.id ? status.pending : undefined;

  if (!timer) {
    const past = status.recent.find(({ id }) => id === first.id);
    return past ? <Ended past={past} /> : <Notice heading="This timer is no longer pending." text={status.problem} />;
  }

  const now = Date.now();
  const label = timer.trigger.at ? formatDigits(timer.trigger.at - now) : "…";
  return (
    <Detail
      markdown={paragraphs(
        ringMarkdown({ fraction: fractionLeft(timer, now), label, appearance: environment.appearance }),
        `## ${escapeMarkdown(describeTimer(timer, now))}`,
        "The timer is set, and keeps running when this window closes. To stop it, choose **Cancel Timer**.",
        replaced && `**Replaced:** ${escapeMarkdown(replaced)}`,
        timer.caveat && escapeMarkdown(timer.caveat),
      )}
      actions={
        <ActionPanel>
          <CloseWindow />
          <TimerActions id={timer.id} onChange={refresh} />
          <Action.Push
            title={`${namesOf(timer.action).title} Now…`}
            icon={Icon.Bolt}
            target={<FireNow timer={timer} />}
          />
        </ActionPanel>
      }
    />
  );
}
