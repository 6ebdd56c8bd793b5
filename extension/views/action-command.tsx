import type { LaunchProps } from "@raycast/api";
import type { ReactElement } from "react";
import { type ActionId, getAction } from "../power/actions";
import { ActionView } from "./action-view";
import { readGuards } from "./preferences";

/** Makes the Raycast command for an action. It never reads the launch context, which any web page can set. */
export function actionCommand(id: ActionId): (props: LaunchProps<{ arguments: { when?: string } }>) => ReactElement {
  const action = getAction(id);
  return function Command({ arguments: { when }, fallbackText }) {
    // A link can hold any JSON, and a 0 there must not pass for "now".
    return <ActionView action={action} guards={readGuards(action)} when={String(when ?? "") || (fallbackText ?? "")} />;
  };
}
