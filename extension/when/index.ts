// Text to a `When`, as a front reads it. Every word must be understood: anything else throws a refusal.
import { Refusal } from "../base/errors";
import { explain, NO_RANGE, RANGE } from "./advice";
import { canGoOn, complete, completionsOf, isWorthSuggesting, type Trials } from "./complete";
import { formatConditions } from "./format";
import * as grammar from "./grammar";
import { delayAlone, length } from "./grammar/delay";
import { lasting, SCREEN_ON, screenOnWords, WHILE } from "./grammar/how-long";
import { LONGEST_HOLD, SNOOZE_MS } from "./limits";
import { keepsMeaning, Misread } from "./misread";
import { meaningOf, offersBy, readBy, stopsShort, unlessRefused } from "./read";
import { Input, newBudget, type Rule, sequence, type Setting } from "./rules";
import { RunningNames } from "./running-names";
import { quoteBriefly } from "./text";
import { hasPhrase, WEEKDAYS } from "./vocabulary";
import type { Condition, Parsed, Takes, When } from "./when";
import { trimmed } from "./words";

/** The same text can mean different things, by what its action takes. */
const GRAMMARS = {
  when: { read: readWhen, ways: waysOfWhen },
  "how long": { read: readHowLong, ways: waysOfHowLong },
};

/** Enough to try some ten spellings of a usual text. */
const STEPS_FOR_ADVICE = 2500;

/** `running` has the names of the apps and jobs that are. A refusal suggests only what keeps the meaning, and parses. */
export function readFor(takes: Takes, typed: string, running: string[] = [], now: number = Date.now()): Parsed {
  // Text that only looks empty is no "now".
  if (typed.trim() === "") return { when: { kind: "now" } };
  const text = trimmed(typed);
  const setting = settingOf(running, now);
  try {
    return GRAMMARS[takes].read(text, setting);
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    const budget = newBudget(STEPS_FOR_ADVICE);
    const parses = (spelling: string): boolean => trialsOf(takes, setting).meaningOf(spelling, budget) !== undefined;
    throw error.offering(error.spellings.filter((each) => keepsMeaning(text, each) && parses(each)));
  }
}

export const parseWhen = (typed: string, now?: number): When => readFor("when", typed, [], now).when;

/** What could be set right now: the conditions that the Mac would accept, and some ready-made texts. */
interface Available {
  conditions: Condition[];
  presets?: string[];
}

export function completeFor(takes: Takes, typed: string, available: Available, now: number = Date.now()): string[] {
  const { conditions, presets = [] } = available;
  const texts = [...conditions.map((each) => formatConditions([each], takes)), ...presets];
  return unlessRefused(() => completionsOf(trimmed(typed), texts, conditions, trialsOf(takes, { now }))) ?? [];
}

/** Whether text that is refused may only be half typed. */
export function isUnfinished(takes: Takes, typed: string, running: string[] = [], now: number = Date.now()): boolean {
  return unlessRefused(() => canGoOn(trimmed(typed), running, trialsOf(takes, settingOf(running, now)))) ?? false;
}

/** Reads a length of time, in milliseconds. A time of day will not do. */
export function parseDelay(typed: string): number {
  const input = new Input(trimmed(typed), { now: 0 });
  try {
    const ms = meaningOf(delayAlone, input);
    if (ms) return ms;
  } catch (error) {
    throw error instanceof Misread ? error.offering([]) : error;
  }
  throw new Refusal(`${quoteBriefly(input.text)} is not a length of time, such as 10m or 1h 30m.`);
}

/** Reads how long to snooze for. Only a delay will do, because a time of day could be sooner than the deadline. */
export const parseSnooze = (typed: string): number => (typed.trim() ? parseDelay(typed) : SNOOZE_MS);

const settingOf = (running: string[], now: number): Setting => ({
  now,
  running: running.length > 0 ? new RunningNames(running) : undefined,
});

function trialsOf(takes: Takes, setting: Setting): Trials {
  const { read, ways } = GRAMMARS[takes];
  return {
    meaningOf: (text, budget = newBudget()) =>
      budget.steps > 0 ? unlessRefused(() => read(trimmed(text), { ...setting, budget }).when) : undefined,
    offersAfter: (typed, names, budget) =>
      ways(typed).flatMap(({ rule, text, asTyped }) =>
        offersBy(rule, text, { ...setting, budget }, names).map(asTyped),
      ),
    stopsShort: (typed) => ways(typed).some(({ rule, text }) => stopsShort(rule, text, setting)),
  };
}

const NOT_UNDERSTOOD = new Refusal("That is not understood.");

