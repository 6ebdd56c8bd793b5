// Raycast and Alfred both store preferences under the manifest's names. Alfred's checkboxes are "1" and "0".
import type { Action, Guards } from "./actions";
import { DEFAULT_SETTINGS, type Settings } from "./settings";

type Stored = Record<string, unknown>;

export function settingsFrom({ windows, warning, keepAwake }: Stored, assets: string): Settings {
  return {
    assets,
    windows: windows === "follow" ? windows : DEFAULT_SETTINGS.windows,
    warning: wholeNumber(warning) || DEFAULT_SETTINGS.warning,
    keepAwake: checkbox(keepAwake) ?? DEFAULT_SETTINGS.keepAwake,
  };
}

/** A value that is missing or unreadable never switches a guard off. */
export function guardsFrom({ confirm, countdown }: Stored, { guards }: Action): Guards {
  return { confirm: checkbox(confirm) ?? guards.confirm, countdown: wholeNumber(countdown) ?? guards.countdown };
}

function checkbox(value: unknown): boolean | undefined {
  if (value === "1" || value === "0") return value === "1";
  return typeof value === "boolean" ? value : undefined;
}

function wholeNumber(value: unknown): number | undefined {
  return /^\d+$/.test(String(value)) ? Number(value) : undefined;
}
