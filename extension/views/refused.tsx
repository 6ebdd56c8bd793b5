import type { ReactElement } from "react";
import { Notice } from "./notice";

/** The screen for a `when` that can't be used. */
export function Refused({ error }: { error: Error }): ReactElement {
  return <Notice heading="Nothing was set" text={error.message} />;
}
