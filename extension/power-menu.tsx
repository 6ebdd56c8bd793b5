import type { ReactElement } from "react";
import { screenFor } from "./views/action-command";
import { PowerMenu } from "./views/menu/power-menu";

export default function Command(): ReactElement {
  return <PowerMenu screenFor={screenFor} />;
}
