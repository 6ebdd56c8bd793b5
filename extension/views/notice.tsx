import { ActionPanel, Detail } from "@raycast/api";
import type { ReactElement } from "react";
import { CloseWindow } from "./close-window";
import { escapeMarkdown } from "./escape-markdown";
import { paragraphs } from "./paragraphs";

/** A screen with something to say and nothing to do. Both parts are plain text. */
export function Notice({ heading, text }: { heading: string; text?: string }): ReactElement {
  return (
    <Detail
      markdown={paragraphs(`# ${escapeMarkdown(heading)}`, text && escapeMarkdown(text))}
      actions={
        <ActionPanel>
          <CloseWindow />
        </ActionPanel>
      }
    />
  );
}
