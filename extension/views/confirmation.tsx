import { Action, ActionPanel, Detail, Icon } from "@raycast/api";
import type { ReactElement } from "react";
import type { Action as PowerAction, Guards } from "../power/actions";
import { describeEffect, type Settings } from "../power/settings";
import { readInterruptions } from "../timer/interruptions";
import { ActionView } from "./action-view";
import { CommandActions } from "./command-actions";
import { listInterruptions } from "./list-interruptions";
import { paragraphs } from "./paragraphs";
import { titleCase } from "./title-case";
import { useEach } from "./use-each";
import type { Dispatch } from "./use-flow";

interface Props {
  action: PowerAction;
  guards: Guards;
  settings: Settings;
  dispatch: Dispatch;
}

export function Confirmation({ action, guards, settings, dispatch }: Props): ReactElement {
  const interruptions = useEach(() => readInterruptions(action));
  const next = guards.countdown > 0 ? `start a ${guards.countdown}-second countdown` : action.verb.toLowerCase();
  return (
    <Detail
      markdown={paragraphs(
        `# ${action.verb} now?`,
        describeEffect(action, settings),
        `Press **↵** to ${next}, or **Esc** to leave.`,
        listInterruptions("This would interrupt", interruptions),
      )}
      actions={
        <ActionPanel>
          <Action title={action.title} icon={`${action.id}.png`} onAction={() => dispatch("confirm")} />
          <Action title={`${action.title} Now`} icon={Icon.Bolt} onAction={() => dispatch("skip countdown")} />
          {action.dialogEvent && (
            <Action title="Show macOS Dialog" icon={Icon.AppWindow} onAction={() => dispatch("show dialog")} />
          )}
          <CommandActions command={action.id} name={action.title} />
          {interruptions.map(
            ({ when }) =>
              when && (
                <Action.Push
                  key={when}
                  title={`${action.title} ${titleCase(when)}`}
                  icon={Icon.Hourglass}
                  target={<ActionView action={action} guards={guards} when={when} />}
                />
              ),
          )}
        </ActionPanel>
      }
    />
  );
}
