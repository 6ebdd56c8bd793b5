// What the grammar is written in. A rule finds every way in which it can match the words from some place on, the
// likeliest first. A meaning is only worked out for the first match that covers every word, so it is free to refuse.
import { LONGEST_WAIT } from "./limits";
import { Misread } from "./misread";
import type { RunningNames } from "./running-names";
import type { OtherReading, Parsed } from "./when";
import { splitWords, type Word } from "./words";

export interface Match<T> {
  /** The place of the first word after it. */
  end: number;
  meaning: () => T;
}

export interface Rule<T> {
  match(input: Input, at: number): Match<T>[];
  /** Whether it could start with this word. Most rules can't, and are then not tried at all. */
  mayStart(word: string): boolean;
  /** Whether it can match no words. */
  mayBeEmpty?: boolean;
}

/** No list in a `when` is longer, and so any text is answered at once. */
const MOST_REPEATS = 8;
/** Several times what the longest real phrase takes. */
const STEPS_FOR_A_TEXT = 5000;
const MOST_REMEMBERED = 200;

/** How many more matches may be tried, so that no text keeps anyone waiting. */
export interface Budget {
  steps: number;
}

export const newBudget = (steps: number = STEPS_FOR_A_TEXT): Budget => ({ steps });

/** What a text is read in the light of. */
export interface Setting {
  now: number;
  running?: RunningNames;
  /** How far ahead a delay or a time may be, if that is not 48 hours. */
  longestMs?: number;
  /** A text that is only being tried out shares one with its like, and gets no advice. */
  budget?: Budget;
}

/** One text, and what the rules find out about it on the way. */
export class Input {
  readonly words: Word[];
  readonly notes: Omit<Parsed, "when" | "other"> & { other?: Omit<OtherReading, "when"> } = {};
  readonly now: number;
  readonly longestMs: number;
  readonly budget: Budget;
  /** How many words in a row were known to some rule. A name can be any word, so it only counts with its verb. */
  known = 0;
  /** For each place, the matches that some rules have found there. */
  readonly matches: Map<Rule<unknown>, Match<unknown>[]>[] = [];

  constructor(
    readonly text: string,
    readonly setting: Setting,
    /** If the text is being completed: the longer texts that the rules offer, and the names that they can offer. */
    readonly completing?: { examples: Set<string>; words: Set<string>; names: string[] },
  ) {
    this.words = splitWords(text);
    this.now = setting.now;
    this.longestMs = setting.longestMs ?? LONGEST_WAIT;
    this.budget = setting.budget ?? newBudget();
  }

  /** Offers a phrase that could stand at some place, if all the text from there on is the start of it. */
  offer(at: number, phrase: string, as: "examples" | "words" = "examples"): void {
    const start = this.words[at]?.start;
    if (start === undefined) this.completing?.[as].add(`${this.text} ${phrase}`);
    else if (phrase.toLowerCase().startsWith(this.text.slice(start).toLowerCase())) {
      this.completing?.[as].add(this.text.slice(0, start) + phrase);
    }
  }
}

/** The stretch of the text that a rule matched. */
export class Stretch {
  constructor(
    readonly input: Input,
    private readonly from: number,
    private readonly to: number,
  ) {}

  get words(): Word[] {
    return this.input.words.slice(this.from, this.to);
  }

  /** As it was typed. */
  get text(): string {
    return this.input.text.slice(this.words[0]?.start, this.words.at(-1)?.end);
  }

  /** The whole text, with something else in this place. */
  swap(replacement: string): string {
    const { text } = this.input;
    return (text.slice(0, this.words[0]?.start) + replacement + text.slice(this.words.at(-1)?.end)).trim();
  }

  /** A refusal, with what could be typed in this place instead. */
  refusal(why: string, ...replacements: string[]): Misread {
    return new Misread(
      why,
      replacements.map((replacement) => this.swap(replacement)),
    );
  }
}

const NO_MATCH: Match<never>[] = [];
const LISTS: string[] = [];
let everyWord: Set<string> | undefined;

/** Every word that some rule knows. */
export function knownWords(): Set<string> {
  everyWord ??= new Set(LISTS.join("|").split(/[| ]/));
  return everyWord;
}

/** Whether some rule knows a word that starts like this. */
export function startsAKnownWord(start: string): boolean {
  return LISTS.some((list) => list.startsWith(start) || list.includes(`|${start}`) || list.includes(` ${start}`));
}

