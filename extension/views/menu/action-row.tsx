import { Action, ActionPanel, Icon, launchCommand, LaunchType, List, useNavigation } from "@raycast/api";
import { type ReactElement, useRef } from "react";
import { isReflex } from "../../guards/flow";
import { remarksOn } from "../../guards/remarks";
import { keyRepeatDelay } from "../../macos/user-settings";
import type { Action as PowerAction } from "../../power/actions";
import { readSettings } from "../../raycast/preferences";
import { describeBriefly } from "../../timer/describe";
import { triggerOf } from "../../timer/request";
import { formatDay, formatRepeat, formatTimeLeft, sentences } from "../../when/format";
import type { Reading } from "../../when/when";
import { Pushed, type ScreenFor } from "../screen";

interface Props {
  action: PowerAction;
  typed: string;
  reading: Reading;
  hour12: boolean;
  /** False once more has been typed. An Enter that beats the redraw must not run "sleep" for "sleep 90". */
  isCurrent: () => boolean;
  screenFor: ScreenFor;
  /** What it would wait for. */
  progress?: string;
}

export function ActionRow({ action, typed, reading, hour12, isCurrent, screenFor, progress }: Props): ReactElement {
  const { push } = useNavigation();
  const pressedAt = useRef(0);
  const now = Date.now();
  const { id, guards } = action;
  const { when } = reading;
  // A second reading has a row of its own.
  const request = { ...reading, other: undefined, action: id, guards, settings: readSettings() };
  const trigger = when.kind === "now" || when.kind === "schedule" ? undefined : triggerOf(request, now);
  const subtitle = typed ? sentences(progress, ...remarksOn(request, hour12)) : undefined;

  const repeat = when.kind === "schedule" ? ` ${formatRepeat(when, hour12)}` : "";
  const untimed = repeat ? "Add Schedule" : action.title;

  async function choose(): Promise<void> {
    // A second Enter would be a second launch, which the first one's guards know nothing about.
    const isRepeat = pressedAt.current > 0 && isReflex({ shownAt: pressedAt.current }, Date.now(), keyRepeatDelay);
    pressedAt.current = Date.now();
    if (isRepeat || !isCurrent()) return;
    // Only the action's own command can read its guards as they are now.
    await launchCommand({ name: id, type: LaunchType.UserInitiated, arguments: { when: typed } }).catch(() =>
      push(<Pushed title={action.title}>{screenFor(id, typed)}</Pushed>),
    );
  }

  return (
    <List.Item
      id={id}
      icon={`${id}.png`}
      title={trigger ? describeBriefly({ action: id, trigger, hour12 }, now) : `${action.title}${repeat}`}
      subtitle={subtitle}
      accessories={
        trigger?.at ? [{ text: `${formatDay(trigger.at, now)}, in ${formatTimeLeft(trigger.at - now)}` }] : []
      }
      actions={
        <ActionPanel title={action.title}>
          <Action title={trigger ? "Set Timer" : untimed} icon={trigger ? Icon.Clock : `${id}.png`} onAction={choose} />
        </ActionPanel>
      }
    />
  );
}