function readWhen(text: string, setting: Setting): Parsed {
  const input = new Input(text, setting);
  return readBy(grammar.when, input) ?? refuse("when", input);
}

/** For a text that no rule covers. */
function refuse(takes: Takes, input: Input): never {
  const { text, setting } = input;
  if (setting.budget) throw NOT_UNDERSTOOD;
  if (input.budget.steps <= 0) throw new Refusal("That has too many parts to work out. Say it more briefly.");

  const budget = newBudget(STEPS_FOR_ADVICE);
  const trials = trialsOf(takes, setting);
  const isWhole = (spelling: string): boolean => isWorthSuggesting(spelling, trials.meaningOf(spelling, budget));
  throw explain(input, {
    isMended: isWhole,
    complete: () => complete(text, (start) => trials.offersAfter(start, [], budget), isWhole),
  });
}

/** A rule that a text may be the start of, what that is to be given, and how to turn its offers back. */
interface Way {
  rule: Rule<unknown>;
  text: string;
  asTyped(offer: string): string;
}

function waysOfWhen(text: string): Way[] {
  return [{ rule: grammar.when, text, asTyped: (offer) => offer }];
}

const UNTIL = /^(until|till|til)( |$)/i;
/** "Until" stands for whichever word the rest needs: at 7, when claude finishes, tomorrow 7am, after ffmpeg. */
const FOR_UNTIL = ["at ", "when ", "", "after "];
const QUIET_TIME = sequence(length, "after");
const DAYS = ["today", "tonight", "tomorrow", ...WEEKDAYS].join("|");

function readHowLong(whole: string, usual: Setting): Parsed {
  const setting = { ...usual, longestMs: LONGEST_HOLD };
  const [screenOn = ""] = SCREEN_ON.exec(whole) ?? [];
  const text = whole.replace(SCREEN_ON, " ").trim();
  if (!text && screenOn) return { when: { kind: "now" }, screenOn: true };
  if (RANGE.test(text)) throw new Refusal(NO_RANGE);
  try {
    const input = new Input(text, setting);
    const saysWhile = WHILE.match(input, 0).length > 0;
    const reading = readBy(lasting, input) ?? (saysWhile ? refuse("how long", input) : readEnd(text, setting));
    if (reading.when.kind === "schedule") throw new Refusal("Keeping awake can’t repeat. Give it one end.");
    // "For" has no second meaning here, so there is nothing to remark on.
    return { ...reading, saysFor: false, screenOn: screenOn ? true : undefined };
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    const spellings = error.spellings.map((each) =>
      UNTIL.test(text) ? each.replace(/^(when |at )?/, "until ") : each,
    );
    throw error.offering(spellings.map((each) => `${each} ${screenOn.replace(/^,/, "").trim()}`.trim()));
  }
}

function readEnd(text: string, setting: Setting): Parsed {
  const end = text.replace(UNTIL, "").replace(/\b(and|or) until (?!\d)/gi, "$1 when ");
  if (!UNTIL.test(text)) return readWhen(end, setting);
  if (!end) throw new Misread("Say for how long to keep awake.", ["done", "7am"]);
  // After "at", the "2h" of "until 2h after done" would be 2 o'clock.
  const startsWithQuietTime = QUIET_TIME.match(new Input(end, setting), 0).length > 0;
  for (const lead of startsWithQuietTime ? [""] : FOR_UNTIL) {
    const reading = unlessRefused(() => readWhen(lead + end, { budget: newBudget(), ...setting }));
    if (reading && reading.when.kind !== "now") return reading;
  }
  // Of those refusals, this one's advice is nearest to what was typed.
  const isTime = /^\d/.test(end) || hasPhrase(DAYS, end.toLowerCase().split(" ")[0] ?? "");
  return readWhen(isTime ? end : `when ${end}`, setting);
}

function waysOfHowLong(text: string): Way[] {
  const from = (rule: Rule<unknown>, at: number, lead: string = ""): Way => ({
    rule,
    text: (lead + text.slice(at)).trim(),
    asTyped: (offer) => `${text.slice(0, at).trim()} ${offer.slice(lead.length)}`.trim(),
  });
  const [until] = UNTIL.exec(text) ?? [];
  const ends = until ? ["when ", "at ", ""].map((lead) => from(grammar.when, until.length, lead)) : waysOfWhen(text);
  const lastWords = [...text.matchAll(/(?<= )\S/g)].slice(-4).map(({ index }) => from(screenOnWords, index));
  return [from(lasting, 0), from(screenOnWords, 0), ...ends, ...lastWords];
}
