import type { LaunchProps } from "@raycast/api";
import { type ReactElement, useEffect, useState } from "react";
import type { Choices } from "../activity/choices";
import { type ActionId, getAction, type Guards } from "../power/actions";
import { readGuards, readSettings, savedGuards, saveGuards } from "../raycast/preferences";
import "../raycast/time-zone";
import { tryFor } from "../when";
import { ActNow } from "./now/act-now";
import { Refused } from "./refused";
import { AddSchedule } from "./schedules/add-schedule";
import type { ScreenFor } from "./screen";
import { SetTimer } from "./timer/set-timer";

/** Makes the Raycast command for an action. It never reads the launch context, which any web page can set. */
export function actionCommand(
  id: ActionId,
): (props: Partial<LaunchProps<{ arguments: { when?: string } }>>) => ReactElement {
  const action = getAction(id);
  // A hotkey's launch can have no arguments at all.
  return function Command({ arguments: args, fallbackText }) {
    const [guards] = useState(() => readGuards(action));
    useEffect(() => saveGuards(action, guards), []);
    // A link can hold any JSON, and a 0 there must not pass for "now".
    return <ActionView action={id} guards={guards} typed={String(args?.when ?? "") || (fallbackText ?? "")} />;
  };
}

interface Props {
  action: ActionId;
  guards: Guards;
  typed: string;
  choices?: Choices;
}

/** An action from start to finish, now or on a timer. */
function ActionView({ action, guards, typed, choices }: Props): ReactElement {
  const [reading] = useState(() => tryFor(getAction(action), typed));
  const refused = (error: Error): ReactElement => (
    <Refused error={error} request={{ action, typed }} screenFor={screenFor} />
  );
  if (reading instanceof Error) return refused(reading);
  const { when } = reading;
  const request = { action, ...reading, typed, guards, choices, settings: readSettings() };
  if (when.kind === "schedule") return <AddSchedule request={request} repeat={when} screenForRefusal={refused} />;
  if (when.kind === "now") return <ActNow request={request} screenFor={screenFor} />;
  return <SetTimer request={request} screenFor={screenFor} />;
}

/** Only an action's own command can read its guards, so this asks first, and keeps the countdown that it last had. */
function PickedAction(props: Omit<Props, "guards">): ReactElement {
  const [guards] = useState(() => savedGuards(getAction(props.action)));
  return <ActionView {...props} guards={guards} />;
}

export const screenFor: ScreenFor = (action, typed, choices) => (
  <PickedAction action={action} typed={typed} choices={choices} />
);
