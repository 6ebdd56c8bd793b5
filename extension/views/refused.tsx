import { Action, Icon } from "@raycast/api";
import type { ReactElement } from "react";
import { getAction } from "../power/actions";
import type { Request } from "../timer/request";
import { PowerMenu } from "./menu/power-menu";
import { Notice } from "./notice";
import type { ScreenFor } from "./screen";

interface Props {
  error: Error;
  request: Pick<Request, "action" | "typed">;
  screenFor: ScreenFor;
}

/** The screen for a `when` that can't be used. It leads to the Power Menu's field, with the same text in it. */
export function Refused({ error, request: { action, typed = "" }, screenFor }: Props): ReactElement {
  const text = `${getAction(action).title.toLowerCase()} ${typed}`;
  return (
    <Notice heading="Nothing was set" text={error.message}>
      <Action.Push
        title="Correct the Text"
        icon={Icon.Pencil}
        target={<PowerMenu screenFor={screenFor} startWith={text} />}
      />
    </Notice>
  );
}
