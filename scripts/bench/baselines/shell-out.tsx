import { Action, ActionPanel, Detail, showHUD } from "@raycast/api";
import { execFile } from "node:child_process";
import type { ReactElement } from "react";

/** The least that an extension can do if it starts a process on Enter. Its HUD is the time at which that ended. */
export default function ShellOut(): ReactElement {
  const run = (): void => void execFile("/usr/bin/true", () => showHUD(String(Number(process.hrtime.bigint()) / 1e6)));
  return (
    <Detail
      actions={
        <ActionPanel>
          <Action title="Run" onAction={run} />
        </ActionPanel>
      }
    />
  );
}
