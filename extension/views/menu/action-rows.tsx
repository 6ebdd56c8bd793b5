// The Power Menu's row for each action that its text could be meant for.
import { Action, ActionPanel, Icon, launchCommand, LaunchType, List } from "@raycast/api";
import { type ReactElement, useRef } from "react";
import { sentences } from "../../base/sentences";
import { MINUTE } from "../../base/time";
import { isReflex } from "../../guards/flow";
import { remarksOn } from "../../guards/typed";
import { keyRepeatDelay } from "../../macos/user-settings";
import { getAction } from "../../power/actions";
import { describeBriefly } from "../../timer/describe";
import { type Request, triggerOf } from "../../timer/request";
import { formatDay, formatRepeat, formatTimeLeft } from "../../when/format";
import { useTicking } from "../hooks";
import type { OnPick } from "../screen";

interface Props {
  request: Request;
  hour12: boolean;
  /** False once more has been typed. An Enter that beats the redraw must not run "sleep" for "sleep 90". */
  isCurrent: () => boolean;
  onPick: OnPick;
  /** What it would wait for. */
  progress?: string;
}

export function ActionRow({ request, hour12, isCurrent, onPick, progress }: Props): ReactElement {
  const pressedAt = useRef(0);
  const now = Date.now();
  const action = getAction(request.action);
  const { action: id, when, typed = "" } = request;
  const isTimer = typed && when.kind !== "now" && when.kind !== "schedule";
  const trigger = isTimer ? triggerOf(request, now) : undefined;
  // A second reading has a row of its own.
  const subtitle = typed ? sentences(progress, ...remarksOn({ ...request, other: undefined }, hour12)) : undefined;
  useTicking((later) => trigger?.at && Math.floor(later / MINUTE));

  const repeat = when.kind === "schedule" ? ` ${formatRepeat(when, hour12)}` : "";
  const untimed = repeat ? "Add Schedule" : action.title;

  async function choose(words: string = typed): Promise<void> {
    // A second Enter would be a second launch, which the first one's guards know nothing about.
    const isRepeat = pressedAt.current > 0 && isReflex({ shownAt: pressedAt.current }, Date.now(), keyRepeatDelay);
    pressedAt.current = Date.now();
    if (isRepeat || !isCurrent()) return;
    // Only the action's own command can read its guards as they are now.
    await launchCommand({ name: id, type: LaunchType.UserInitiated, arguments: { when: words } }).catch(() =>
      onPick(id, words),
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
          <Action
            title={trigger ? action.words.set : untimed}
            icon={trigger ? Icon.Clock : `${id}.png`}
            onAction={() => choose()}
          />
          {action.holdsAwake && !request.settings.screenOn && (
            <Action
              title="Keep the Screen on Too"
              icon={Icon.Monitor}
              onAction={() => choose(`${typed} with the screen on`.trim())}
            />
          )}
        </ActionPanel>
      }
    />
  );
}
