import { plainText } from "../base/plain-text";
import { lockScreen, sleepDisplays, startScreenSaver } from "./screen";

/** What stands between asking for an action and its event. Only preferences can change these. */
export interface Guards {
  confirm: boolean;
  /** In seconds. Zero is none. */
  countdown: number;
}

/** How many of the user's timers each slot holds. A slot for one is given to the newest. */
export const SLOTS = { power: 1, screen: 1, notice: 10 };
export type Slot = keyof typeof SLOTS;

/** What an action's timer is said to do, in the history, in titles and in messages. */
const TIMER_WORDS = {
  outcome: "sent",
  fired: "fired",
  joiner: "When",
  set: "Set Timer",
  snooze: "Snooze",
  snoozed: "Snoozed",
  cancel: "Cancel Timer",
  canceled: "Canceled",
  undone: "Nothing was sent.",
};

export interface Action {
  /** The command's name, which users store in hotkeys and scripts. */
  id: ActionId;
  /** For buttons and rows: "Shut Down". */
  title: string;
  /** To start a sentence: "Shut down". */
  verb: string;
  /** Once macOS has accepted the request: "Shutting down…". */
  underway: string;
  /** What will happen, for the confirmation. */
  effect: string;
  /** Other words for it, as in the manifest. */
  keywords: string[];
  /** Further ways to say it. "{mac}" stands for "my Mac" and its like, and "{screen}" for "the display" and its like. */
  phrases: string[];
  /** A new timer replaces only one in its own slot. */
  slot: Slot;
  /** What the text after it says: when to act, or for how long to go on. */
  takes: "when" | "how long";
  /** What no text at all stands for, if that is not "now". */
  unsaid?: string;
  /** From its start, it holds the Mac awake whatever the preferences say. */
  holdsAwake?: true;
  /**
   * At its end, it does something to the Mac. So it has guards and a warning, needs the user's login, and waits for
   * whoever is at the keyboard. The end of any other is only told.
   */
  disturbs: boolean;
  /**
   * What becomes of its timer if the Mac sleeps through its end. It is "missed" and must not act, or is "told" late, or
   * is simply "over".
   */
  ifLate: "missed" | "told" | "over";
  /** The Apple event that it sends, or else the function that does its work. */
  event?: string;
  perform?: (assets: string) => Promise<void>;
  /** The Apple event that shows macOS's own dialog instead. */
  dialogEvent?: string;
  /** The System Events command that follows the user's "Reopen windows" choice. */
  followCommand?: string;
  /** What is gone once it has worked, if an app can stop it from working. */
  ends?: "every process" | "the session";
  /** Whether downloads, backups and exports stop. */
  stopsWork?: true;
  /** The timer's end is news that the user is waiting for, which comes without a quiet time, and with a sound. */
  alerts?: true;
  words: typeof TIMER_WORDS;
  guards: Guards;
}

/** The longest that Raycast's preferences offer. */
export const LONGEST_COUNTDOWN = 60;

const GUARDED: Guards = { confirm: true, countdown: 5 };
const UNGUARDED: Guards = { confirm: false, countdown: 0 };

const ACTS_ON_THE_MAC = {
  slot: "power",
  takes: "when",
  disturbs: true,
  ifLate: "missed",
  words: TIMER_WORDS,
} as const;
const ACTS_ON_THE_SCREEN = { ...ACTS_ON_THE_MAC, slot: "screen" } as const;

/** Written out, because `ray build` can't make an AI tool's choices from `keyof`. */
export type ActionId =
  | "restart"
  | "shut-down"
  | "sleep"
  | "log-out"
  | "lock-screen"
  | "sleep-displays"
  | "screen-saver"
  | "keep-awake"
  | "notify";

