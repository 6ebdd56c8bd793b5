/** A condition that is being waited for. */
export interface Watch {
  /** To follow a verb, with names as the Mac spells them: "after Xcode quits". */
  words: string;
  /** Looks at the Mac, with one short process at most. Two looks can overlap, and one that rejects counts as "no". */
  holds(): Promise<boolean>;
  /** Keeping the Mac awake would defeat the purpose. */
  letsMacSleep?: true;
}

/** What a `when` asks to wait for. */
export interface Match {
  /** To follow a verb, before the Mac has been looked at. */
  words: string;
  /** Looks at the Mac, and throws a refusal if there is nothing to wait for. */
  watch(): Promise<Watch>;
}

export interface Condition {
  /** Its `kind` in the command line's JSON, which scripts rely on. */
  name: string;
  /**
   * Reads tidy text, from which a leading "when", "after" or "once" has been taken. It returns nothing if the text is
   * not about this condition, and throws a refusal if it is but can't be used.
   */
  parse(text: string, hadLeadIn: boolean): Match | undefined;
  /** Each `when` of this kind that could be set right now. */
  suggest(): Promise<string[]>;
}

export const POLL_MS = 10_000;

/** The ways to say that a job is over, all optional, for the end of a pattern. */
export const FINISHED =
  "(?:(?: is| are| has| have|['’]s)? (?:done|over|complete[sd]?|finish(?:e[sd])?|end(?:s|ed)?|stop(?:s|ped)?))?";
