import type { Action } from "./actions";

/** What every front hands to the core: the user's preferences, and where our files are. */
export interface Settings {
  /** The folder that holds the addon. */
  assets: string;
  windows: "reopen" | "follow";
}

/** What will happen, in a sentence or two, including what becomes of the user's windows. */
export function describeEffect(action: Action, { windows }: Settings): string {
  if (!action.followCommand) return action.effect;
  return windows === "follow"
    ? `${action.effect} Windows will follow the macOS setting “Reopen windows when logging back in”.`
    : `${action.effect} Your windows will reopen when you log back in.`;
}