/** Any phrase of a list, the longest first. It means that phrase. */
export function says(list: string): Rule<string> {
  LISTS.push(list);
  const bars = `|${list}`;
  let phrases: string[] | undefined;
  return {
    mayStart: (word) => bars.includes(`|${word}`),
    match(input, at) {
      const first = input.words[at]?.text ?? "|";
      const matches: Match<string>[] = [];
      phrases ??= list.split("|");
      for (const phrase of phrases) {
        if (!phrase.startsWith(first)) continue;
        if (input.completing) input.offer(at, phrase, "words");
        const end = endOfPhrase(phrase, input.words, at);
        if (end) addMatch(matches, { end, meaning: () => phrase });
        if (end && at <= input.known) input.known = Math.max(input.known, end);
      }
      return matches.length > 1 ? matches.sort((a, b) => b.end - a.end) : matches;
    },
  };
}

const isLetter = (character: string = ""): boolean => character >= "a" && character <= "z";

/** Where a phrase ends, if the words from some place on spell it. */
function endOfPhrase(phrase: string, words: Word[], at: number): number | undefined {
  let rest = phrase;
  for (let place = at; ; place++) {
    const text = words[place]?.text;
    if (text === undefined || !rest.startsWith(text)) return undefined;
    // "a m" is not "am".
    if (isLetter(text.at(-1)) && isLetter(rest[text.length])) return undefined;
    rest = rest.slice(text.length).trimStart();
    if (!rest) return place + 1;
  }
}

/** One word of some shape, such as a number. */
export function shaped(shape: RegExp, test: (word: Word) => boolean = () => true): Rule<string> {
  return {
    mayStart: (word) => shape.test(word),
    match(input, at) {
      const word = input.words[at];
      if (!word || !shape.test(word.text) || !test(word)) return NO_MATCH;
      if (at === input.known) input.known++;
      return [{ end: at + 1, meaning: () => word.text }];
    },
  };
}

/** All the words that are left, whatever they are. */
export const anything: Rule<undefined> = {
  mayStart: () => true,
  mayBeEmpty: true,
  match: ({ words }) => [{ end: words.length, meaning: () => undefined }],
};

/** Gives a rule's match a meaning. */
export function means<T, U>(rule: Rule<T>, meaningOf: (parts: T, stretch: Stretch) => U): Rule<U> {
  return like(rule, (input, at) =>
    rule
      .match(input, at)
      .map(({ end, meaning }) => ({ end, meaning: () => meaningOf(meaning(), new Stretch(input, at, end)) })),
  );
}

/** Any phrase of some lists, each with its own meaning. */
export function lookUp<T>(table: (readonly [list: string, meaning: T])[]): Rule<T> {
  return either(...table.map(([list, meaning]) => means(says(list), () => meaning)));
}

/** Some rules, one after another. A list of phrases stands for `says`. */
export function sequence<Parts extends (Rule<unknown> | string)[]>(
  ...parts: Parts
): Rule<{ [Place in keyof Parts]: Parts[Place] extends Rule<infer T> ? T : string }>;
export function sequence(...parts: (Rule<unknown> | string)[]): Rule<unknown[]> {
  const rules = parts.map((part) => (typeof part === "string" ? says(part) : part));
  const firstNeeded = rules.findIndex(({ mayBeEmpty }) => !mayBeEmpty);
  return {
    mayStart: (word) => rules.some((rule, place) => (firstNeeded < 0 || place <= firstNeeded) && rule.mayStart(word)),
    mayBeEmpty: firstNeeded < 0,
    match(input, at) {
      let matches: Match<unknown[]>[] = [{ end: at, meaning: () => [] }];
      for (let place = 0; place < rules.length && matches.length > 0; place++) {
        matches = extend(matches, rules[place] as Rule<unknown>, input);
      }
      return matches;
    },
  };
}

/** Any of some rules, the likeliest first. It remembers its matches, as several rules may ask for them. */
export function either<Meanings extends unknown[]>(
  ...rules: { [Place in keyof Meanings]: Rule<Meanings[Place]> }
): Rule<Meanings[number]> {
  let byWord: Map<string, Rule<unknown>[]> | undefined;
  function worthTrying(word: string): Rule<unknown>[] {
    if (!byWord || byWord.size > MOST_REMEMBERED) byWord = new Map();
    const some = byWord.get(word) ?? rules.filter((rule) => rule.mayBeEmpty || rule.mayStart(word));
    byWord.set(word, some);
    return some;
  }

  const any: Rule<unknown> = {
    mayStart: (word) => worthTrying(word).length > 0,
    mayBeEmpty: rules.some(({ mayBeEmpty }) => mayBeEmpty),
    match(input, at) {
      // Near the end of a text that is being completed, every rule may have something to offer.
      const some = input.completing && at >= input.words.length - 3 ? rules : worthTrying(input.words[at]?.text ?? "|");
      if (some.length === 0) return NO_MATCH;
      const known = input.matches[at] ?? new Map<Rule<unknown>, Match<unknown>[]>();
      input.matches[at] = known;
      let matches = known.get(any);
      if (matches) return matches;
      matches = [];
      for (const rule of some) {
        for (const match of rule.match(input, at)) addMatch(matches, match);
      }
      known.set(any, matches);
      return matches;
    },
  };
  return any;
}

