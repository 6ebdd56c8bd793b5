import { Action, ActionPanel, Color, Icon, List } from "@raycast/api";
import type { ReactElement } from "react";
import { isWaitedFor } from "../../activity/job";
import { describeBriefly, progressOf } from "../../timer/describe";
import { Notice } from "../notice";
import { Pushed, type ScreenFor } from "../screen";
import { JobRow } from "./job-row";
import { type Draft, useJobList } from "./use-job-list";

interface Props {
  screenFor: ScreenFor;
  draft?: Draft;
  /** A command's own screen has none. */
  title?: string;
}

/** The jobs that "when done" waits for and those that it does not, as they change. */
export function ActivityList({ screenFor, draft, title }: Props): ReactElement {
  const list = useJobList(draft);
  const { jobs, problems, isLoading, timer } = list;
  const waitedFor = jobs.filter(isWaitedFor);
  const leftOut = jobs.filter((job) => !isWaitedFor(job));
  const rowsOf = (some: typeof jobs): ReactElement[] =>
    some.map((job) => <JobRow key={job.id} job={job} list={list} screenFor={screenFor} />);

  return (
    <List isLoading={isLoading} navigationTitle={title} searchBarPlaceholder="Filter jobs…">
      <List.EmptyView
        icon={Icon.Moon}
        title={isLoading ? "Looking…" : "Nothing Is Going On"}
        description={(timer && progressOf(timer)) ?? "Commands, agents, downloads and other work show here."}
      />
      <List.Section title="Waited For" subtitle={timer ? describeBriefly(timer) : "by “when done”"}>
        {rowsOf(waitedFor)}
      </List.Section>
      <List.Section title="Not Waited For">{rowsOf(leftOut)}</List.Section>
      <List.Section title="Problems">
        {problems.map((problem) => (
          <ProblemRow key={problem} problem={problem} />
        ))}
      </List.Section>
    </List>
  );
}

function ProblemRow({ problem }: { problem: string }): ReactElement {
  const notice = (
    <Pushed title="Activity">
      <Notice heading="The list may be incomplete" text={problem} />
    </Pushed>
  );
  return (
    <List.Item
      id={`problem ${problem}`}
      icon={{ source: Icon.Warning, tintColor: Color.Orange }}
      title={problem}
      actions={
        <ActionPanel>
          <Action.Push title="Show Problem" icon={Icon.Info} target={notice} />
        </ActionPanel>
      }
    />
  );
}

export function ShowActivity(props: Omit<Props, "title">): ReactElement {
  return (
    <Action.Push title="Show Activity" icon={Icon.Heartbeat} target={<ActivityList {...props} title="Activity" />} />
  );
}
