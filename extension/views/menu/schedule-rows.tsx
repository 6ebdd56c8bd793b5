import { Action, ActionPanel, Color, environment, Icon, Keyboard, List } from "@raycast/api";
import { type ReactElement, useRef } from "react";
import { type Change, CHANGES, changeSchedules, changesFor } from "../../schedules/change";
import { describeListed, describeNext, describeSchedule, type Listed } from "../../schedules/status";
import type { Overview } from "../hooks";
import { EditSchedule } from "../schedule";
import { Message, Pushed } from "../screen";
import { changeWithToast } from "../timer";

const CHANGE_ICONS: Record<Change, Icon> = {
  skip: Icon.Forward,
  pause: Icon.Pause,
  resume: Icon.Play,
  remove: Icon.Trash,
};

interface Props {
  onChange: () => Promise<unknown>;
}

export function ScheduleRows({
  status,
  ifNone,
  onChange,
}: Props & { status: Overview; ifNone?: ReactElement }): ReactElement {
  const { schedules, problem } = status.schedules;
  return (
    <List.Section title="Schedules">
      {!problem && schedules.length === 0 && ifNone}
      {problem && (
        <List.Item
          id="schedule problem"
          icon={{ source: Icon.Warning, tintColor: Color.Red }}
          title={problem}
          actions={
            <ActionPanel>
              <Show title="Show Problem" heading="Schedules need attention" text={problem} />
            </ActionPanel>
          }
        />
      )}
      {schedules.map((schedule) => (
        <ScheduleRow key={schedule.id} schedule={schedule} onChange={onChange} />
      ))}
    </List.Section>
  );
}

function ScheduleRow({ schedule, onChange }: Props & { schedule: Listed }): ReactElement {
  const isChanging = useRef(false);

  async function change(what: Change): Promise<void> {
    // A second Enter would skip a second time.
    if (isChanging.current) return;
    isChanging.current = true;
    const changing = changeSchedules(what, schedule.id, environment.assetsPath, schedule.next);
    await changeWithToast(changing, "Nothing was changed", onChange);
    isChanging.current = false;
  }

  return (
    <List.Item
      id={`schedule ${schedule.id}`}
      icon={{ source: Icon.Repeat, tintColor: schedule.paused ? Color.SecondaryText : Color.Blue }}
      title={describeSchedule(schedule)}
      subtitle={schedule.skip && `Its next time ${schedule.skip}.`}
      accessories={[
        schedule.paused ? { tag: { value: "paused", color: Color.Orange } } : { text: describeNext(schedule) },
      ]}
      actions={
        <ActionPanel>
          <Show
            title="Show Schedule"
            heading={describeListed(schedule)}
            text="Each time, it sets a timer that warns before it acts."
          />
          <ActionPanel.Section title="Schedule">
            {changesFor(schedule).map((what) => (
              <Action
                key={what}
                title={CHANGES[what]}
                icon={CHANGE_ICONS[what]}
                {...(what === "remove" && {
                  style: Action.Style.Destructive,
                  shortcut: Keyboard.Shortcut.Common.Remove,
                })}
                onAction={() => change(what)}
              />
            ))}
            <Action.Push
              title="Edit Schedule"
              icon={Icon.Pencil}
              shortcut={Keyboard.Shortcut.Common.Edit}
              target={<EditSchedule schedule={schedule} />}
            />
          </ActionPanel.Section>
        </ActionPanel>
      }
    />
  );
}

/** A row's first action, so that a habitual Enter changes nothing. */
function Show({ title, ...message }: { title: string; heading: string; text: string }): ReactElement {
  return (
    <Action.Push
      title={title}
      icon={Icon.Info}
      target={
        <Pushed title="Schedules">
          <Message {...message} />
        </Pushed>
      }
    />
  );
}
