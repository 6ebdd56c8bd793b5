import { type ReactElement, useState } from "react";
import type { Action, Guards } from "../power/actions";
import { tryWait } from "../timer/request";
import { ActNow } from "./act-now";
import { Refused } from "./refused";
import { SetTimer } from "./set-timer";

interface Props {
  action: Action;
  guards: Guards;
  when: string;
}

/** An action from start to finish, now or on a timer. */
export function ActionView({ action, guards, when }: Props): ReactElement {
  const [wait] = useState(() => tryWait(when));
  if (wait instanceof Error) return <Refused error={wait} />;
  if (wait.kind === "now") return <ActNow action={action} guards={guards} />;
  return <SetTimer action={action} guards={guards} when={when} wait={wait} />;
}
