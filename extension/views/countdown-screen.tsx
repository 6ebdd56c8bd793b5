import { Action, ActionPanel, Detail, environment, Icon } from "@raycast/api";
import type { ReactElement } from "react";
import type { Action as PowerAction } from "../power/actions";
import { finish } from "./finish";
import { paragraphs } from "./paragraphs";
import { ringMarkdown } from "./ring";
import type { Dispatch } from "./use-flow";

interface Props {
  action: PowerAction;
  seconds: number;
  total: number;
  dispatch: Dispatch;
}

export function CountdownScreen({ action, seconds, total, dispatch }: Props): ReactElement {
  function cancel(): void {
    // If the last second ended just before the key arrived, the event is out and "cancelled" would be a lie.
    if (dispatch("cancel").stage.name === "cancelled") void finish(`${action.verb} cancelled`);
  }
  return (
    <Detail
      markdown={paragraphs(
        ringMarkdown({ fraction: seconds / total, label: String(seconds), appearance: environment.appearance }),
        `## ${action.verb} in ${seconds} ${seconds === 1 ? "second" : "seconds"}`,
        "Press **↵** or **Esc** to cancel this countdown. Only hiding the window may not stop it.",
      )}
      actions={
        <ActionPanel>
          <Action title="Cancel" icon={Icon.XMarkCircle} onAction={cancel} />
          <Action title={`${action.title} Now`} icon={Icon.Bolt} onAction={() => dispatch("skip countdown")} />
        </ActionPanel>
      }
    />
  );
}
