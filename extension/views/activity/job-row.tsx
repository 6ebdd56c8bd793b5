import { Action, ActionPanel, Color, Icon, type Image, Keyboard, List } from "@raycast/api";
import type { ReactElement } from "react";
import { hasName, nameFor, readIgnored } from "../../activity/choices";
import { isWaitedFor, type ListedJob } from "../../activity/job";
import { type Action as PowerAction, ACTIONS, getAction } from "../../power/actions";
import { ignoreJob, stopIgnoringJob } from "../../timer/jobs";
import { capitalize, formatAge } from "../../when/format";
import { Pushed, type ScreenFor } from "../screen";
import { changeWithToast } from "../timer/timer-actions";
import type { JobListState } from "./use-job-list";

const KINDS: Record<string, { tag: string; icon: Icon; color: Color }> = {
  call: { tag: "Call", icon: Icon.Phone, color: Color.Green },
  remote: { tag: "Remote", icon: Icon.Person, color: Color.Green },
  agent: { tag: "Agent", icon: Icon.Stars, color: Color.Purple },
  command: { tag: "Command", icon: Icon.Terminal, color: Color.Blue },
  app: { tag: "Awake", icon: Icon.AppWindow, color: Color.Orange },
  cpu: { tag: "Processor", icon: Icon.ComputerChip, color: Color.Red },
  backup: { tag: "Backup", icon: Icon.Clock, color: Color.Blue },
  printing: { tag: "Printing", icon: Icon.Print, color: Color.Blue },
  downloads: { tag: "Download", icon: Icon.Download, color: Color.Blue },
  network: { tag: "Network", icon: Icon.Network, color: Color.Yellow },
  disks: { tag: "Disks", icon: Icon.HardDrive, color: Color.Yellow },
  playback: { tag: "Playback", icon: Icon.Play, color: Color.Magenta },
};

const SLEEP = getAction("sleep");
const OTHER_ACTIONS = ACTIONS.filter((action) => (action.stopsWork || action.lasts) && action !== SLEEP);

interface Props {
  job: ListedJob;
  list: JobListState;
  screenFor: ScreenFor;
}

export function JobRow({ job, list, screenFor }: Props): ReactElement {
  const { id, kind, who, text, since, appPath, leftOut } = job;
  const { tag, icon, color } = KINDS[kind] ?? { tag: kind, icon: Icon.Gear, color: Color.Blue };
  const tint = leftOut ? Color.SecondaryText : color;
  const ownIcon: Image.ImageLike = appPath ? { fileIcon: appPath } : { source: icon, tintColor: tint };
  // The title has its owner already.
  const doing = text.startsWith(`${who} is `) ? text.slice(`${who} is `.length) : text;

  function timerAction(action: PowerAction, words: string, typed: string): ReactElement {
    const title = `${action.title} ${action.lasts ? "Until" : "When"} ${words}`;
    const target = <Pushed title={title}>{screenFor(action.id, typed, list.choices)}</Pushed>;
    return <Action.Push key={title} title={title} icon={`${action.id}.png`} target={target} />;
  }
  const forThis = (action: PowerAction): ReactElement | undefined =>
    job.when && job.when !== "when done" ? timerAction(action, "This Finishes", job.when) : undefined;
  const forAll = (action: PowerAction): ReactElement => timerAction(action, "Done", "when done");

  return (
    <List.Item
      id={id}
      icon={ownIcon}
      title={who}
      subtitle={[capitalize(doing), leftOut].filter(Boolean).join(" ")}
      keywords={[job.name, tag]}
      accessories={[
        { text: since === undefined ? undefined : formatAge(Date.now() - since), tooltip: "For how long" },
        { tag: { value: tag, color: tint } },
      ]}
      actions={
        <ActionPanel title={who}>
          {forThis(SLEEP) ?? forAll(SLEEP)}
          <MoveActions job={job} list={list} />
          <ActionPanel.Section title="When This Finishes">{OTHER_ACTIONS.map(forThis)}</ActionPanel.Section>
          <ActionPanel.Section title="When Everything Is Done">
            {forThis(SLEEP) && forAll(SLEEP)}
            {OTHER_ACTIONS.map(forAll)}
          </ActionPanel.Section>
        </ActionPanel>
      }
    />
  );
}

/** Moves a job to the other section: for one timer, or for good. */
function MoveActions({ job, list }: Omit<Props, "screenFor">): ReactElement {
  const { name, who } = job;
  const { choices, move, refresh } = list;
  const ignoredAs = nameFor(job, readIgnored().names);

  const change = (work: () => Promise<string>): Promise<void> =>
    changeWithToast(work(), "Nothing was changed", refresh);

  async function moveForTimer(): Promise<string> {
    const which = list.timer ? "This timer" : "A timer set from here";
    if (isWaitedFor(job)) {
      await move(name, "leftOut");
      return `${which} does not wait for ${who}`;
    }
    // Undoing the user's own choice is enough, and lets the job end by going quiet.
    await move(name, hasName(choices.leftOut, name) && job.isIgnored && !ignoredAs ? undefined : "added");
    return `${which} waits for ${who}`;
  }

  async function ignoreForGood(): Promise<string> {
    const said = await ignoreJob(name);
    if (hasName(choices.added, name)) await move(name);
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
