import { type Action, getAction } from "../../power/actions";
import type { Watch } from "../conditions/condition";
import { caveatOf, type Login, readLogin } from "../login";
import { checkRequest, type TimerRequest } from "../request";
import { Store } from "../store";
import type { Timer } from "../timer";
import { type Schedule, startSchedule } from "./schedule";

/** All that the waiting process knows. `timer` and `schedule` change as it waits. */
export interface Job {
  request: TimerRequest;
  /** A test timer has none, so it has nothing that it could send. */
  action?: Action;
  store: Store;
  login: Login;
  watch?: Watch;
  timer: Timer;
  schedule: Schedule;
}

/** Does everything that can refuse a timer, before the pending one is touched. */
export async function prepareJob({ hour12, ...request }: TimerRequest & { hour12: boolean }): Promise<Job> {
  const test = request.origin === "test";
  const action = test ? undefined : getAction(request.action);
  const login = await readLogin();
  const { trigger, watch, now: setAt } = await checkRequest(request);
  const store = new Store({ test });
  store.prepare();
  const timer = {
    id: store.newId(),
    action: request.action,
    trigger,
    setAt,
    hour12,
    caveat: caveatOf(login),
    pid: process.pid,
  };
  store.save(timer);
  return { request, action, store, login, watch, timer, schedule: startSchedule(trigger, request, setAt) };
}
