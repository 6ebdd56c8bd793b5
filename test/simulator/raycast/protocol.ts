// What passes between the stand-in Raycast and the worker that runs a command.

export interface Launch {
  bundle: string;
  command: string;
  mode: "view" | "no-view" | "menu-bar" | "tool";
  /** What `environment` calls the mode. Raycast 2.10 renamed it, and may drop the old name one day. */
  modeName: "commandMode" | "entryPointMode";
  assetsPath: string;
  preferences: Record<string, unknown>;
  /** For a tool, its input. */
  arguments?: Record<string, unknown>;
  /** The commands that can be launched. */
  enabled: string[];
  /** Until the user has run a command once, it can't be launched in the background. */
  isActivated: boolean;
  /** Every launch fails with this. */
  launchError?: string;
  /** Raycast may unload the menu bar as soon as an action first awaits. */
  unloadsAfterAction?: boolean;
  launchContext?: Record<string, unknown>;
  appearance: "light" | "dark";
  /** With the real clock, time passes by itself. With the fake one, it passes only when told to. */
  clock: "real" | "fake";
}

export interface FrameAction {
  title: string;
  /** What a built-in action opens, copies or saves. */
  value?: string;
  shortcut?: string;
  section?: string;
}

export interface Row {
  section?: string;
  title: string;
  /** The subtitle and the accessories. */
  details: string[];
  id?: string;
  icon?: unknown;
  tint?: string;
  tag?: string;
}

export interface Frame {
  kind: string;
  isLoading: boolean;
  /** A view's text, a list's empty view, or the title in the menu bar. */
  markdown: string;
  rows: Row[];
  searchText?: string;
  navigationTitle?: string;
  /** Enter runs the first, and ⌘↩ the second. */
  actions: FrameAction[];
}

export type Input =
  /** Several choices reach the same screen, as keys do that arrive before it is redrawn. */
  | { choose: (number | string)[] }
  | { escape: true }
  /** With `thenChoose`, Enter follows before the list is redrawn. */
  | { type: string; thenChoose?: true }
  | { select: number }
  | { pass: number }
  /** The wall clock moves and no timer fires. */
  | { jump: number };

export type Output =
  | { frame: Frame; hrtime: number }
  | {
      effect: "hud" | "close" | "open" | "preferences" | "toast" | "launch" | "subtitle" | "confirmation" | "result";
      value?: string;
      options?: unknown;
    }
  | { pressedAt: number }
  | { done: true };

export const hrtime = (): number => Number(process.hrtime.bigint()) / 1e6;
