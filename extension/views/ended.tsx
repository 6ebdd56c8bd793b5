import type { ReactElement } from "react";
import { describeEnding } from "../timer/describe";
import type { PastTimer } from "../timer/timer";
import { Notice } from "./notice";

export function Ended({ past: { action, outcome, reason } }: { past: PastTimer }): ReactElement {
  return <Notice heading={describeEnding({ action, outcome })} text={reason} />;
}
