import { environment, getPreferenceValues } from "@raycast/api";
import type { Action, Guards } from "../power/actions";
import { DEFAULT_SETTINGS, type Settings } from "../power/settings";

export function readSettings(): Settings {
  const { windows, warning, keepAwake } = getPreferenceValues<Record<string, unknown>>();
  return {
    assets: environment.assetsPath,
    windows: windows === "follow" ? windows : DEFAULT_SETTINGS.windows,
    warning: wholeNumber(warning) || DEFAULT_SETTINGS.warning,
    keepAwake: typeof keepAwake === "boolean" ? keepAwake : DEFAULT_SETTINGS.keepAwake,
  };
}

/** The running command's guards. A value that is missing or unreadable never switches a guard off. */
export function readGuards({ guards }: Action): Guards {
  const { confirm, countdown } = getPreferenceValues<{ confirm?: boolean; countdown?: string }>();
  return {
    confirm: typeof confirm === "boolean" ? confirm : guards.confirm,
    countdown: wholeNumber(countdown) ?? guards.countdown,
  };
}

function wholeNumber(value: unknown): number | undefined {
  return /^\d+$/.test(String(value)) ? Number(value) : undefined;
}
