import { Detail } from "@raycast/api";
import type { ReactElement } from "react";

export default function Empty(): ReactElement {
  return <Detail />;
}
