import { Detail } from "@raycast/api";
import type { ReactElement } from "react";
import type { Action, Guards } from "../power/actions";
import { secondsLeft } from "../power/countdown";
import { send } from "../power/send";
import { Confirmation } from "./confirmation";
import { CountdownScreen } from "./countdown-screen";
import { finish } from "./finish";
import { isSetback } from "./flow";
import { readSettings } from "./preferences";
import { Setback } from "./setback";
import { useFlow } from "./use-flow";

interface Props {
  action: Action;
  guards: Guards;
}

/** Confirms, counts down and sends. */
export function ActNow({ action, guards }: Props): ReactElement {
  const settings = readSettings();
  const [{ stage }, dispatch] = useFlow(guards, async (dialog) => {
    await send(action, { ...settings, dialog });
    await finish(dialog ? "Asked macOS for its dialog" : action.underway);
  });

  if (stage.name === "confirming") {
    return <Confirmation action={action} guards={guards} settings={settings} dispatch={dispatch} />;
  }
  if (stage.name === "counting" && guards.countdown > 0) {
    const seconds = secondsLeft(stage.countdown);
    return <CountdownScreen action={action} seconds={seconds} total={guards.countdown} dispatch={dispatch} />;
  }
  if (isSetback(stage)) {
    const failure = `Could not ${action.verb.toLowerCase()}`;
    return <Setback failure={failure} stage={stage} onRetry={() => dispatch("retry")} />;
  }
  return <Detail isLoading />;
}
