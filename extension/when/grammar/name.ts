// The names of programs. What one stands for is for activity/ to find out.
import { either, type Input, knownWords, type Match, means, type Rule, sequence, shaped } from "../rules";
import { fold } from "../text";
import { EXCEPT, FINISH, FINISHES, hasPhrase, IS, NEVER_IN_A_NAME, QUIET, QUIT, QUITS, WEEKDAYS } from "../vocabulary";
import type { Word } from "../words";

/** In words as they were typed, of which "test:e2e" is one. */
const LONGEST_NAME = 8;
const JOINTS = "and|or|&|,";
/** Where no verb shows that a name has ended, these show that it is none. */
const OTHER_TERMS =
  [IS, FINISHES, FINISH, QUITS, QUIT, QUIET, EXCEPT, ...WEEKDAYS].join("|") +
  "|stops|stop|battery|pid|at|by|in|on|upon|whenever|for|max|every|daily|today|tonight|tomorrow|noon|midday|midnight|now";

const withoutEnding = (name: string): string => name.replace(/^["']|["']$/g, "").replace(/\.app$/i, "");

const quoted = means(shaped(/^["'].+["']$/), (_, { text }) => withoutEnding(text));

/** Some whole words as they were typed, the fewest first. */
function wordsThat(fit: (word: Word, isFirst: boolean, next?: Word) => boolean): Rule<string> {
  function match(input: Input, at: number): Match<string>[] {
    for (const name of input.completing?.names ?? []) input.offer(at, name);
    const matches: Match<string>[] = [];
    const first = input.words[at];
    if (!first || isJoinedToLast(input, at)) return matches;
    for (let end = at + 1; matches.length < LONGEST_NAME; end++) {
      const word = input.words[end - 1];
      if (!word || !fit(word, word === first, input.words[end])) break;
      // An app can be called "Not Boring", but none is called "not".
      const isNoName = word === first && (word.text === "i" || hasPhrase(NEVER_IN_A_NAME, word.text));
      const meaning = (): string => withoutEnding(input.text.slice(first.start, word.end));
      const mayEnd = !isJoinedToLast(input, end) || input.words[end]?.text === ")";
      if (!isNoName && mayEnd) matches.push({ end, meaning });
    }
    return matches;
  }
  return { mayStart: () => true, match };
}

/** "x264" is two words to the grammar, and a name can't start or end between them. */
function isJoinedToLast({ words }: Input, place: number): boolean {
  const last = words[place - 1];
  const word = words[place];
  return last?.end === word?.start && last?.text !== "," && word?.text !== "," && word?.text !== "'s";
}

const mayBeInName = ({ text }: Word, isFirst: boolean): boolean => isFirst || !hasPhrase(NEVER_IN_A_NAME, text);

const isOtherWord = (text: string): boolean =>
  [NEVER_IN_A_NAME, JOINTS, OTHER_TERMS].some((list) => hasPhrase(list, text));

/**
 * Words of a running program's name that would otherwise be read as something else, the most first: "After Effects"
 * and "Adobe After Effects". If such a word comes last, it has to be the whole name.
 */
export const runningName = either<[string]>({
  mayStart: () => true,
  match(input, at) {
    const { words, text, setting } = input;
    const matches: Match<string>[] = [];
    let hasOtherWord = false;
    for (let end = at + 1; setting.running && end <= words.length && !isJoinedToLast(input, at); end++) {
      const typed = text.slice(words[at]?.start, words[end - 1]?.end);
      const name = fold(typed);
      if (!setting.running.haveStart(name)) break;
      const endsInOtherWord = isOtherWord(words[end - 1]?.text ?? "");
      hasOtherWord ||= endsInOtherWord;
      if (hasOtherWord && (endsInOtherWord ? setting.running.haveName(name) : setting.running.haveWords(name))) {
        matches.unshift({ end, meaning: () => typed });
      }
    }
    return matches;
  },
});

/** A name that a verb follows. */
export const name = either(
  runningName,
  quoted,
  wordsThat((word, isFirst) => mayBeInName(word, isFirst) && !hasPhrase(JOINTS, word.text)),
);

/** "Command and Conquer", which is only tried once the "and" has failed to join two terms. */
export const nameWithJoint = either(wordsThat(mayBeInName));

/** A name with no verb of its own. */
const bareName = either(
  quoted,
  wordsThat(({ text, end }, isFirst, next) => {
    // "1Password" starts like "1h".
    const isOddStart =
      /^[^a-z\u00c0-\uffff]/.test(text) &&
      !(next?.start === end && /^[a-z]{3}/.test(next.text) && !knownWords().has(next.text));
    return !isOtherWord(text) && !(isFirst && isOddStart);
  }),
);

/** A name with no verb, perhaps with the folder that tells it from its twins: "claude in shop". */
export const placedName = either(
  bareName,
  means(sequence(bareName, "in", bareName), (parts) => parts.join(" ")),
);
