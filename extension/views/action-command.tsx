import type { ReactElement } from "react";
import { type ActionId, getAction } from "../power/actions";
import { ActNow } from "./act-now";
import { readGuards } from "./preferences";

/** Makes the Raycast command for an action. It never reads the launch context, which any web page can set. */
export function actionCommand(id: ActionId): () => ReactElement {
  const action = getAction(id);
  return function Command() {
    return <ActNow action={action} guards={readGuards(action)} />;
  };
}
