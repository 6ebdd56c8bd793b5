// Why a text that no rule covers was refused, and what may have been meant.
import { Misread } from "./misread";
import { slipsFor } from "./near-matches";
import { type Input, knownWords, Stretch } from "./rules";
import { quote, quoteBriefly } from "./text";
import { hasPhrase } from "./vocabulary";
import { splitWords } from "./words";

/** What cancels a timer in other tools. */
const CANCEL = /^(-[ac]$|--cancel$|(cancel|stop|abort|off)\b)/i;

/** Words that have a better answer than "not understood". */
const HINTS: [words: string, why: string][] = [
  [
    "utc|gmt|est|edt|et|cst|cdt|ct|mst|mdt|mt|pst|pdt|pt|cet|cest|eet|eest|wet|bst|ist|jst|aest|aedt",
    "is a time zone, and only this Mac’s own is understood.",
  ],
  [
    "ms|millis|millisecond|milliseconds|w|week|weeks|mo|month|months|y|year|years",
    "is a unit other than seconds, minutes, hours or days.",
  ],
  ["pass|passes|passed|succeed|succeeds", "can’t be seen by a timer: wrap the command, with --if-ok."],
  ["fail|fails|failed", "can’t be seen by a timer. “power-commands notify -- make” tells how a command ended."],
  ["starts|begins|crashes", "is not something that a timer can wait for."],
  ["few|several|some", "is no exact number."],
  ["not|never|unless|don", "can’t be used there."],
];

/** "9 to 5". Elsewhere that is nine minutes to five. */
export const RANGE = /^(from |between )?\d\d?([:.]\d\d)? ?([ap]m ?)?(to|-|until|till|and) ?(\d|noon|midnight)/i;
export const NO_RANGE = "A range of times is not supported. Give only its end.";

/** Wishes that are understood, and that no spelling would grant. */
const UNSUPPORTED: [wish: RegExp, why: string][] = [
  [
    /\b(cpu|gpu|processor|memory|ram|load|temperature|bandwidth|speed|usage)\b|\d [kmg]b/,
    "A level of processor, memory or network use is not supported.",
  ],
  [/\bbattery\b.*\b(above|over|full|charged)\b|\bcharged\b/, "Waiting for the battery to charge is not supported."],
  [
    /(\d|\bnext|\bmore) (episode|song|track|chapter|video|movie)s?\b/,
    "Counting episodes or songs is not supported: a timer sees only whether something is playing.",
  ],
  [/^(turn|switch|shut|power) off\b/, "Only the Mac and its displays can be turned off."],
  [/\blid\b/, "The lid is not supported: macOS alone decides what closing it does."],
  [
    /\b(monthly|yearly|annually|(every|each|the) (month|year))\b/,
    "Monthly and yearly repeats are not supported. A schedule takes days of the week.",
  ],
  [RANGE, NO_RANGE],
];

/** For a text that has been refused. */
export function whyUnsupported(text: string): string | undefined {
  const words = splitWords(text).map((word) => word.text);
  return UNSUPPORTED.find(([wish]) => wish.test(words.join(" ")))?.[1];
}

/** The ways in which advice can ask the grammar. */
interface Trials {
  /** For a text with a word respelled. */
  isMended(spelling: string): boolean;
  /** What the text could be the start of. */
  complete(): Iterable<string>;
}

export function explain(input: Input, { isMended, complete }: Trials): Misread {
  const { text, words } = input;
  const unsupported = whyUnsupported(text);
  if (unsupported) return new Misread(unsupported);
  const [cancel] = CANCEL.exec(text) ?? [];
  if (cancel) return new Misread(`${quote(cancel)} is not a delay. To stop a timer, run Cancel Timer.`);
  if (/^(on )?\d+\/\d+/i.test(text)) return new Misread("That could be a date in either order. Name its month.");
  const [, first, second] = /^(\d+) (\d+)$/.exec(text) ?? [];
  if (first) return new Misread("Those two numbers have no unit.", [`${first}h ${second}m`, `at ${first}:${second}`]);

  const hinted = words.findIndex(
    (word, place) => place >= input.known - 1 && HINTS.some(([list]) => hasPhrase(list, word.text)),
  );
  if (hinted < 0 && words.length > 0) {
    const nearMiss = findNearMiss(input, isMended);
    if (nearMiss) return nearMiss;
    const [whole] = complete();
    if (whole) return new Misread(`${quoteBriefly(text)} is unfinished.`, [whole]);
  }

  const place = hinted >= 0 ? hinted : Math.min(input.known, words.length - 1);
  const word = wholeWordAt(input, place);
  const hint = HINTS.find(([list]) => hasPhrase(list, words[place]?.text ?? ""))?.[1];
  const why =
    hint ?? (word.words[0] === words[0] ? "is not a delay, a time or a job to wait for." : "is not understood there.");
  return new Misread(`${quoteBriefly(word.text || text)} ${why}`, [`at ${text}`]);
}

/** The grammar splits "1e3" and "don't", but the user typed one word. */
function wholeWordAt(input: Input, place: number): Stretch {
  const { words } = input;
  const isJoined = (at: number): boolean =>
    at > 0 && words[at - 1]?.end === words[at]?.start && words[at]?.text !== ",";
  let from = place;
  let to = place + 1;
  while (isJoined(from) && words[from - 1]?.text !== ",") from--;
  while (isJoined(to)) to++;
  return new Stretch(input, from, to);
}

/** A text that would work if a word or two were spelled right. It is only ever suggested. */
function findNearMiss(input: Input, isMended: Trials["isMended"]): Misread | undefined {
  const known = knownWords();
  const slips = input.words
    .filter(({ text }) => /^[a-z]{3,}$/.test(text) && !known.has(text))
    .slice(-3)
    .map((word) => ({ word, meant: slipsFor(word.text, known).slice(0, 3) }))
    .filter(({ meant }) => meant.length > 0);

  const mend = (text: string, { start, end }: { start: number; end: number }, meant: string = ""): string =>
    text.slice(0, start) + meant + text.slice(end);
  const allMended = slips.reduceRight((text, { word, meant }) => mend(text, word, meant[0]), input.text);
  for (const { word, meant } of slips) {
    const spelling = [...meant.map((each) => mend(input.text, word, each)), allMended].find(isMended);
    const typed = input.text.slice(word.start, word.end);
    if (spelling) return new Misread(`${quoteBriefly(typed)} is not understood.`, [spelling], true);
  }
  return undefined;
}
