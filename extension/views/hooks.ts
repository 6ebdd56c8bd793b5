// What screens find out after their first frame. Raycast may end a view that renders again and again with no change, so
// a look that finds nothing new sets no state.
import { environment } from "@raycast/api";
import { usePromise } from "@raycast/utils";
import { useEffect, useRef, useState } from "react";
import { asWhen, type Job } from "../activity/job";
import { Snapshot } from "../activity/snapshot";
import { conditionsFor, goingOn, readInterruptions } from "../activity/survey";
import { SECOND } from "../base/time";
import { hour12OrDefault } from "../macos/user-settings";
import { getAction } from "../power/actions";
import { readAndTendSchedules, type Schedules } from "../schedules/status";
import { askerOf, type Request } from "../timer/request";
import { readStatus, type Status } from "../timer/status";

/** Like `useState`, but a value that reads the same as the last one causes no render. */
export function useChanging<T>(first: T): [T, (value: T) => void] {
  const [value, setValue] = useState(first);
  const last = useRef(JSON.stringify(first));
  function change(next: T): void {
    if (JSON.stringify(next) === last.current) return;
    last.current = JSON.stringify(next);
    setValue(next);
  }
  return [value, change];
}

export function useEverySecond(work: () => unknown): void {
  const latest = useRef(work);
  useEffect(() => {
    latest.current = work;
  });
  useEffect(() => {
    const interval = setInterval(() => latest.current(), SECOND);
    return () => clearInterval(interval);
  }, []);
}

/** Renders again whenever the passing of time changes some words. */
export function useTicking(words: (now: number) => unknown): void {
  const [, change] = useChanging(words(Date.now()));
  useEverySecond(() => change(words(Date.now())));
}

export type Overview = Status & { schedules: Schedules };

/** The timers and the schedules as they are, whichever front changed them. It looks again every second. */
export function useStatus(): { status?: Overview; refresh: () => Promise<void> } {
  const [status, change] = useChanging<Overview | undefined>(undefined);
  const looks = useRef({ started: 0, shown: 0 });

  async function refresh(): Promise<void> {
    const look = ++looks.current.started;
    const timers = await readStatus();
    // A timer that does not answer holds a look up, and a later one can overtake that.
    if (look < looks.current.shown) return;
    looks.current.shown = look;
    change({ ...timers, schedules: readAndTendSchedules(environment.assetsPath) });
  }

  useEffect(() => void refresh(), []);
  useEverySecond(refresh);
  return { status, refresh };
}

/** Whether the user's clock shows AM and PM. For the moment that it takes to find out, times say which they mean. */
export function useHour12(): boolean {
  return usePromise(hour12OrDefault).data ?? true;
}

/** What a request's action would interrupt, as far as has been found. */
export function useInterruptions(request: Request): { jobs: Job[]; whens: string[] } {
  const found = useEach(() => {
    return readInterruptions(getAction(request.action), new Snapshot(askerOf(request)));
  });
  const jobs = goingOn(found);
  // These become actions, so they stay in the order that they were found in.
  const inOrder = found.flatMap(({ id }) => jobs.find((job) => job.id === id) ?? []);
  return { jobs, whens: [...new Set(conditionsFor(inOrder).map(asWhen))] };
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
