import { Action, Icon } from "@raycast/api";
import type { ReactElement } from "react";
import { finish } from "./finish";

export function CloseWindow(): ReactElement {
  return <Action title="Close Window" icon={Icon.Window} onAction={() => finish()} />;
}
