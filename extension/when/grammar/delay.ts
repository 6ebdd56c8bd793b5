// Lengths of time: "90", "1h 30m", "in half an hour".
import { DAY, HOUR, MINUTE, SECOND } from "../../base/time";
import { formatDelay } from "../format";
import { LONGEST_HOLD, LONGEST_WAIT } from "../limits";
import {
  either,
  listed,
  lookUp,
  means,
  notBefore,
  offering,
  optional,
  type Rule,
  says,
  sequence,
  shaped,
  type Stretch,
} from "../rules";
import { quoteBriefly } from "../text";
import { ABOUT } from "../vocabulary";

const LARGEST_BARE_MINUTES = 360;
const HOURS = "h|hr|hrs|hour|hours";
const MINUTES = "m|min|mins|minute|minutes";

/** Largest first, which is the order that they must be typed in. */
const UNITS = [
  ["d|day|days", DAY],
  [HOURS, HOUR],
  [MINUTES, MINUTE],
  ["s|sec|secs|second|seconds", SECOND],
] as const;

interface Part {
  amount: number;
  /** Only the last can go without, as in "1h45". */
  unitMs?: number;
}

export const whole = shaped(/^\d+$/);

const number = means(shaped(/^\d*[.,]?\d+$/), (text, stretch) => {
  const value = Number(text.replace(",", "."));
  if (!/^[1-9]\d*[.,]\d{3}$/.test(text)) return value;
  const spellings = [text.replace(/[.,]/, ""), String(Number(value.toFixed(2)))];
  throw stretch.refusal(`${quoteBriefly(text)} could be thousands or a decimal.`, ...spellings);
});

const fraction = lookUp([
  ["½|1/2|half|a half", 0.5],
  ["¼|1/4|quarter|a quarter|1 quarter", 0.25],
  ["¾|3/4|3 quarters", 0.75],
]);

const amount = either(
  means(sequence(fraction, optional("of"), optional("a|an")), ([value]) => value),
  means(sequence(whole, optional("and"), fraction), ([count, , value]) => Number(count) + value),
  means(sequence(shaped(/^0\.\d+$/), optional("of"), "a|an"), ([text]) => Number(text)),
  number,
  lookUp([
    ["a couple|a couple of|couple|couple of", 2],
    ["a|an|another", 1],
  ]),
);
/** "Another 20 minutes" and "20 more minutes" are 20 minutes. */
const moreOf = means(sequence(optional("another"), amount, optional("more")), ([, value]) => value);

/** In "20m and half an hour", the half belongs to the hour. */
const andFraction = notBefore(
  `a|an|of a|of an|-hour|${HOURS}`,
  means(sequence("and", fraction), ([, value]) => value),
);

function partIn(unit: Rule<number>): Rule<Part> {
  return means(
    sequence(moreOf, optional("-"), unit, optional(".|more"), optional(andFraction)),
    ([value, , unitMs, , extra = 0]) => ({
      amount: value + extra,
      unitMs,
    }),
  );
}

const part = partIn(lookUp([...UNITS]));
const lastNumber = means(number, (amount): Part => ({ amount }));
const joint = says("and|,|, and");

function partsWith(between: Rule<unknown>): Rule<number> {
  const parts = sequence(listed(part, between), optional(sequence(between, lastNumber)));
  return means(parts, ([all, last], stretch) => sumOf(last ? [...all, last[1]] : all, stretch));
}

const wholeHours = means(
  sequence(either(means(whole, Number), lookUp([["a|an", 1]])), optional("-"), HOURS, optional(".")),
  ([amount]): Part => ({ amount, unitMs: HOUR }),
);
const hoursAndMinutes = means(
  sequence(wholeHours, joint, partIn(lookUp([[MINUTES, MINUTE]]))),
  ([hours, , minutes], stretch) => sumOf([hours, minutes], stretch),
);

/** "1:30" in hours, or in whichever unit follows. */
function withColons(text: string, unitMs: number): number {
  const [first = 0, second = 0, third = 0] = text.split(":").map(Number);
  return (first + second / 60 + third / 3600) * unitMs;
}

const colons = shaped(/^\d+:[0-5]\d(:[0-5]\d)?$/);
const colonsAndUnit = either(
  means(sequence(colons, HOURS), ([text]) => withColons(text, HOUR)),
  means(sequence(shaped(/^\d+:[0-5]\d$/), MINUTES), ([text]) => withColons(text, MINUTE)),
);

