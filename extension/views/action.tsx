// An action from start to finish. Its screens offer other timers, and so push each other.
import { Action, Icon, type LaunchProps, useNavigation } from "@raycast/api";
import { usePromise } from "@raycast/utils";
import { type ReactElement, useEffect, useState } from "react";
import type { Choices } from "../activity/choices";
import { orNothing } from "../base/errors";
import { isSetback } from "../guards/flow";
import { actsNow, describeSet, mustAsk, questionFor } from "../guards/question";
import { buildRequest, isFinal, otherReadingOf, readRequest, remarksOn } from "../guards/typed";
import { type ActionId, actionOf, getAction, type Guards } from "../power/actions";
import { finish } from "../raycast/hud";
import { refreshMenuBar } from "../raycast/menu-bar";
import { readGuards, readSettings, savedGuards, saveGuards } from "../raycast/preferences";
import "../raycast/time-zone";
import { describeSkips } from "../schedules/status";
import { checkRequest, type Request, rivalOf, waitsForEverything } from "../timer/request";
import { setTimer } from "../timer/set";
import type { Started } from "../timer/timer";
import { sendAndNote } from "../timer/send";
import { SECOND } from "../base/time";
import { formatWhen } from "../when/format";
import { Refusal } from "../base/errors";
import { ShowActivity } from "./activity";
import { Confirmation } from "./confirmation";
import { Countdown } from "./countdown";
import { type Dispatch, Setback, useFlow } from "./flow";
import { useHour12, useInterruptions, useStatus } from "./hooks";
import { JOBS_ON_A_SCREEN } from "./markdown";
import { PowerMenu } from "./menu/power-menu";
import { AddSchedule } from "./schedule";
import { Message, type OnPick, Pushed, Screen } from "./screen";
import { PendingTimer } from "./timer";
import { titleCase } from "./title-case";
import type { Draft } from "./use-job-list";

/** Makes the Raycast command for an action. It never reads the launch context, which any web page can set. */
export function actionCommand(
  id: ActionId,
): (props: Partial<LaunchProps<{ arguments: { when?: string } }>>) => ReactElement {
  const action = getAction(id);
  // A hotkey's launch can have no arguments at all.
  return function Command({ arguments: args, fallbackText }) {
    const [guards] = useState(() => readGuards(action));
    useEffect(() => saveGuards(action, guards), []);
    // A link can hold any JSON, and a 0 there must not pass for "now".
    return <ActionScreen action={id} guards={guards} typed={String(args?.when ?? "") || (fallbackText ?? "")} />;
  };
}

/** Only an action's own command can read its guards, so a picked one asks first, and keeps the countdown that it last had. */
export function usePick(): OnPick {
  const { push } = useNavigation();
  return (action, typed, choices) =>
    push(
      <Pushed title={getAction(action).title}>
        <ActionScreen {...{ action, typed, choices }} guards={savedGuards(getAction(action))} />
      </Pushed>,
    );
}

interface Asked {
  action: ActionId;
  typed: string;
  guards: Guards;
  choices?: Choices;
}

/** Reads the text that came with an action, and shows the screen that it calls for. */
function ActionScreen({ action, typed, guards, choices }: Asked): ReactElement {
  const [asked] = useState(() => [getAction(action), typed, { guards, choices, settings: readSettings() }] as const);
  // Most text needs no look at the Mac, and so has its screen in the first frame.
  const [plain] = useState(() => orNothing(() => buildRequest(...asked)));
  const isPlain = plain !== undefined && isFinal(plain);
  const { data, error } = usePromise(() => readRequest(...asked), [], { execute: !isPlain, onError: () => undefined });
  const request = isPlain ? plain : data;
  const refused = (error: Error): ReactElement => <Refused error={error} request={{ action, typed }} />;
  if (error) return refused(error);
  if (!request) return <Screen isLoading />;
  const { when } = request;
  if (when.kind === "schedule") return <AddSchedule request={request} repeat={when} screenForRefusal={refused} />;
  return actsNow(request) ? <ActNow request={request} /> : <SetTimer request={request} />;
}

/** The screen for a `when` that can't be used. It leads to the Power Menu's field, with the same text in it. */
function Refused({ error, request }: { error: Error; request: Pick<Request, "action" | "typed"> }): ReactElement {
  const menu = <PowerMenu onPick={usePick()} startWith={`${actionOf(request).title.toLowerCase()} ${request.typed}`} />;
  return (
    <Message heading="Nothing was set" text={error.message}>
      <Action.Push title="Correct the Text" icon={Icon.Pencil} target={menu} />
    </Message>
  );
}

