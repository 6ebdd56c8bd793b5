// What the Power Menu's text comes to: the actions that it is meant for, and their requests or why there are none.
import { environment } from "@raycast/api";
import { useEffect, useMemo, useRef, useState } from "react";
import { withSoundAdvice } from "../../activity/advice";
import { orError } from "../../base/errors";
import type { Split } from "../../guards/action-names";
import { buildRequest } from "../../guards/typed";
import type { Action } from "../../power/actions";
import { readSettings } from "../../raycast/preferences";
import { requireRoom } from "../../schedules/add";
import { progressOf } from "../../timer/describe";
import { askerFrom } from "../../timer/own-processes";
import { type Checked, checkRequest, type Request } from "../../timer/request";
import { isUnfinished } from "../../when";
import { mayBeRefused } from "../../when/complete";
import { conditionsOf } from "../../when/when";

/**
 * What a text comes to, with only the requests that would not be refused. With none, the text is half typed, refused,
 * or being checked.
 */
interface Offer {
  requests: Request[];
  /** What they would wait for. */
  progress?: string;
  refusal?: string;
  isChecking?: boolean;
}

function requestFor(action: Action, typed: string, running: string[]): Request {
  const request = buildRequest(action, typed, { guards: action.guards, settings: readSettings() }, running);
  if (request.when.kind === "schedule") requireRoom(request, request.when);
  return request;
}

export function useOffer({ actions, typed }: Split, running: string[]): Offer {
  const { requests, check } = useMemo(() => {
    const all = actions.map((action) => orError(() => requestFor(action, typed, running)));
    const requests = all.filter((each): each is Request => !(each instanceof Error));
    const asker = { ...askerFrom(environment.assetsPath), cannotWait: true };
    const first = requests[0] ?? all[0];
    const [action] = actions;
    if (first instanceof Error && action) {
      return { requests, check: () => withSoundAdvice(first, typed, action, asker) };
    }
    const [request] = requests;
    // With nothing typed, each action's own command decides what that means.
    if (!typed || !request || !conditionsOf(request.when).some(mayBeRefused)) return { requests };
    return { requests, check: () => checkRequest(request, asker).catch((error: Error) => error) };
  }, [actions.map(({ id }) => id).join(), typed, running]);
  const checked = useInTurn<Checked | Error>(check);
  const isHalfTyped = useMemo(
    () => check && [...new Set(actions.map(({ takes }) => takes))].some((takes) => isUnfinished(takes, typed, running)),
    [check],
  );

  if (!check) return { requests };
  if (!checked) return { requests: [], isChecking: requests.length > 0 || !isHalfTyped };
  if (checked instanceof Error) return { requests: [], refusal: isHalfTyped ? undefined : checked.message };
  const when = checked.watch?.when;
  return {
    requests: requests.map((request) => ({ ...request, when: when ?? request.when })),
    progress: progressOf(checked),
  };
}

/** Looks at the Mac for one text at a time, so that quick typing starts no more tools than slow typing would. */
function useInTurn<T>(look?: () => Promise<T>): T | undefined {
  const queue = useRef(Promise.resolve());
  const [last, setLast] = useState<{ look: unknown; found: T }>();

  useEffect(() => {
    if (!look) return;
    let isCurrent = true;
    queue.current = queue.current.then(async () => {
      if (!isCurrent) return;
      const found = await look();
      if (isCurrent) setLast({ look, found });
    });
    return () => {
      isCurrent = false;
    };
  }, [look]);

  return last?.look === look ? last?.found : undefined;
}
