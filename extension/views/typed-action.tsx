import { type ReactElement, useState } from "react";
import { getAction } from "../power/actions";
import type { Request } from "../timer/request";
import { tryFor } from "../when";
import { ActNow } from "./now/act-now";
import { Refused } from "./refused";
import { AddSchedule } from "./schedules/add-schedule";
import type { ScreenFor } from "./screen";
import { SetTimer } from "./timer/set-timer";

interface Props {
  asked: Omit<Request, "when"> & { typed: string };
  screenFor: ScreenFor;
}

/** Reads the text that came with an action, and shows the screen that it calls for. */
export function TypedAction({ asked, screenFor }: Props): ReactElement {
  const [reading] = useState(() => tryFor(getAction(asked.action), asked.typed));
  const refused = (error: Error): ReactElement => <Refused error={error} request={asked} screenFor={screenFor} />;
  if (reading instanceof Error) return refused(reading);
  const { when } = reading;
  const request = { ...asked, ...reading };
  if (when.kind === "schedule") return <AddSchedule request={request} repeat={when} screenForRefusal={refused} />;
  if (when.kind === "now") return <ActNow request={request} screenFor={screenFor} />;
  return <SetTimer request={request} screenFor={screenFor} />;
}
