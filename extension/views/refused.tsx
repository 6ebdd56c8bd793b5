import { ActionPanel, Detail } from "@raycast/api";
import type { ReactElement } from "react";
import { CloseWindow } from "./close-window";
import { escapeMarkdown } from "./escape-markdown";

/** The screen for a `when` that can't be used. */
export function Refused({ error }: { error: Error }): ReactElement {
  return (
    <Detail
      markdown={`# Nothing was set\n\n${escapeMarkdown(error.message)}\n\nPress **Esc** to go back and change it.`}
      actions={
        <ActionPanel>
          <CloseWindow />
        </ActionPanel>
      }
    />
  );
}
