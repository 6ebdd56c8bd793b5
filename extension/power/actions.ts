/** What stands between asking for an action and its event. Only preferences can change these. */
export interface Guards {
  confirm: boolean;
  /** In seconds. Zero is none. */
  countdown: number;
}

export interface Action {
  /** The command's name, which users store in hotkeys and scripts. */
  id: string;
  /** For buttons and rows: "Shut Down". */
  title: string;
  /** To start a sentence: "Shut down". */
  verb: string;
  /** Once macOS has accepted the request: "Shutting down…". */
  underway: string;
  /** What will happen, for the confirmation. */
  effect: string;
  /** The Apple event that does it. */
  event: string;
  /** The Apple event that shows macOS's own dialog instead. */
  dialogEvent?: string;
  /** The System Events command that follows the user's "Reopen windows" choice. */
  followCommand?: string;
  /** What is gone once it has worked, if an app can stop it from working. */
  ends?: "every process" | "the session";
  guards: Guards;
}

const GUARDED: Guards = { confirm: true, countdown: 5 };
const UNGUARDED: Guards = { confirm: false, countdown: 0 };

const TABLE = {
  restart: {
    title: "Restart",
    verb: "Restart",
    underway: "Restarting…",
    effect: "Your apps will be asked to quit, and your Mac will restart.",
    event: "rest",
    dialogEvent: "rrst",
    followCommand: "restart",
    ends: "every process",
    guards: GUARDED,
  },
  "shut-down": {
    title: "Shut Down",
    verb: "Shut down",
    underway: "Shutting down…",
    effect: "Your apps will be asked to quit, and your Mac will turn off.",
    event: "shut",
    dialogEvent: "rsdn",
    followCommand: "shut down",
    ends: "every process",
    guards: GUARDED,
  },
  sleep: {
    title: "Sleep",
    verb: "Sleep",
    underway: "Going to sleep…",
    effect: "Your Mac will go to sleep. Your apps and windows stay open.",
    event: "slep",
    guards: UNGUARDED,
  },
  "log-out": {
    title: "Log Out",
    verb: "Log out",
    underway: "Logging out…",
    effect: "Your apps will be asked to quit, and you will be logged out. macOS decides whether windows reopen.",
    event: "rlgo",
    dialogEvent: "logo",
    ends: "the session",
    guards: GUARDED,
  },
} satisfies Record<string, Omit<Action, "id">>;

export type ActionId = keyof typeof TABLE;

export const ACTIONS: Action[] = Object.entries(TABLE).map(([id, row]) => ({ id, ...row }));

export function getAction(id: ActionId | (string & {})): Action {
  const action = ACTIONS.find((each) => each.id === id);
  if (!action) throw new Error(`There is no action “${id}”. Use one of: ${Object.keys(TABLE).join(", ")}.`);
  return action;
}
