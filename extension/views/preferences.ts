import { environment, getPreferenceValues } from "@raycast/api";
import type { Action, Guards } from "../power/actions";
import type { Settings } from "../power/settings";

export function readSettings(): Settings {
  const { windows } = getPreferenceValues<Pick<Settings, "windows">>();
  return { assets: environment.assetsPath, windows };
}

/** The running command's guards. A value that is missing or unreadable never switches a guard off. */
export function readGuards({ guards }: Action): Guards {
  const { confirm, countdown } = getPreferenceValues<{ confirm?: boolean; countdown?: string }>();
  return {
    confirm: typeof confirm === "boolean" ? confirm : guards.confirm,
    countdown: /^\d+$/.test(String(countdown)) ? Number(countdown) : guards.countdown,
  };
}