/** For a whole text. Once a rule covers every word, the rest are not tried. */
export function firstWhole<T>(...rules: Rule<T>[]): Rule<T> {
  function match(input: Input, at: number): Match<T>[] {
    for (const rule of rules) {
      const whole = rule.match(input, at).filter(({ end }) => end === input.words.length);
      if (whole.length > 0 && !input.completing) return whole;
    }
    return NO_MATCH;
  }
  return { mayStart: () => true, match };
}

export function optional(list: string): Rule<string | undefined>;
export function optional<T>(rule: Rule<T>): Rule<T | undefined>;
export function optional(part: Rule<unknown> | string): Rule<unknown> {
  const rule = typeof part === "string" ? says(part) : part;
  return {
    ...like(rule, (input, at) => [...rule.match(input, at), { end: at, meaning: () => undefined }]),
    mayBeEmpty: true,
  };
}

/** A rule as often as it fits, or not at all. */
export function repeated<T>(rule: Rule<T>): Rule<T[]> {
  function match(input: Input, at: number): Match<T[]>[] {
    const found: Match<T[]>[] = [];
    const seen = new Set<number>();
    function add(soFar: Match<T[]>, count: number): void {
      if (seen.has(soFar.end)) return;
      seen.add(soFar.end);
      for (const longer of count < MOST_REPEATS ? extend([soFar], rule, input) : []) add(longer, count + 1);
      found.push(soFar);
    }
    add({ end: at, meaning: () => [] }, 0);
    return found;
  }
  return { mayStart: rule.mayStart, mayBeEmpty: true, match };
}

/** Makes a rule's shortest match the likeliest. */
export function sparingly<T>(rule: Rule<T>): Rule<T> {
  return like(rule, (input, at) => rule.match(input, at).toSorted((a, b) => a.end - b.end));
}

/** Keeps a rule from matching where one of some phrases comes next. */
export function notBefore<T>(list: string, rule: Rule<T>): Rule<T> {
  const phrases = list.split("|");
  return like(rule, (input, at) =>
    rule.match(input, at).filter(({ end }) => !phrases.some((phrase) => endOfPhrase(phrase, input.words, end))),
  );
}

/** One or more of a rule, with something between them. */
export function listed<T>(rule: Rule<T>, between: Rule<unknown>): Rule<T[]> {
  const more = repeated(means(sequence(between, rule), ([, each]) => each));
  return means(sequence(rule, more), ([first, rest]) => [first, ...rest]);
}

/** Gives a rule some examples, for completing a text that stops here. */
export function offering<T>(rule: Rule<T>, ...examples: string[]): Rule<T> {
  return like(rule, (input, at) => {
    if (input.completing) for (const example of examples) input.offer(at, example);
    return rule.match(input, at);
  });
}

/** Marks a rule as what follows a name. A match shows that the name was one, so no error blames that. */
export function afterName<T>(rule: Rule<T>): Rule<T> {
  return like(rule, (input, at) => {
    const matches = rule.match(input, at);
    for (const { end } of matches) input.known = Math.max(input.known, end);
    return matches;
  });
}

/** A rule that starts as another does. */
function like<T>({ mayStart, mayBeEmpty }: Rule<unknown>, match: Rule<T>["match"]): Rule<T> {
  return { mayStart, mayBeEmpty, match };
}

function extend<T>(matches: Match<T[]>[], rule: Rule<T>, input: Input): Match<T[]>[] {
  const longer: Match<T[]>[] = [];
  for (const before of matches) {
    if (--input.budget.steps <= 0) break;
    for (const { end, meaning } of rule.match(input, before.end)) {
      input.budget.steps--;
      addMatch(longer, { end, meaning: () => [...before.meaning(), meaning()] });
    }
  }
  return longer;
}

/** What follows can't tell two matches with the same end apart, so only the likelier is kept. */
function addMatch<T>(matches: Match<T>[], match: Match<T>): void {
  for (const { end } of matches) if (end === match.end) return;
  matches.push(match);
}
