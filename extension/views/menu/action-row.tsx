import { Action, ActionPanel, Icon, launchCommand, LaunchType, List, useNavigation } from "@raycast/api";
import { type ReactElement, useRef } from "react";
import { isReflex } from "../../guards/flow";
import { keyRepeatDelay } from "../../macos/user-settings";
import type { Action as PowerAction } from "../../power/actions";
import { readSettings } from "../../raycast/preferences";
import { describeBriefly } from "../../timer/describe";
import { triggerOf } from "../../timer/request";
import { formatDay, formatRepeat, formatTimeLeft } from "../../when/format";
import type { When } from "../../when/when";
import { Pushed, type ScreenFor } from "../screen";

interface Props {
  action: PowerAction;
  typed: string;
  when: When;
  hour12: boolean;
  /** False once more has been typed. An Enter that beats the redraw must not run "sleep" for "sleep 90". */
  isCurrent: () => boolean;
  screenFor: ScreenFor;
  /** What it would wait for, or what the user may not expect. */
  subtitle?: string;
}

export function ActionRow({ action, typed, when, hour12, isCurrent, screenFor, subtitle }: Props): ReactElement {
  const { push } = useNavigation();
  const pressedAt = useRef(-Infinity);
  const now = Date.now();
  const { id, guards } = action;
  const trigger =
    when.kind === "now" || when.kind === "schedule"
      ? undefined
      : triggerOf({ action: id, when, guards, settings: readSettings() }, now);

  const repeat = when.kind === "schedule" ? ` ${formatRepeat(when, hour12)}` : "";
  const untimed = repeat ? "Add Schedule" : action.title;

  async function choose(): Promise<void> {
    // A second Enter would be a second launch, which the first one's guards know nothing about.
    const isRepeat = isReflex(
      { shownAt: pressedAt.current },
      Date.now(),
      pressedAt.current > 0 ? keyRepeatDelay : () => 0,
    );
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
