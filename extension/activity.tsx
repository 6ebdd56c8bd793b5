import type { ReactElement } from "react";
import { screenFor } from "./views/action-command";
import { ActivityList } from "./views/activity/activity-list";

export default function Command(): ReactElement {
  return <ActivityList screenFor={screenFor} />;
}
