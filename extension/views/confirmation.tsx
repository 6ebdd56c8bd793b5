import { Action, ActionPanel, Detail, Icon, Keyboard, openCommandPreferences } from "@raycast/api";
import { createDeeplink } from "@raycast/utils";
import { type ReactElement, useMemo } from "react";
import type { Action as PowerAction, Guards } from "../power/actions";
import { describeEffect, type Settings } from "../power/settings";
import type { Dispatch } from "./use-flow";

interface Props {
  action: PowerAction;
  guards: Guards;
  settings: Settings;
  dispatch: Dispatch;
}

export function Confirmation({ action, guards, settings, dispatch }: Props): ReactElement {
  const link = useMemo(() => createDeeplink({ command: action.id }), [action.id]);
  const next = guards.countdown > 0 ? `start a ${guards.countdown}-second countdown` : action.verb.toLowerCase();
  return (
    <Detail
      markdown={[
        `# ${action.verb} now?`,
        describeEffect(action, settings),
        `Press **↵** to ${next}, or **Esc** to leave.`,
      ].join("\n\n")}
      actions={
        <ActionPanel>
          <Action title={action.title} icon={`${action.id}.png`} onAction={() => dispatch("confirm")} />
          <Action title={`${action.title} Now`} icon={Icon.Bolt} onAction={() => dispatch("skip countdown")} />
          {action.dialogEvent && (
            <Action title="Show macOS Dialog" icon={Icon.AppWindow} onAction={() => dispatch("show dialog")} />
          )}
          <Action.CreateQuicklink quicklink={{ name: action.title, link }} shortcut={Keyboard.Shortcut.Common.Save} />
          <Action title="Open Preferences" icon={Icon.Gear} onAction={openCommandPreferences} />
        </ActionPanel>
      }
    />
  );
}
