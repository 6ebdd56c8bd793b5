import type { Action } from "./actions";

/** What every front hands to the core: the user's preferences, and where our files are. */
export interface Settings {
  /** The folder that holds the addon and the timer's script. */
  assets: string;
  windows: "reopen" | "follow";
  /** How many seconds before a timer acts its dialog appears. */
  warning: number;
  /** Whether to hold off idle sleep while a timer waits. */
  keepAwake: boolean;
}

export const DEFAULT_SETTINGS: Omit<Settings, "assets"> = { windows: "reopen", warning: 60, keepAwake: true };

/** What will happen, in a sentence or two, including what becomes of the user's windows. */
export function describeEffect(action: Action, { windows }: Settings): string {
  if (!action.followCommand) return action.effect;
  return windows === "follow"
    ? `${action.effect} Windows will follow the macOS setting “Reopen windows when logging back in”.`
    : `${action.effect} Your windows will reopen when you log back in.`;
}
