import { Detail } from "@raycast/api";
import { usePromise } from "@raycast/utils";
import { type ReactElement, useState } from "react";
import type { Action, Guards } from "../power/actions";
import { checkRequest, requestOf, type Wait } from "../timer/request";
import { describeStarted, type Started, startTimer } from "../timer/start";
import { Refusal } from "../when/refusal";
import { refreshMenuBar } from "./change-timer";
import { finish } from "./finish";
import { isSetback } from "./flow";
import { PendingTimer } from "./pending-timer";
import { readSettings } from "./preferences";
import { Refused } from "./refused";
import { Setback } from "./setback";
import { TimerConfirmation } from "./timer-confirmation";
import { useFlow } from "./use-flow";

interface Props {
  action: Action;
  guards: Guards;
  /** As it was typed, for a quicklink. */
  when: string;
  wait: Wait;
}

/** Confirms and sets a timer, then shows it. */
export function SetTimer({ action, guards, when, wait }: Props): ReactElement {
  const { confirm } = guards;
  const request = requestOf({ action, guards, settings: readSettings() }, wait);
  const [started, setStarted] = useState<Started>();
  // The timer itself takes at least as long as the countdown would.
  const [{ stage }, dispatch] = useFlow({ confirm, countdown: 0 }, async () => {
    const result = await startTimer(request);
    await refreshMenuBar();
    if (confirm) setStarted(result);
    else await finish(describeStarted(result).join(" · "));
  });
  const preview = usePromise(() => checkRequest(request), [], { execute: confirm, onError: () => undefined });

  if (started) return <PendingTimer timer={started.timer} replaced={started.replaced} />;
  if (stage.name === "failed" && stage.error instanceof Refusal) return <Refused error={stage.error} />;
  if (isSetback(stage))
    return <Setback failure="The timer was not set" stage={stage} onRetry={() => dispatch("retry")} />;
  if (stage.name !== "confirming") return <Detail isLoading />;
  if (preview.error) return <Refused error={preview.error} />;
  const checked = wait.kind === "condition" ? { ...wait, words: preview.data?.watch?.words ?? wait.words } : wait;
  return <TimerConfirmation action={action} request={{ ...request, wait: checked }} when={when} dispatch={dispatch} />;
}
