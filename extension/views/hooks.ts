// What screens read from the Mac and from the timer, without holding up their first frame.
import { usePromise } from "@raycast/utils";
import { useEffect, useState } from "react";
import type { Job } from "../activity/job";
import { Look } from "../activity/look";
import { goingOn, readInterruptions, surveyTwice } from "../activity/survey";
import { hour12OrDefault } from "../macos/user-settings";
import { getAction } from "../power/actions";
import { readFreshStatus } from "../timer/jobs";
import { type Request, viewerOf } from "../timer/request";
import type { Status } from "../timer/status";
import { SECOND } from "../when/durations";

/** The timers as they are, whichever front changed them. It looks again every second. */
export function useStatus(): { status?: Status; refresh: () => Promise<unknown> } {
  const { data, revalidate } = usePromise(() => readFreshStatus());
  useEffect(() => {
    const interval = setInterval(revalidate, SECOND);
    return () => clearInterval(interval);
  }, [revalidate]);
  return { status: data, refresh: revalidate };
}

/** Whether the user's clock shows AM and PM. For the moment that it takes to find out, times say which they mean. */
export function useHour12(): boolean {
  return usePromise(hour12OrDefault).data ?? true;
}

/** What a request's action would interrupt, as far as has been found. */
export function useInterruptions(request: Request): { jobs: Job[]; whens: string[] } {
  const found = useEach(() => readInterruptions(getAction(request.action), new Look(viewerOf(request)), surveyTwice));
  const jobs = goingOn(found);
  // These become actions, so they stay in the order that they were found in.
  const whens = found.filter(({ id }) => jobs.some((job) => job.id === id)).flatMap(({ when }) => when ?? []);
  return { jobs, whens: [...new Set(whens)] };
}

/** Starts some readings after the first frame, and gives what they have found so far. A slow one holds up no other. */
export function useEach<T>(start: () => Promise<T[]>[]): T[] {
  const [found, setFound] = useState<T[]>([]);
  useEffect(() => {
    let isCurrent = true;
    // Starting a process blocks for a moment, and the frame may not have left for Raycast yet.
    const immediate = setImmediate(() => {
      for (const reading of start()) {
        // What comes later goes after, so that nothing moves under the user's finger.
        void reading.then((more) => isCurrent && more.length > 0 && setFound((before) => [...before, ...more]));
      }
    });
    return () => {
      isCurrent = false;
      clearImmediate(immediate);
    };
  }, []);
  return found;
}
