// Where busy ends and quiet begins. These are first guesses, and err towards waiting. docs/jobs.md lists them too.
import { HOUR, MINUTE, SECOND } from "../base/time";

/** How often a wait looks at the Mac. */
export const POLL_MS = 10 * SECOND;
/** What can't come and go within the quiet time is only read at every third look. */
export const SLOW_POLL_MS = 25 * SECOND;
/** Between the two looks that give a rate, while someone is waiting for the answer. */
export const SAMPLE_MS = SECOND;
/** The time between two opening looks while someone is typing or a prompt is about to be shown. */
export const GLIMPSE_MS = 300;
/** A longer gap between two looks was not watched. */
export const LONGEST_GAP_MS = 40 * SECOND;

export const QUIET_MS = {
  /** Longer than the gap between two jobs of a queue, or two episodes. */
  work: 2 * MINUTE,
  /** Browsers pause between the files of a queue. */
  downloads: 30 * SECOND,
  /** Long enough for a connection to drop and come back. */
  network: 5 * MINUTE,
};

/** How long a claim to be waited for lasts, after the last sign of life. */
export const PATIENCE_MS = {
  /** A remote migration or a `sleep` shows nothing at all, and sleeping under it breaks it. */
  command: 2 * HOUR,
  /** A command that listens on a port, has a raw terminal or was left by an agent is most likely a server or a session. */
  likelyEndless: 10 * MINUTE,
  /** What only follows the command that a notice is for. An early notice costs nothing. */
  afterNamed: 30 * SECOND,
  /** An agent with no screen shows only its traffic, and a model's answer has gaps. */
  unseenAgent: MINUTE,
  hold: 30 * MINUTE,
  /** An agent that only writes may be blinking its title at a question. */
  redrawing: HOUR,
  /** Someone at an ssh login would not see the warning. */
  remoteUser: 10 * MINUTE,
};

/** A prompt's own programs start with its shell, and an agent's tool servers with the agent. */
export const START_UP_MS = { shell: 2 * SECOND, agent: 10 * SECOND };

/** What counts as a sign of life: a share of one core, and bytes a second on a program's own sockets. */
export const SIGNS = {
  /** In two minutes, a slow curl uses 0.05 s of processor time, and an idle server 0.02 s. */
  tool: { cpu: 0.04 / 120, traffic: 5000 },
  /** An app that is only open uses less than this. */
  app: { cpu: 0.05, traffic: 20_000 },
  /** At its prompt an agent uses up to 3%, and a model's answer is a trickle. */
  agent: { cpu: 0.035, traffic: 300 },
};
/** Output is a sign of life for a little longer than the time between two looks. */
export const OUTPUT_MS = 15 * SECOND;

/**
 * A program is hot at this share of one core, which is work whatever the program is. A browser's tabs and an idle
 * virtual machine are below it.
 */
export const HOT = 0.5;

export const BYTES_A_SECOND = {
  /** Above mail and chat, and below any download that is worth waiting for. */
  network: 50_000,
  /** Some content filters hide the bytes that come in. A download of 100 KB/s still sends this in acknowledgements. */
  acknowledgements: 2300,
  /** Above logs and caches, and below a copy to a slow memory card. */
  disks: 2_000_000,
};

/** Equalizers and live wallpapers keep their sound open for days. */
export const BACKGROUND_SOUND_MS = 6 * HOUR;
/** A partial file that was this stale when we first looked has been given up on. */
export const LEFTOVER_MS = 10 * MINUTE;
/** aria2 saves its mark once a minute. */
export const STALLED_MS = 2 * MINUTE;
/** After a longer sleep, the user is no longer expecting the Mac to act when the work ends. */
export const LONGEST_SLEEP_MS = 30 * MINUTE;
