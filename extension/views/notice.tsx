import { Action, ActionPanel, Icon } from "@raycast/api";
import type { ReactElement, ReactNode } from "react";
import { finish } from "../raycast/hud";
import { escapeMarkdown, paragraphs } from "./markdown";
import { Screen } from "./screen";

interface Props {
  heading: string;
  text?: string;
  /** Further actions. */
  children?: ReactNode;
}

/** A screen with something to say, in plain text. Enter only closes it. */
export function Notice({ heading, text, children }: Props): ReactElement {
  return (
    <Screen
      markdown={paragraphs(`# ${escapeMarkdown(heading)}`, text && escapeMarkdown(text))}
      actions={
        <ActionPanel>
          <CloseWindow />
          {children}
        </ActionPanel>
      }
    />
  );
}

export function CloseWindow(): ReactElement {
  return <Action title="Close Window" icon={Icon.Window} onAction={() => finish()} />;
}
