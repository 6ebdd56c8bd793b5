// The words that name an action, for the Power Menu and the command line alike. They all come from the table of actions.
import { orNothing } from "../base/errors";
import { type Action, ACTIONS } from "../power/actions";
import { isUnfinished, readFor } from "../when";
import { hasPhrase, THE_MAC, THINGS } from "../when/vocabulary";

const SCREENS = ["display", "displays", "screen", "screens", "monitor", "monitors"];
const STAND_INS: Record<string, string[]> = {
  "{mac}": THE_MAC.split("|"),
  "{screen}": SCREENS.flatMap((screen) => [screen, `the ${screen}`, `my ${screen}`]),
};

/** In words, as in "don't let my Mac sleep". */
const LONGEST_NAME = 5;

/** With only a `when` typed, Enter picks the first row, and a slip should cost least. */
const SLEEP_FIRST = ACTIONS.toSorted((a, b) => Number(b.id === "sleep") - Number(a.id === "sleep"));

/** A name without its case, spaces, hyphens or apostrophes: "Shut Down" and "shut-down" are both "shutdown". */
export const squash = (name: string): string => name.toLowerCase().replace(/[\s_'’-]/g, "");

function spellOut(phrase: string): string[] {
  const [mark = ""] = /{\w+}/.exec(phrase) ?? [];
  return STAND_INS[mark]?.map((words) => phrase.replace(mark, words)) ?? [phrase];
}

const NAMES = ACTIONS.map((action) => ({
  action,
  keywords: [action.id, ...action.keywords].map(squash),
  phrases: action.phrases.flatMap(spellOut).map(squash),
}));

/** The actions that some words name. */
interface Called {
  /** The words are a whole name. */
  exactly: Action[];
  /** The words are the start of a keyword, which will do as a short form: "shut 11pm". */
  inShort: Action[];
  /** The words are the start of any name, as they are while it is being typed. */
  inPart: Action[];
}

export function actionsCalled(words: string): Called {
  // A hyphen on its own may be the start of "-5m", which has to be refused.
  const start = /[a-z]['’]?$/i.test(words) ? squash(words) : "?";
  const begins = (names: string[]): boolean => names.some((name) => name.startsWith(start));
  const actionsWhere = (fits: (names: (typeof NAMES)[number]) => boolean): Action[] =>
    NAMES.filter(fits).map(({ action }) => action);
  return {
    exactly: actionsWhere(({ keywords, phrases }) => keywords.includes(start) || phrases.includes(start)),
    inShort: actionsWhere(({ keywords }) => begins(keywords)),
    inPart: actionsWhere(({ keywords, phrases }) => begins(keywords) || begins(phrases)),
  };
}

/** Some actions, the words that named them, and the `when`. */
export interface Split {
  actions: Action[];
  named: string;
  typed: string;
  /** The action whose whole name that is, if any is. The command line takes nothing less. */
  whole?: Action;
}

/**
 * Splits "sleep 90" into the actions that its first words name or begin, and the `when` that follows. The longest name
 * wins, so "turn off the display" is not "turn off". Text that names none is all `when`, and is for every action.
 */
export function findActions(text: string): Split {
  const words = text.trim().split(/\s+/);
  for (let count = Math.min(words.length, LONGEST_NAME); count > 0; count--) {
    const named = words.slice(0, count).join(" ");
    const typed = words.slice(count).join(" ");
    const { exactly, inShort, inPart } = actionsCalled(named);
    const [whole] = exactly;
    if (!typed && inPart.length > 0) return { actions: inPart, named, typed, whole };
    if (turnsOffSomethingElse(named, typed)) break;
    if (whole && isTheMac(typed)) return { actions: exactly, named: `${named} ${typed}`, typed: "", whole };
    if (whole) return { actions: exactly, named, typed, whole };
    if (inShort.length > 0) return { actions: inShort, named, typed };
  }
  return { actions: ACTIONS, named: "", typed: text.trim() };
}

const isTheMac = (words: string): boolean => hasPhrase(THE_MAC, words.toLowerCase());

/** "The music" alone would be read as "after the music", which is not what "turn off the music" asks for. */
function turnsOffSomethingElse(named: string, typed: string): boolean {
  if (!hasPhrase("turn|turnoff|switchoff|shutoff|poweroff", squash(named))) return false;
  const [first = "", second = ""] = typed.toLowerCase().split(" ");
  if (THINGS.some(({ phrases }) => hasPhrase(phrases, first))) return true;
  const mayBeTheMac = `|${THE_MAC}`.includes(`|${first} ${second}`);
  return hasPhrase("the|my|this", first) && !mayBeTheMac;
}

/** The action can come first or last: "sleep 30m", or "30m sleep". `running` has the names of the jobs that are. */
export function splitText(text: string, running: string[]): Split {
  const found = findActions(text);
  if (found.named || !found.typed) return found;
  const isRead = (typed: string): boolean =>
    ACTIONS.some(({ takes }) => orNothing(() => readFor(takes, typed, running)));
  const words = found.typed.split(/\s+/);
  for (let count = Math.min(words.length - 1, LONGEST_NAME); count > 0; count--) {
    const named = words.slice(-count).join(" ");
    const typed = words
      .slice(0, -count)
      .join(" ")
      .replace(/,?( (and )?then)?$/i, "");
    const { exactly, inPart } = actionsCalled(named);
    if (inPart.length === 0 || !isRead(typed)) continue;
    if (exactly.length > 0) return { actions: exactly, named, typed };
    // "When done re" is more likely to be "rendering" than Restart.
    if (!isRead(text) && !isUnfinished("when", text, running)) return { actions: inPart, named, typed };
  }
  return { ...found, actions: SLEEP_FIRST };
}

/** The words for what is to be canceled: "sleep" for "cancel sleep", and "keep awake" for "keep awake off". */
export function whatToCancel(text: string): string | undefined {
  const plain = text.trim().replace(/\s+/g, " ");
  const [, named] = /^(?:cancel|abort|stop) (?:the |my )?(.+?)(?: timers?)?$/i.exec(plain) ?? [];
  if (named) return named;
  // Only what goes on for a while can be off.
  const lasting = plain.replace(/^turn off | off$/i, "");
  const isLasting = actionsCalled(lasting).exactly.some(({ takes }) => takes === "how long");
  return lasting !== plain && isLasting ? lasting : undefined;
}
