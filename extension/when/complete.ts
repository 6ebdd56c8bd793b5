// What an unfinished phrase could go on to be. The grammar's own rules offer the words.
import { formatCondition, formatWhen } from "./format";
import { type Budget, knownWords, startsAKnownWord } from "./rules";
import { fold } from "./text";
import { hasPhrase, NUMBERS, TENS, THINGS, VERBS } from "./vocabulary";
import { type Condition, conditionsOf, namesIn, type When } from "./when";
import { splitWords } from "./words";

const MOST_COMPLETIONS = 8;
/** Anything longer is past completing. */
const LONGEST_START = 80;

/** How to ask the grammar of one kind of action. */
export interface Trials {
  /** What a text means, or nothing if it would be refused. */
  meaningOf(text: string, budget?: Budget): When | undefined;
  offersAfter(text: string, names: string[], budget?: Budget): string[];
  /** Whether every word is understood, and more have to follow. */
  stopsShort(text: string): boolean;
}

/** Whole phrases that a text is the start of, and that `isWhole` is content with. */
export function* complete(
  text: string,
  offersAfter: (text: string) => string[],
  isWhole: (text: string) => boolean,
): Iterable<string> {
  const longerThan = (start: string): string[] =>
    [...new Set(offersAfter(start))].filter((offer) => offer.length > start.length);

  /** An offer can be only the next word, and then it is finished with the first example that will do. */
  function finish(start: string, steps: number): string | undefined {
    if (isWhole(start)) return start;
    const longer = steps > 0 ? longerThan(start).filter((offer) => offer.startsWith(`${start} `)) : [];
    const next = longer.slice(0, 2 * MOST_COMPLETIONS).find(isWhole);
    return next ?? (longer[0] && finish(longer[0], steps - 1));
  }

  const offers = text.length <= LONGEST_START ? longerThan(text) : [];
  for (const offer of offers.slice(0, 5 * MOST_COMPLETIONS)) {
    const whole = finish(offer, 2);
    if (whole) yield whole;
  }
}

/** Completions that could be set right now. The `available` texts come first, and `conditions` are sure to be accepted. */
export function completionsOf(text: string, available: string[], conditions: Condition[], trials: Trials): string[] {
  if (text.length > LONGEST_START) return [];
  const names = [...new Set(conditions.flatMap(namesIn))];
  function isWhole(each: string): boolean {
    const when = trials.meaningOf(each);
    return isWorthSuggesting(each, when, names) && conditionsOf(when).every((term) => isOnOffer(term, conditions));
  }
  const fitting = available.filter((each) => ` ${each.toLowerCase()}`.includes(` ${text.toLowerCase()}`));
  // The shortest is the likeliest, whichever reading came in first.
  fitting.sort((a, b) => a.length - b.length);
  const byMeaning = new Map<string, string>();
  for (const each of [...fitting, ...complete(text, (start) => trials.offersAfter(start, names), isWhole)]) {
    const when = trials.meaningOf(each);
    if (when && !byMeaning.has(formatWhen(when, true))) byMeaning.set(formatWhen(when, true), each);
  }
  return [...byMeaning.values()].slice(0, MOST_COMPLETIONS);
}

/** Whether only a look at the Mac can tell if a condition would be refused. */
export function mayBeRefused(condition: Condition): boolean {
  const neverRefused = ["idle", "playback", "network", "copy", "forever"];
  return !neverRefused.includes(condition.name) || namesIn(condition).length > 0 || Boolean(condition.mayBeName);
}

/** Whether a condition is sure to be accepted, given some that are. What is running can always be waited for to quit. */
function isOnOffer(condition: Condition, accepted: Condition[]): boolean {
  const running = accepted.flatMap(namesIn).map(fold);
  if (!mayBeRefused(condition)) return true;
  if (!namesIn(condition).every((name) => running.includes(fold(name)))) return false;
  if (condition.name === "process") return condition.pid === undefined;
  const plain = (each: Condition): string =>
    formatCondition(each.name === "done" ? { name: "done" } : { ...each, quietMs: undefined });
  return !condition.mayBeName && accepted.some((each) => plain(each) === plain(condition));
}

/**
 * Whether more typing could make a text into a phrase. One that is a phrase already can only go on within its last
 * word, and to another meaning: "after d" can, and "when downloads finish" can't.
 */
export function canGoOn(text: string, running: string[], trials: Trials): boolean {
  const isWhole = (each: string): boolean => {
    const when = trials.meaningOf(each);
    return (
      when !== undefined &&
      conditionsOf(when)
        .flatMap(namesIn)
        .every((name) => running.includes(name) || !hasVerb(name))
    );
  };
  const isPhrase = isWhole(text);
  const isInLastWord = (offer: string): boolean => offer.length > text.length && offer[text.length] !== " ";
  const meansAnother = (offer: string): boolean =>
    JSON.stringify(trials.meaningOf(offer)) !== JSON.stringify(trials.meaningOf(text));
  function offersAfter(start: string): string[] {
    // Any name will do for one that has not been begun.
    const isBegun = (offer: string): boolean => !running.some((name) => offer === `${start} ${name}`);
    const all = [...numbersAfter(start), ...trials.offersAfter(start, running).filter(isBegun), `${start} Xcode`];
    return isPhrase && start === text ? all.filter(isInLastWord).filter(meansAnother) : all;
  }
  const [longer] = complete(text, offersAfter, isWhole);
  if (longer !== undefined || isPhrase) return longer !== undefined;
  // "49h" is not the start of "49 half".
  const isWordBegun = !/\d ?[a-z]+$/i.test(text) || !knownWords().has(splitWords(text).at(-1)?.text ?? "");
  return [text, ...(isWordBegun ? offersAfter(text).filter(isInLastWord) : [])].some(trials.stopsShort);
}

/** No rule offers numbers, in digits or in words. One of three digits is whole, and has a better answer. */
function numbersAfter(text: string): string[] {
  if (/(?<!\d)\d\d?[:.,]?$/.test(text)) {
    return ["0", "00", "5", "pm", "m", "7:00", "0pm", "00pm"].map((ending) => text + ending);
  }
  const last = text.toLowerCase().split(" ").at(-1) ?? "";
  const spelled = `${NUMBERS}|${TENS}`.split("|").filter((word) => word.startsWith(last));
  return spelled.map((word) => text + word.slice(last.length));
}

/** Whether a text reads as a phrase, and not only because any words can be a name. "Now" is never what was meant. */
export function isWorthSuggesting(text: string, when?: When, names: string[] = []): boolean {
  if (!when || when.kind === "now" || lacksItsVerb(text)) return false;
  return conditionsOf(when)
    .flatMap(namesIn)
    .every((name) => names.includes(name) || isLikeAName(name));
}

/** "When copy" is understood, but nobody would say it. */
function lacksItsVerb(text: string): boolean {
  const [, last = ""] = /\b(?:when|once|if|until|while) (?:the |my )?([a-z -]+)$/.exec(text.toLowerCase()) ?? [];
  return last === "completion" || THINGS.some(({ phrases }) => hasPhrase(phrases, last));
}

function hasVerb(name: string): boolean {
  const words = name.toLowerCase().split(" ");
  return words.length > 1 && words.some((word) => hasPhrase(VERBS, word));
}

function isLikeAName(name: string): boolean {
  const [first = ""] = name.toLowerCase().split(/[ ,]/);
  return !startsAKnownWord(first) && !/(^| )\d/.test(name) && !hasVerb(name);
}
