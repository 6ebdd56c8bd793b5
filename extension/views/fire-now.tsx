import { Action, ActionPanel, Detail, Icon } from "@raycast/api";
import type { ReactElement } from "react";
import { getAction } from "../power/actions";
import { fireTimerNow } from "../timer/orders";
import type { Timer } from "../timer/timer";
import { refreshMenuBar } from "./change-timer";
import { finish } from "./finish";
import { isSetback } from "./flow";
import { Setback } from "./setback";
import { useFlow } from "./use-flow";

/** Asks before a pending timer acts ahead of its time, whatever the action's own guards are. */
export function FireNow({ timer }: { timer: Timer }): ReactElement {
  const action = getAction(timer.action);
  const [{ stage }, dispatch] = useFlow({ confirm: true, countdown: 0 }, async () => {
    await fireTimerNow(timer.id).finally(refreshMenuBar);
    await finish(action.underway);
  });

  if (isSetback(stage)) {
    return (
      <Setback failure={`Could not ${action.verb.toLowerCase()}`} stage={stage} onRetry={() => dispatch("retry")} />
    );
  }
  if (stage.name !== "confirming") return <Detail isLoading />;
  return (
    <Detail
      markdown={`# ${action.verb} now?\n\n${action.effect}\n\nPress **↵** to act at once, or **Esc** to leave the timer running.`}
      actions={
        <ActionPanel>
          <Action title={`${action.title} Now`} icon={Icon.Bolt} onAction={() => dispatch("confirm")} />
        </ActionPanel>
      }
    />
  );
}
