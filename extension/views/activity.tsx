// The Activity screen.
import { Action, ActionPanel, Color, Icon, type Image, Keyboard, List } from "@raycast/api";
import type { ReactElement } from "react";
import { hasName, nameFor } from "../activity/choices";
import { asWhen, DONE, isWaitedFor, type ListedJob } from "../activity/job";
import { isKindName, type KindName } from "../activity/kind-table";
import { capitalize } from "../base/sentences";
import { MINUTE } from "../base/time";
import { type Action as PowerAction, ACTIONS, getAction } from "../power/actions";
import { describeBriefly, progressOf } from "../timer/describe";
import { ignoreJob, stopIgnoringJob } from "../timer/jobs";
import { formatAge } from "../when/format";
import { useTicking } from "./hooks";
import { Message, type OnPick, Pushed } from "./screen";
import { changeWithToast } from "./timer";
import { type Draft, type JobListState, useJobList } from "./use-job-list";

interface Props {
  onPick: OnPick;
  /** The pending timer, or the one that is still being confirmed, that it was opened from. */
  timerId?: string;
  draft?: Draft;
  /** A command's own screen has none. */
  title?: string;
}

/** The jobs that "when done" waits for and those that it does not, as they change. */
export function ActivityList({ onPick, timerId, draft, title }: Props): ReactElement {
  const list = useJobList(timerId, draft);
  const { jobs, problems, isLoading, timer } = list;
  useTicking((now) => jobs.map(({ since = now }) => ageOf(since, now)));
  const waitedFor = jobs.filter(isWaitedFor);
  const leftOut = jobs.filter((job) => !isWaitedFor(job));
  const rowsOf = (some: typeof jobs): ReactElement[] =>
    some.map((job) => <JobRow key={job.id} job={job} list={list} onPick={onPick} />);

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

/** Seconds would redraw the whole list all the time. */
const ageOf = (since: number, now: number): string => (now - since < MINUTE ? "under 1 min" : formatAge(now - since));

function ProblemRow({ problem }: { problem: string }): ReactElement {
  const message = (
    <Pushed title="Activity">
      <Message heading="The list may be incomplete" text={problem} />
    </Pushed>
  );
  return (
    <List.Item
      id={`problem ${problem}`}
      icon={{ source: Icon.Warning, tintColor: Color.Orange }}
      title={problem}
      actions={
        <ActionPanel>
          <Action.Push title="Show Problem" icon={Icon.Info} target={message} />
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

interface Look {
  tag: string;
  icon: Icon;
  color: Color;
}

const LOOKS: Record<KindName, Look> = {
  users: { tag: "Users", icon: Icon.TwoPeople, color: Color.Green },
  call: { tag: "Call", icon: Icon.Phone, color: Color.Green },
  remote: { tag: "Remote", icon: Icon.Person, color: Color.Green },
  agent: { tag: "Agent", icon: Icon.Stars, color: Color.Purple },
  command: { tag: "Command", icon: Icon.Terminal, color: Color.Blue },
  process: { tag: "Process", icon: Icon.Terminal, color: Color.Blue },
  app: { tag: "App", icon: Icon.AppWindow, color: Color.Orange },
  cpu: { tag: "Processor", icon: Icon.ComputerChip, color: Color.Red },
  backup: { tag: "Backup", icon: Icon.Clock, color: Color.Blue },
  printing: { tag: "Printing", icon: Icon.Print, color: Color.Blue },
  downloads: { tag: "Download", icon: Icon.Download, color: Color.Blue },
  network: { tag: "Network", icon: Icon.Network, color: Color.Yellow },
  disks: { tag: "Disks", icon: Icon.HardDrive, color: Color.Yellow },
  playback: { tag: "Playback", icon: Icon.Play, color: Color.Magenta },
  idle: { tag: "Input", icon: Icon.Keyboard, color: Color.Green },
  battery: { tag: "Battery", icon: Icon.Battery, color: Color.Yellow },
  forever: { tag: "No End", icon: Icon.Repeat, color: Color.Blue },
};

const lookOf = (kind: string): Look =>
  isKindName(kind) ? LOOKS[kind] : { tag: kind, icon: Icon.Gear, color: Color.Blue };

const WHEN_DONE = asWhen(DONE);
const SLEEP = getAction("sleep");
const HARMLESS = ACTIONS.filter(({ disturbs }) => !disturbs);
const OTHERS = ACTIONS.filter((action) => action.stopsWork && action !== SLEEP);

interface RowProps {
  job: ListedJob;
  list: JobListState;
  onPick: OnPick;
}

function JobRow({ job, list, onPick }: RowProps): ReactElement {
  const { id, kind, who, text, doing = text, since, appPath, leftOut } = job;
  const { tag, icon, color } = lookOf(kind);
  const tint = leftOut ? Color.SecondaryText : color;
  const ownIcon: Image.ImageLike = appPath ? { fileIcon: appPath } : { source: icon, tintColor: tint };

  function timerAction(action: PowerAction, words: string, typed: string): ReactElement {
    const title = `${action.title} ${action.words.joiner} ${words}`;
    const pick = (): void => onPick(action.id, typed, list.choices);
    return <Action key={title} title={title} icon={`${action.id}.png`} onAction={pick} />;
  }
  const forThis = (action: PowerAction): ReactElement | undefined =>
    job.when && job.when !== WHEN_DONE ? timerAction(action, "This Finishes", job.when) : undefined;
  const forAll = (action: PowerAction): ReactElement => timerAction(action, "Done", WHEN_DONE);

  return (
    <List.Item
      id={id}
      icon={ownIcon}
      title={who}
      subtitle={[capitalize(doing), leftOut].filter(Boolean).join(" ")}
      keywords={[job.name, tag, job.folder ?? []].flat()}
      accessories={[
        { text: since === undefined ? undefined : ageOf(since, Date.now()), tooltip: "For how long" },
        { tag: { value: tag, color: tint } },
      ]}
      actions={
        <ActionPanel title={who}>
          {forThis(SLEEP) ?? forAll(SLEEP)}
          <MoveActions job={job} list={list} />
          <ActionPanel.Section>
            {HARMLESS.map((action) => forThis(action) ?? forAll(action))}
            {forThis(SLEEP) && forAll(SLEEP)}
            <ActionPanel.Submenu title="Other Actions…" icon={Icon.Power}>
              {OTHERS.map(forThis)}
              {[...OTHERS, ...HARMLESS.filter(forThis)].map(forAll)}
            </ActionPanel.Submenu>
          </ActionPanel.Section>
        </ActionPanel>
      }
    />
  );
}

/** Moves a job to the other section: for one timer, or for good. */
function MoveActions({ job, list }: Omit<RowProps, "onPick">): ReactElement {
  const { name, who, title = name, selector = name } = job;
  const { choices, move, refresh } = list;
  const ignoredAs = nameFor(job, list.ignored);
  const addedAs = nameFor(job, choices.added);

  const change = (work: () => Promise<string>): Promise<void> =>
    changeWithToast(work(), "Nothing was changed", refresh);

  async function moveForTimer(): Promise<string> {
    const which = list.timer ? "This timer" : "A timer set from here";
    if (isWaitedFor(job)) {
      if (addedAs) await move(addedAs);
      await move(selector, "leftOut");
      return `${which} does not wait for ${who}`;
    }
    // Undoing the user's own choice is enough, and lets the job end by going quiet.
    await move(selector, hasName(choices.leftOut, selector) && job.isIgnored && !ignoredAs ? undefined : "added");
    return `${which} waits for ${who}`;
  }

  async function ignoreForGood(): Promise<string> {
    const said = await ignoreJob(title);
    if (addedAs) await move(addedAs);
    return said;
  }

  return (
    <>
      {isWaitedFor(job) ? (
        <Action title="Leave out of This Timer" icon={Icon.MinusCircle} onAction={() => change(moveForTimer)} />
      ) : (
        <Action title="Wait for This" icon={Icon.PlusCircle} onAction={() => change(moveForTimer)} />
      )}
      {ignoredAs ? (
        <Action title="Stop Ignoring" icon={Icon.Eye} onAction={() => change(() => stopIgnoringJob(ignoredAs))} />
      ) : (
        <Action
          title="Always Ignore"
          icon={Icon.EyeDisabled}
          shortcut={Keyboard.Shortcut.Common.Remove}
          onAction={() => change(ignoreForGood)}
        />
      )}
    </>
  );
}
