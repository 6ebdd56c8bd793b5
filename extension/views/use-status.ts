import { usePromise } from "@raycast/utils";
import { useEffect } from "react";
import { readStatus, type Status } from "../timer/status";
import { SECOND } from "../when/limits";

/** The timers as they are, whichever front changed them. A live one looks again every second. */
export function useStatus({ live = false } = {}): { status?: Status; refresh: () => Promise<unknown> } {
  const { data, revalidate } = usePromise(() => readStatus());
  useEffect(() => {
    const interval = live ? setInterval(revalidate, SECOND) : undefined;
    return () => clearInterval(interval);
  }, [live, revalidate]);
  return { status: data, refresh: revalidate };
}
