import { type Action, getAction } from "../../power/actions";
import type { Watch } from "../conditions/condition";
import { checkRequest, type TimerRequest } from "../request";
import { Store } from "../store";
import type { Timer } from "../timer";
import { caveatOf, type Login, readLogin } from "./login";
import { type Schedule, startSchedule } from "./schedule";

/** All that the waiting process knows. `timer` and `schedule` change as it waits. */
export interface Job {
  request: TimerRequest;
  action: Action;
  store: Store;
  login: Login;
  watch?: Watch;
  timer: Timer;
  schedule: Schedule;
}

/** Does everything that can refuse a timer, before the pending one is touched. */
export async function prepareJob({ hour12, ...request }: TimerRequest & { hour12: boolean }): Promise<Job> {
  const action = getAction(request.action);
  const login = await readLogin();
  const { trigger, watch, now: setAt } = await checkRequest(request);
  const store = new Store({ test: request.origin === "test" });
  const timer = {
    id: store.newId(),
    action: action.id,
    trigger,
    setAt,
    hour12,
    caveat: caveatOf(login),
    pid: process.pid,
  };
  store.save(timer);
  return { request, action, store, login, watch, timer, schedule: startSchedule(trigger, request, setAt) };
}