const TABLE: Record<ActionId, Omit<Action, "id">> = {
  restart: {
    ...ACTS_ON_THE_MAC,
    title: "Restart",
    verb: "Restart",
    underway: "Restarting…",
    effect: "Your apps will be asked to quit, and your Mac will restart.",
    keywords: ["reboot"],
    phrases: [],
    event: "rest",
    dialogEvent: "rrst",
    followCommand: "restart",
    ends: "every process",
    stopsWork: true,
    guards: GUARDED,
  },
  "shut-down": {
    ...ACTS_ON_THE_MAC,
    title: "Shut Down",
    verb: "Shut down",
    underway: "Shutting down…",
    effect: "Your apps will be asked to quit, and your Mac will turn off.",
    keywords: ["shutdown", "power off", "turn off"],
    phrases: ["switch off", "shut off", "power down", "shut {mac} down", "turn {mac} off", "switch {mac} off"],
    event: "shut",
    dialogEvent: "rsdn",
    followCommand: "shut down",
    ends: "every process",
    stopsWork: true,
    guards: GUARDED,
  },
  sleep: {
    ...ACTS_ON_THE_MAC,
    title: "Sleep",
    verb: "Sleep",
    underway: "Going to sleep…",
    effect: "Your Mac will go to sleep. Your apps and windows stay open.",
    keywords: ["suspend"],
    phrases: ["go to sleep", "put {mac} to sleep"],
    event: "slep",
    stopsWork: true,
    guards: UNGUARDED,
  },
  "log-out": {
    ...ACTS_ON_THE_MAC,
    title: "Log Out",
    verb: "Log out",
    underway: "Logging out…",
    effect: "Your apps will be asked to quit, and you will be logged out. macOS decides whether windows reopen.",
    keywords: ["logout", "sign out"],
    phrases: ["log off", "log me out", "sign me out"],
    event: "rlgo",
    dialogEvent: "logo",
    ends: "the session",
    stopsWork: true,
    guards: GUARDED,
  },
  "lock-screen": {
    ...ACTS_ON_THE_SCREEN,
    title: "Lock Screen",
    verb: "Lock the screen",
    underway: "Locking the screen…",
    effect: "Your screen will lock. Your apps keep running.",
    keywords: ["lock"],
    phrases: ["lock {screen}"],
    perform: lockScreen,
    guards: UNGUARDED,
  },
  "sleep-displays": {
    ...ACTS_ON_THE_SCREEN,
    title: "Sleep Displays",
    verb: "Sleep the displays",
    underway: "Putting the displays to sleep…",
    effect: "Your displays will turn off. Your apps keep running.",
    keywords: ["display off", "screen off"],
    phrases: [
      "sleep {screen}",
      "put {screen} to sleep",
      "turn {screen} off",
      "switch {screen} off",
      "turn off {screen}",
      "switch off {screen}",
      "shut off {screen}",
      "power off {screen}",
    ],
    perform: sleepDisplays,
    guards: UNGUARDED,
  },
  "screen-saver": {
    ...ACTS_ON_THE_SCREEN,
    title: "Screen Saver",
    verb: "Start the screen saver",
    underway: "Starting the screen saver…",
    effect: "The screen saver will start. Your apps keep running.",
    keywords: ["screensaver"],
    phrases: ["start the screen saver", "start screen saver"],
    perform: startScreenSaver,
    guards: UNGUARDED,
  },
  "keep-awake": {
    title: "Keep Awake",
    verb: "Keep awake",
    underway: "Your Mac can sleep again.",
    effect: "Your Mac stays awake.",
    keywords: ["caffeinate", "stay awake", "awake"],
    phrases: [
      "keep {mac} awake",
      "keeping awake",
      "prevent sleep",
      "don't sleep",
      "do not sleep",
      "don't let {mac} sleep",
    ],
    slot: "power",
    takes: "how long",
    unsaid: "until done",
    holdsAwake: true,
    disturbs: false,
    ifLate: "over",
    words: {
      outcome: "ended",
      fired: "ended",
      joiner: "Until",
      set: "Keep Awake",
      snooze: "Extend",
      snoozed: "Extended",
      cancel: "Stop Keeping Awake",
      canceled: "Stopped",
      undone: "It no longer keeps your Mac awake.",
    },
    guards: UNGUARDED,
  },
  notify: {
    title: "Notify",
    verb: "Notify",
    underway: "",
    effect: "You get a notice, and nothing is done to your Mac.",
    keywords: ["tell me", "remind", "alert"],
    phrases: ["notify me", "let me know", "ping me", "remind me", "alert me"],
    slot: "notice",
    takes: "when",
    unsaid: "when done",
    disturbs: false,
    ifLate: "told",
    alerts: true,
    words: { ...TIMER_WORDS, outcome: "told", fired: "gave its notice", undone: "No notice was given." },
    guards: UNGUARDED,
  },
};

export const ACTIONS: Action[] = Object.entries(TABLE).map(([id, row]) => ({ id: id as ActionId, ...row }));

/** A stored timer can come from a release that has more actions than this one. */
export const findAction = (id: string): Action | undefined => ACTIONS.find((each) => each.id === id);

/** The action of a request or a timer. One that this release does not have still gets names to be shown by. */
export function actionOf({ action }: { action: string }): Omit<Action, "id"> {
  const known = findAction(action);
  if (known) return known;
  const title = plainText(action);
  const wordless = { underway: "", effect: "", keywords: [], phrases: [] };
  return { ...ACTS_ON_THE_MAC, ...wordless, title, verb: `Run “${title}”`, guards: GUARDED };
}

export function getAction(id: string): Action {
  const action = findAction(id);
  if (!action) throw new Error(`There is no action “${id}”. Use one of: ${Object.keys(TABLE).join(", ")}.`);
  return action;
}
