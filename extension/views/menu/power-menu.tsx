import { Action, ActionPanel, environment, Icon, List } from "@raycast/api";
import { type ReactElement, useMemo, useRef, useState } from "react";
import { readRunningNames } from "../../activity/advice";
import { readSuggestions } from "../../activity/survey";
import { splitText } from "../../guards/action-names";
import { askerFrom } from "../../timer/own-processes";
import { useEach, useHour12, useStatus } from "../hooks";
import type { OnPick } from "../screen";
import { ActionRow } from "./action-rows";
import { useOffer } from "./offer";
import { findOwnRows, OwnRows } from "./own-rows";
import { ScheduleRows } from "./schedule-rows";
import { RecentRows, TimerRows } from "./timer-rows";
import { Completions, Examples, OtherReading, Presets } from "./when-rows";

interface Props {
  onPick: OnPick;
  /** Text to be corrected. */
  startWith?: string;
}

/** A field for an action and a `when`, and below it all that they could come to. */
export function PowerMenu({ onPick, startWith }: Props): ReactElement {
  const [text, setText] = useState(startWith ?? "");
  const [showsExamples, setShowsExamples] = useState(false);
  const latest = useRef(text);
  const { status, refresh } = useStatus();
  const hour12 = useHour12();
  const available = useEach(() => readSuggestions(askerFrom(environment.assetsPath)));
  const ownRows = findOwnRows(text);
  const running = useEach(() => [readRunningNames(askerFrom(environment.assetsPath))]);
  const split = useMemo(() => splitText(text, running), [text, running]);
  const { actions: fitting, named, typed } = split;
  const { requests, progress, refusal, isChecking } = useOffer(ownRows ? { ...split, actions: [] } : split, running);

  function search(next: string): void {
    latest.current = next;
    setText(next);
    setShowsExamples(false);
  }
  const type = (when: string): void => search(`${named} ${when}`.trim());
  const takes = fitting.some((action) => action.takes === "when") ? "when" : "how long";
  const isCurrent = (): boolean => latest.current === text;
  const showExamples = (
    <Action title="Show What Can Be Typed" icon={Icon.List} onAction={() => setShowsExamples(true)} />
  );

  function rows(): ReactElement | undefined {
    // No row is shown until it is known which comes first.
    if (!status) return undefined;
    if (showsExamples) return <Examples takes={takes} onType={type} />;
    if (ownRows) {
      return <OwnRows {...ownRows} {...{ status, hour12, onPick, isCurrent }} onChange={refresh} />;
    }
    if (requests.length === 0 && !isChecking) {
      return <Completions actions={fitting} {...{ typed, available, refusal, showExamples }} onType={type} />;
    }
    const isEmpty = !text.trim();
    return (
      <>
        {isEmpty && <TimerRows status={status} onChange={refresh} onPick={onPick} />}
        <List.Section title="Actions">
          {requests.map((request) => (
            <ActionRow key={request.action} {...{ request, hour12, progress, isCurrent, onPick }} />
          ))}
        </List.Section>
        {isEmpty && <ScheduleRows onChange={refresh} status={status} />}
        {requests[0] && <OtherReading request={requests[0]} hour12={hour12} onType={type} />}
        {!typed && <Presets takes={takes} available={available} showExamples={showExamples} onType={type} />}
        {isEmpty && <RecentRows status={status} hour12={hour12} />}
      </>
    );
  }

  return (
    <List
      isLoading={!status || isChecking}
      filtering={false}
      searchText={text}
      onSearchTextChange={search}
      searchBarPlaceholder="When? 90, 11pm, sleep when done…"
      navigationTitle={startWith && "Correct the Text"}
    >
      {typed && !ownRows && requests.length === 0 && (
        <List.EmptyView
          icon={refusal ? Icon.QuestionMarkCircle : Icon.TextCursor}
          title={refusal ? "That Can’t Be Set" : "Keep Typing"}
          description={refusal}
          actions={<ActionPanel>{showExamples}</ActionPanel>}
        />
      )}
      {rows()}
    </List>
  );
}
