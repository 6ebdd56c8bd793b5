// The words that the grammar knows. Each list is its phrases, with a bar between them.
import type { PlainName } from "./when";

/** Words that can't change a meaning wherever they stand. No other word is ever dropped. */
export const FILLERS = "please|pls|kindly|thanks";
export const ABOUT = "about|around|roughly|approximately|approx|~";
/** What the action is done to: "sleep my Mac at 11". */
export const THE_MAC = "my mac|the mac|this mac|mac|my computer|the computer|this computer|my macbook|my laptop|it";

export const NUMBERS =
  "zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|thirteen|fourteen|fifteen|sixteen|" +
  "seventeen|eighteen|nineteen";
export const TENS = "twenty|thirty|forty|fifty|sixty|seventy|eighty|ninety";

/** Monday first. */
export const WEEKDAYS = [
  "monday|mon",
  "tuesday|tue|tues",
  "wednesday|wed|weds",
  "thursday|thu|thur|thurs",
  "friday|fri",
  "saturday|sat",
  "sunday|sun",
];
export const MONTHS = [
  ...["january|jan", "february|feb", "march|mar", "april|apr", "may", "june|jun", "july|jul", "august|aug"],
  ...["september|sep|sept", "october|oct", "november|nov", "december|dec"],
];

export const LEAD_IN = "when|after|once|if|whenever|on|upon|as soon as";
export const AND = "and|&|,|, and";
export const THE = "the|my|this|all|all the|all my|all this|all of the|all of my|these|the current";
export const IS = "is|are|has|have|'s|has been";
export const FINISHES = "finishes|done|finished|completes|completed|ends|ended|over";
export const FINISH = "finish|complete|end";
export const QUITS = "quits|exits|exited|closes|closed";
export const QUIT = "quit|exit|close";
export const QUIET = "quiet|idle|inactive|silent";
/** Several words with one of these among them are more likely a phrase than a name. */
export const VERBS = [IS, FINISHES, QUITS, "stops"].join("|");

/** What something is once it has finished, and what is then waited for: "Dropbox is synced". */
export const RESULTS: [phrases: string, name?: PlainName][] = [
  ["downloaded", "downloads"],
  ["copied|transferred", "copy"],
  ["backed up", "backup"],
  ["synced|in sync|up to date|uploaded|exported|rendered|encoded|converted|built|compiled|installed|updated", "done"],
];
/** What a program is between its jobs, or an agent between its turns. */
export const AT_REST = `${QUIET}|ready|waiting|waiting for me|waiting for input`;
export const NEEDS_ME = "needs me|needs input|needs my input|needs attention|asks a question|has a question|asks me";

/** What something can finish doing, and what is then waited for. */
export const DOINGS: [phrases: string, name?: PlainName][] = [
  ["playing", "playback"],
  ["downloading", "downloads"],
  ["copying|transferring", "copy"],
  ["backing up", "backup"],
  [
    "exporting|rendering|encoding|transcoding|converting|uploading|building|compiling|syncing|installing|updating|" +
      "processing|importing|saving|compressing|extracting|unzipping|burning|recording|printing|deploying|training|" +
      "testing|writing|sending|generating|thinking",
    "done",
  ],
  ["running|working|its turn|its work"],
];

export interface Thing {
  name: PlainName;
  phrases: string;
  /** "The video finishes exporting" is not about playback. */
  followsVerb?: true;
  /** A program could be called this, and is meant if one is running. */
  mayBeName?: true;
  /** Playback may be the only sign of it. */
  makesSound?: true;
  /** The phrases mean all the work that there is, where the others mean one job. */
  isEveryJob?: true;
  /** The next may start by itself. */
  isOneTrack?: true;
}