/** Confirms, counts down and sends. */
function ActNow({ request }: { request: Request }): ReactElement {
  const { guards, settings } = request;
  const action = getAction(request.action);
  const [{ stage, lookedAt }, dispatch] = useFlow(guards, async (dialog) => {
    await sendAndNote(action, { ...settings, dialog });
    await finish(dialog ? "Asked macOS for its dialog" : action.underway);
  });

  if (stage.name === "confirming") return <ConfirmNow request={request} dispatch={dispatch} />;
  if (stage.name === "counting" && guards.countdown > 0) {
    const seconds = Math.ceil((stage.deadline - lookedAt) / SECOND);
    return <Countdown action={action} seconds={seconds} total={guards.countdown} dispatch={dispatch} />;
  }
  if (isSetback(stage)) {
    return (
      <Setback failure={`Could not ${action.verb.toLowerCase()}`} stage={stage} onRetry={() => dispatch("retry")} />
    );
  }
  return <Screen isLoading />;
}

interface ConfirmProps {
  request: Request;
  dispatch: Dispatch;
}

function ConfirmNow({ request, dispatch }: ConfirmProps): ReactElement {
  const action = getAction(request.action);
  const { countdown } = request.guards;
  const { jobs, whens } = useInterruptions(request);
  const pick = usePick();
  const instead = whens.map((typed) => {
    const title = `${action.title} ${titleCase(typed)}`;
    return { title, onPick: () => pick(action.id, typed) };
  });
  return (
    <Confirmation
      question={questionFor(request, { goingOn: jobs }, JOBS_ON_A_SCREEN)}
      next={countdown > 0 ? `start a ${countdown}-second countdown` : action.verb.toLowerCase()}
      quicklink={{ command: action.id, name: action.title }}
      instead={instead}
    >
      <Action title={action.title} icon={`${action.id}.png`} onAction={() => dispatch("confirm")} />
      <Action title={`${action.title} Now`} icon={Icon.Bolt} onAction={() => dispatch("skip countdown")} />
      {action.dialogEvent && (
        <Action title="Show macOS Dialog" icon={Icon.AppWindow} onAction={() => dispatch("show dialog")} />
      )}
    </Confirmation>
  );
}

/** Confirms and sets a timer, then shows it. */
function SetTimer({ request: asked }: { request: Request }): ReactElement {
  const [choices, setChoices] = useState(asked.choices);
  const request = { ...asked, choices };
  const confirm = mustAsk(request);
  const pick = usePick();
  const [started, setStarted] = useState<Started & { isMenuBarOff: boolean }>();
  // The timer itself takes at least as long as the countdown would.
  const [{ stage }, dispatch] = useFlow({ confirm, countdown: 0 }, async () => {
    const result = await setTimer(request);
    const isMenuBarOff = !(await refreshMenuBar());
    // A HUD can't offer an action.
    if (confirm || isMenuBarOff) setStarted({ ...result, isMenuBarOff });
    else await finish(describeSet(request, result, { isBrief: true }).join(" · "));
  });

  if (started) {
    const { id, hour12 } = started.timer;
    const showActivity = <ShowActivity onPick={pick} timerId={id} />;
    return (
      <PendingTimer
        {...started}
        remarks={confirm ? [] : remarksOn(request, hour12, started)}
        showActivity={showActivity}
      />
    );
  }
  if (stage.name === "failed" && stage.error instanceof Refusal) {
    return <Refused error={stage.error} request={request} />;
  }
  if (isSetback(stage)) {
    return <Setback failure="The timer was not set" stage={stage} onRetry={() => dispatch("retry")} />;
  }
  if (stage.name !== "confirming") return <Screen isLoading />;
  return <ConfirmTimer request={request} dispatch={dispatch} onChoose={setChoices} />;
}

function ConfirmTimer({ request, dispatch, onChoose }: ConfirmProps & Pick<Draft, "onChoose">): ReactElement {
  const action = getAction(request.action);
  const hour12 = useHour12();
  const pick = usePick();
  const pending = rivalOf(request, useStatus().status?.timers ?? []);
  const { jobs: goingOn } = useInterruptions(request);
  const { data, error } = usePromise((choices?: Choices) => checkRequest({ ...request, choices }), [request.choices], {
    onError: () => undefined,
  });
  if (error) return <Refused error={error} request={request} />;
  // A delay's end moves with the clock, so only a condition is shown as it was checked.
  const trigger = data?.trigger.kind === "condition" ? data.trigger : undefined;
  const skips = data && describeSkips({ action: action.id, trigger: data.trigger });
  const facts = { trigger, caveat: data?.caveat, isLaptop: data?.isLaptop, hour12, pending, goingOn, skips };
  const titleFor = (words: string): string => `${action.title} ${titleCase(words)}`;
  const name = titleFor(formatWhen(data?.watch?.when ?? request.when, hour12, Date.now(), action.takes));
  const other = otherReadingOf(request, hour12);
  const instead = other && {
    title: titleFor(other.words),
    onPick: () => pick(action.id, other.typed),
  };
  return (
    <Confirmation
      question={questionFor(request, facts, JOBS_ON_A_SCREEN)}
      next="set the timer"
      quicklink={{ command: action.id, name, when: request.typed }}
      instead={instead && [instead]}
      showJobs={
        waitsForEverything(request) && <ShowActivity onPick={pick} draft={{ choices: request.choices, onChoose }} />
      }
    >
      <Action title={action.words.set} icon={Icon.Clock} onAction={() => dispatch("confirm")} />
    </Confirmation>
  );
}
