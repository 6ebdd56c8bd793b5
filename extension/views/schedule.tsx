// Adding a schedule, and editing one.
import { Action, ActionPanel, Icon, List, useNavigation } from "@raycast/api";
import { type ReactElement, useRef, useState } from "react";
import { messageOf, orError, Refusal } from "../base/errors";
import { findActions } from "../guards/action-names";
import { isSetback } from "../guards/flow";
import { questionFor } from "../guards/question";
import { buildRequest } from "../guards/typed";
import { type Action as PowerAction, getAction } from "../power/actions";
import { activateMenuBar, MENU_BAR_IS_OFF, refreshMenuBar } from "../raycast/menu-bar";
import { readSettings, savedGuards } from "../raycast/preferences";
import { addSchedule, previewSchedule, requireRoom } from "../schedules/add";
import { describeListed, describeSchedule } from "../schedules/status";
import type { Schedule } from "../schedules/times";
import type { Request } from "../timer/request";
import { formatRepeat } from "../when/format";
import type { Repeat } from "../when/when";
import { Confirmation } from "./confirmation";
import { Setback, useFlow } from "./flow";
import { useHour12 } from "./hooks";
import { escapeMarkdown, paragraphs } from "./markdown";
import { CloseWindow, Message, Pushed, Screen } from "./screen";
import { titleCase } from "./title-case";

interface Props {
  request: Request;
  repeat: Repeat;
  screenForRefusal: (error: Error) => ReactElement;
}

/** Asks, whatever the action's own guards are, and adds a schedule. */
export function AddSchedule({ request, repeat, screenForRefusal }: Props): ReactElement {
  const [added, setAdded] = useState<{ words: string; isMenuBarOff: boolean }>();
  const hour12 = useHour12();
  // It is in the first frame, so that the question is never shown without its next times.
  const [facts] = useState(() => orError(() => previewSchedule(request, repeat)));
  const [{ stage }, dispatch] = useFlow({ confirm: true, countdown: 0 }, async () => {
    const words = describeListed(await addSchedule(request, repeat));
    setAdded({ words, isMenuBarOff: !(await refreshMenuBar()) });
  });

  const done = request.replaces ? "saved" : "added";

  if (added) {
    return (
      <Screen
        markdown={paragraphs(
          `# The schedule is ${done}`,
          `${escapeMarkdown(added.words)}.`,
          "Skip, pause, edit or remove it in the Power Menu.",
          added.isMenuBarOff && MENU_BAR_IS_OFF,
        )}
        actions={
          <ActionPanel>
            <CloseWindow />
            {added.isMenuBarOff && <Action title="Show in Menu Bar" icon={Icon.AppWindow} onAction={activateMenuBar} />}
          </ActionPanel>
        }
      />
    );
  }
  if (stage.name === "failed" && stage.error instanceof Refusal) return screenForRefusal(stage.error);
  if (isSetback(stage)) {
    return <Setback failure={`The schedule was not ${done}`} stage={stage} onRetry={() => dispatch("retry")} />;
  }
  if (stage.name !== "confirming") return <Screen isLoading />;
  if (facts instanceof Error) return screenForRefusal(facts);
  const question = questionFor(request, { ...facts, hour12 });
  const { id, title } = getAction(request.action);
  const quicklink = {
    command: id,
    name: `${title} ${titleCase(formatRepeat(repeat, hour12))}`,
    when: request.typed,
  };
  return (
    <Confirmation
      question={question}
      next={request.replaces ? "save the schedule" : "add the schedule"}
      quicklink={quicklink}
    >
      <Action title={question.yes} icon={Icon.Repeat} onAction={() => dispatch("confirm")} />
    </Confirmation>
  );
}

/** A field that starts with a schedule's words. Saving asks first, as adding one does. */
export function EditSchedule({ schedule }: { schedule: Schedule }): ReactElement {
  const words = `${getAction(schedule.action).title.toLowerCase()} ${formatRepeat(schedule, schedule.hour12)}`;
  const [text, setText] = useState(words);
  const latest = useRef(text);
  const { push } = useNavigation();
  const edited = readEdit(text, schedule);

  function search(next: string): void {
    latest.current = next;
    setText(next);
  }

  function save(): void {
    if (typeof edited === "string" || latest.current !== text) return;
    push(
      <Pushed title="Save Schedule">
        <AddSchedule
          {...edited}
          screenForRefusal={({ message }) => <Message heading="Nothing was changed" text={message} />}
        />
      </Pushed>,
    );
  }

  return (
    <List
      filtering={false}
      searchText={text}
      onSearchTextChange={search}
      searchBarPlaceholder="sleep weekdays 11pm"
      navigationTitle="Edit Schedule"
    >
      {typeof edited === "string" ? (
        <List.EmptyView icon={Icon.QuestionMarkCircle} title="That Can’t Be Saved" description={edited} />
      ) : (
        <List.Item
          id="edited"
          icon={`${edited.request.action}.png`}
          title={`${getAction(edited.request.action).title} ${formatRepeat(edited.repeat, schedule.hour12)}`}
          subtitle={`Replaces: ${describeSchedule(schedule)}`}
          actions={
            <ActionPanel>
              <Action title="Save Schedule" icon={Icon.Repeat} onAction={save} />
            </ActionPanel>
          }
        />
      )}
    </List>
  );
}

const NEEDS_ALL = "A schedule needs an action, its days and a time, as in “sleep weekdays 11pm”.";

/** What the text would be saved as, or why it can't be. With no action named, the action stays. */
function readEdit(text: string, old: Schedule): { request: Request; repeat: Repeat } | string {
  try {
    const { actions, named, typed } = findActions(text);
    const [action, ...others] = named ? actions : [getAction(old.action)];
    if (!action || others.length > 0) return NEEDS_ALL;
    const request = buildRequest(action, typed, { ...keptPreferences(action, old), replaces: old.id });
    const { when } = request;
    if (when.kind !== "schedule") return NEEDS_ALL;
    requireRoom(request, when);
    return { request, repeat: when };
  } catch (error) {
    return messageOf(error);
  }
}

/** An edited schedule keeps the preferences that it was added with, but another action's countdown is its own. */
function keptPreferences(action: PowerAction, old: Schedule): Pick<Request, "guards" | "settings"> {
  const { countdown, warning, keepAwake } = old;
  const guards = action.id === old.action ? { confirm: true, countdown } : savedGuards(action);
  return { guards, settings: { ...readSettings(), warning, keepAwake } };
}
