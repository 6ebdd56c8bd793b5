import { Action, Icon, Keyboard, openCommandPreferences } from "@raycast/api";
import { createDeeplink } from "@raycast/utils";
import { type ReactElement, useMemo } from "react";

interface Props {
  command: string;
  /** The quicklink's name. */
  name: string;
  when?: string;
}

/** What every confirmation offers after its own actions. */
export function CommandActions({ command, name, when }: Props): ReactElement {
  const link = useMemo(() => createDeeplink({ command, arguments: when ? { when } : undefined }), [command, when]);
  return (
    <>
      <Action.CreateQuicklink quicklink={{ name, link }} shortcut={Keyboard.Shortcut.Common.Save} />
      <Action title="Open Preferences" icon={Icon.Gear} onAction={openCommandPreferences} />
    </>
  );
}
