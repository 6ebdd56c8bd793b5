import { Action, ActionPanel, Detail, Icon } from "@raycast/api";
import type { ReactElement } from "react";
import { COUNTDOWN_BROKEN } from "../power/countdown";
import { AUTOMATION_PANE, messageOf, SendError } from "../power/errors";
import { CloseWindow } from "./close-window";
import { escapeMarkdown } from "./escape-markdown";
import type { Stage } from "./flow";

interface Props {
  /** The heading for a failure: "Could not restart". */
  failure: string;
  stage: Stage;
  onRetry: () => void;
}

/** The screen for a flow that stopped short. It stays until the user has seen it. */
export function Setback({ failure, stage, onRetry }: Props): ReactElement {
  const retry = <Action title="Try Again" icon={Icon.RotateClockwise} onAction={onRetry} />;

  if (stage.name !== "failed") {
    const markdown =
      stage.name === "expired"
        ? "# This confirmation has expired\n\nIt was left for a minute, so nothing was done."
        : `# The countdown was missed\n\n${COUNTDOWN_BROKEN}`;
    return (
      <Detail
        markdown={markdown}
        actions={
          <ActionPanel>
            <CloseWindow />
            {retry}
          </ActionPanel>
        }
      />
    );
  }

  const refusal = stage.error instanceof SendError ? stage.error : undefined;
  return (
    <Detail
      markdown={`# ${refusal?.mayStillAct ? "No answer from macOS" : failure}\n\n${escapeMarkdown(messageOf(stage.error))}`}
      actions={
        <ActionPanel>
          {!refusal?.mayStillAct && retry}
          {refusal?.needsConsent && (
            <Action.Open title="Open Automation Settings" icon={Icon.Gear} target={AUTOMATION_PANE} />
          )}
          <CloseWindow />
        </ActionPanel>
      }
    />
  );
}