/** What is known by a word, and not by the name of a program. */
export const THINGS: Thing[] = [
  { name: "downloads", phrases: "downloads|download|downloading", followsVerb: true },
  {
    name: "backup",
    phrases:
      "backup|backups|back up|back ups|back-up|back-ups|time machine|timemachine|time machine backup|" +
      "time machine backups|time machine back up|time machine back-up|timemachine backup|backing up",
  },
  {
    name: "copy",
    phrases: "copy|copies|copying|transfer|transfers|file copy|file copies|file copying|file transfer|file transfers",
    followsVerb: true,
  },
  // Its copies are made by a system helper.
  { name: "copy", phrases: "finder" },
  {
    name: "playback",
    phrases:
      "playback|playing|movie|movies|film|films|videos|show|shows|episodes|music|songs|tracks|album|albums|" +
      "playlist|playlists|podcasts|audio|audiobook|audiobooks|sound|sounds",
    followsVerb: true,
  },
  { name: "playback", phrases: "song|track|episode|video|podcast", followsVerb: true, isOneTrack: true },
  {
    name: "done",
    phrases:
      "render|renders|rendering|export|exports|exporting|build|builds|building|upload|uploads|uploading|sync|syncs|" +
      "syncing|install|installs|installing|processing|encode|encodes|encoding|transcode|" +
      "transcodes|transcoding|compile|compiles|compiling|conversion|conversions|queue|queues|batch|job|task",
  },
  { name: "done", phrases: "work|works|working|jobs|tasks", isEveryJob: true },
  {
    name: "done",
    phrases:
      "test|tests|test suite|script|scripts|command|commands|deploy|deployment|update|updates|upgrade|installation|" +
      "compilation|import|training|migration|simulation|scan|printing|print job|torrent|torrents",
    mayBeName: true,
  },
  { name: "done", phrases: "call|meeting|game", mayBeName: true, makesSound: true },
  { name: "done", phrases: "file|files|photos|folder", followsVerb: true, mayBeName: true },
  { name: "agent", phrases: "agent|agents|coding agent|coding agents|ai agent|ai", mayBeName: true },
];

/** Apple's apps that have the name of a thing. */
export const APPS = "finder|the finder|music|photos|podcasts";

export const EVERYTHING = `everything|all|everything else|things|they|${THE_MAC}`;
export const DISKS = "disks|disk|disc|discs|disk activity|disks activity|disc activity";
export const NETWORK = "network|internet|wifi|wi-fi|traffic";

/** Words that say of a program only that it is running: "the make job". */
export const ANY_JOB = "job|jobs|task|script|command|process|session|turn|app|agent";
/** Words that can follow a program's name without naming another: "the Blender render", "npm install". */
export const KINDS_OF_WORK =
  `${ANY_JOB}|render|renders|export|exports|build|builds|encode|encoding|download|downloads|upload|uploads|sync|` +
  "install|queue|test|tests|update|upgrade|deploy|run|push|pull|clone|fetch|apply|publish|ci|compose|copy|transfer|" +
  "backup|conversion|call|meeting|all|both";

export const IDLE = "idle|inactive|away|afk|gone|unused|untouched|left alone|not used|not in use|not active";
export const WHO_IS_IDLE = "i'm|im|i am|i've been|i have been|being|left";
export const NOBODY_USES_IT =
  "no activity|no input|there is no activity|there's no activity|there is no input|nobody uses it|no one uses it|" +
  "nobody is using it|i don't use it|i don't touch it|i haven't used it|i'm not using it|i stop using it|i stop typing|" +
  "i leave|i have left|i've left|i walk away|i go away|i step away|i fall asleep|i go to bed|i go to sleep|" +
  "i stop working|no one is using it|nobody is here|no one is here|nobody is around|no one is around";

export const EXCEPT = "except|except for|but not|other than|apart from|excluding|ignoring|ignore|not counting|without";

/**
 * Words that negate, bound, except, join or end. A name with one in it is more likely a phrase that was not understood.
 */
export const NEVER_IN_A_NAME =
  "not|never|'t|unless|except|without|but|until|before|when|after|once|if|soon|while|whichever|" +
  "starts|begins|crashes|fails|passes|pass|succeeds|finishes|quits";

const sets = new Map<string, Set<string>>();

export function hasPhrase(list: string, phrase: string): boolean {
  if (!sets.has(list)) sets.set(list, new Set(list.split("|")));
  return Boolean(sets.get(list)?.has(phrase));
}

/** Whether a program's name, typed as it is, could be read as something else. */
export function needsQuotes(name: string): boolean {
  const lower = name.toLowerCase();
  const words = lower.split(" ");
  const wholes = [...THINGS.map(({ phrases }) => phrases), EVERYTHING, DISKS, NETWORK];
  const parts = [NEVER_IN_A_NAME, FILLERS, IS, FINISHES, FINISH, QUITS, QUIT, QUIET, "and|or|&|stops|stop|pid|battery"];
  return (
    wholes.some((list) => hasPhrase(list, lower.replace(/^(the|my|this|all) /, ""))) ||
    words.some((word) => parts.some((list) => hasPhrase(list, word))) ||
    /^\d|[,'()]|^process /.test(lower)
  );
}