const negative = means(sequence("-", either(partsWith(sequence()), number)), (_, stretch): never => {
  throw stretch.refusal("A delay can’t be negative.", stretch.text.replace(/^- ?/, ""));
});

const decimalAlone = means(shaped(/^\d+[.,]\d+$/), (text, stretch): never => {
  const spellings = [`${text}h`, `at ${text.replace(/[.,]/, ":")}`, `${text}m`];
  throw stretch.refusal(`${quoteBriefly(text)} could be a delay or a time of day.`, ...spellings);
});

const bareMinutes = means(whole, (text, stretch) => {
  const minutes = Number(text);
  const isPadded = /^0\d\d/.test(text) && minutes > 0;
  if (minutes <= LARGEST_BARE_MINUTES && !isPadded) return minutes * MINUTE;
  if (minutes * MINUTE > LONGEST_WAIT) {
    throw stretch.refusal("A bare number is minutes, and that is more than 48 hours.", `${minutes}s`);
  }
  const [, hour, minute] = /^([01]?\d|2[0-3])([0-5]\d)$/.exec(text) ?? [];
  if (hour) {
    throw stretch.refusal(
      `${quoteBriefly(text)} could be minutes or a time of day.`,
      `${minutes}m`,
      `at ${hour}:${minute}`,
    );
  }
  throw stretch.refusal(`A bare number is minutes, up to ${LARGEST_BARE_MINUTES}.`, `${minutes}m`, `${minutes}s`);
});

function inRange(rule: Rule<number>): Rule<number> {
  return means(rule, (ms, stretch) => {
    if (ms === 0) throw stretch.refusal("A delay of zero is no delay.");
    if (ms < SECOND) throw stretch.refusal("The shortest delay is one second.");
    if (ms > LONGEST_HOLD && stretch.input.longestMs === LONGEST_HOLD) throw stretch.refusal("That is over a year.");
    if (ms > stretch.input.longestMs) throw stretch.refusal("The longest delay is 48 hours.");
    return Math.round(ms);
  });
}

function roughly(rule: Rule<number>): Rule<number> {
  return means(sequence(optional(ABOUT), rule, optional("or so|ish|-ish")), ([, ms]) => ms);
}

/** A length with its units. Beside other terms, an "and" joins only hours to minutes: "idle 20m and 11" is two terms. */
export const length = offering(
  inRange(roughly(either(hoursAndMinutes, partsWith(sequence()), colonsAndUnit, negative))),
  "20 min",
);

function delayOf(lengths: Rule<number>): Rule<number> {
  // After "in", any number is minutes, and "1:30" is no time of day.
  const plain = either(
    means(whole, (text) => Number(text) * MINUTE),
    means(colons, (text) => withColons(text, HOUR)),
  );
  const sure = either(lengths, inRange(roughly(plain)), decimalAlone);
  const lead = "in|for|+|now +|now plus|wait";
  const tail = "from now|later|time|'time|' time|'s time";
  return either(
    means(sequence(optional("after"), lead, sure, optional(tail)), ([, , ms]) => ms),
    means(sequence(optional("after"), sure, "from now|later"), ([, ms]) => ms),
    means(sequence(optional("after"), either(lengths, inRange(bareMinutes), decimalAlone)), ([, ms]) => ms),
  );
}

/** In milliseconds. */
export const delay = delayOf(length);

/** With nothing beside it, an "and" can join any parts: "2 minutes and 30 seconds". */
export const delayAlone = delayOf(either(length, inRange(roughly(partsWith(optional(joint))))));

function sumOf(parts: Part[], stretch: Stretch): number {
  let total = 0;
  let previous = Infinity;
  for (const [place, { amount, unitMs: typed }] of parts.entries()) {
    const unitMs = typed ?? UNITS.find(([, ms]) => ms < previous)?.[1];
    if (!unitMs || (!typed && amount * unitMs >= previous)) {
      throw stretch.refusal("The last number needs a unit.", `${stretch.text}m`);
    }
    if (unitMs >= previous) throw stretch.refusal("Give each unit once, the largest first.", inOrder(parts));
    if (!Number.isInteger(amount) && (!typed || place < parts.length - 1)) {
      throw stretch.refusal("Only the last number can have a fraction, and it needs its unit.", inOrder(parts));
    }
    total += amount * unitMs;
    previous = unitMs;
  }
  return total;
}

const inOrder = (parts: Part[]): string =>
  formatDelay(parts.reduce((total, { amount, unitMs = MINUTE }) => total + amount * unitMs, 0));
