import { Action, Icon, Keyboard, showToast } from "@raycast/api";
import { showFailureToast } from "@raycast/utils";
import type { ReactElement } from "react";
import { cancelTimer } from "../timer/cancel";
import { snoozeTimer } from "../timer/orders";
import { SNOOZE_TITLE } from "../timer/timer";
import { refreshMenuBar } from "./change-timer";

interface Props {
  id: string;
  onChange: () => Promise<unknown>;
}

/** Snooze and Cancel Timer, for the one timer that is on screen. */
export function TimerActions({ id, onChange }: Props): ReactElement {
  async function change(work: (id: string) => Promise<string>, failure: string): Promise<void> {
    await work(id).then(
      (title) => showToast({ title }),
      (error: unknown) => showFailureToast(error, { title: failure }),
    );
    await Promise.all([onChange(), refreshMenuBar()]);
  }
  return (
    <>
      <Action title={SNOOZE_TITLE} icon={Icon.Alarm} onAction={() => change(snoozeTimer, "Could not snooze")} />
      <Action
        title="Cancel Timer"
        icon={Icon.XMarkCircle}
        style={Action.Style.Destructive}
        shortcut={Keyboard.Shortcut.Common.Remove}
        onAction={() => change(cancelTimer, "Could not cancel")}
      />
    </>
  );
}
