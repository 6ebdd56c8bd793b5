// Times of day: "11pm", "tonight at half past ten", "2027-01-12T23:00".
import { SECOND } from "../../base/time";
import { daysUntil, type Dial, hoursOf, onClock, type Period, secondsPastHour } from "../clock";
import { clockAt } from "../local-time";
import { either, lookUp, means, offering, optional, type Rule, says, sequence, shaped, type Stretch } from "../rules";
import { quoteBriefly } from "../text";
import { ABOUT } from "../vocabulary";
import { type Day, day, period } from "./day";
import { length } from "./delay";

const DIGITS = /^(\d{1,2})(?:[:.]?(\d\d)(?::(\d\d))?)?$/;

function dialOf(text: string): Dial {
  const [, hour = "", minute, second] = DIGITS.exec(text) ?? [];
  return { hour, minute: minute ? Number(minute) : undefined, second: Number(second ?? 0) };
}

const hour = shaped(/^\d\d?$/);
const minute = shaped(/^\d\d$/);
const spokenMinute = either(
  shaped(/^[1-5]\d$/, ({ isSpelled }) => Boolean(isSpelled)),
  means(sequence("oh|o", shaped(/^[1-9]$/)), ([, text]) => text),
);
const hourAnd = (rule: Rule<string | undefined>): Rule<Dial> =>
  means(sequence(hour, rule), ([hour, minute]) => ({ hour, minute: minute ? Number(minute) : undefined }));

/** "six:30" */
const spelledWith = (mark: string): Rule<Dial> =>
  means(sequence(hour, mark, shaped(/^\d\d(:\d\d)?$/)), (parts) => dialOf(parts.join("")));

/** "9", "9:30", "930", "23h30" and "eleven thirty". */
const digits = either(
  hourAnd(means(sequence("h", optional(minute)), ([, minute]) => minute)),
  hourAnd(spokenMinute),
  spelledWith(":|."),
  means(shaped(DIGITS), dialOf),
);

const OCLOCK = "o'clock|oclock|o clock";
const half = lookUp([
  ["am|am.|a.m.|a.m|a m|a m.|a", "am"],
  ["pm|pm.|p.m.|p.m|p m|p m.|p", "pm"],
] as const);

/** A reading of the clock that can't be anything but a time. */
const sureDial = either(
  means(
    sequence(
      optional("12"),
      lookUp([
        ["noon|midday", 12],
        ["midnight", 24],
      ]),
    ),
    ([, hour]): Dial => ({ hour }),
  ),
  means(sequence(either(digits, hourAnd(minute)), optional(OCLOCK), half), ([dial, , half]): Dial => ({
    ...dial,
    half,
  })),
  means(sequence(digits, OCLOCK), ([dial]) => dial),
  means(shaped(/^\d\d?:\d\d(:\d\d)?$/), dialOf),
  spelledWith(":"),
);
const anyDial = either(sureDial, digits);

const fewMinutes = either(
  lookUp([
    ["half", 30],
    ["quarter", 15],
  ]),
  means(hour, Number),
);

/** "half past ten" and "ten to six". */
const pastOrTo = means(
  sequence(optional("a"), fewMinutes, optional("min|mins|minute|minutes"), "past|to", anyDial),
  ([, minutes, , side, dial]): Dial => {
    // "Quarter to twelve pm" could be before noon or before midnight.
    const isUnclear = side === "to" && (minutes >= 30 || (dial.hour === "12" && dial.half));
    const makesSense = !isUnclear && dial.minute === undefined && minutes >= 1 && minutes <= 59;
    return { ...dial, offsetSeconds: makesSense ? (side === "to" ? -60 : 60) * minutes : NaN };
  },
);

/** "10 minutes before midnight". */
const beforeOrAfter = either(
  means(sequence(length, "before|to", sureDial), ([ms, , dial]): Dial => ({ ...dial, offsetSeconds: -ms / SECOND })),
  means(sequence(length, "after|past", sureDial), ([ms, , dial]): Dial => ({ ...dial, offsetSeconds: ms / SECOND })),
);

function roughly(rule: Rule<Dial>): Rule<Dial> {
  return means(
    sequence(optional(ABOUT), either(pastOrTo, beforeOrAfter, rule), optional("ish|-ish|or so|sharp")),
    ([, dial]) => dial,
  );
}

const AT = "at|@|around";
const inPeriod = means(sequence("in the|at", period), ([, name]) => name);

export interface Clock {
  dial: Dial;
  period?: Period;
  /** Where it was typed, if it may lack an AM or PM. */
  words?: Stretch;
}

/** A time of day where nothing else could stand, so that "9" is one too. */
export const clock = means(
  offering(sequence(optional(AT), offering(roughly(anyDial), "11pm"), optional(inPeriod)), "at 11pm"),
  ([, dial, period], words): Clock => ({ dial, period, words }),
);

/** "9" and "5.30" are not times until something says so. */
const sureClock = either(
  means(sequence(says(AT), clock), ([, each]) => each),
  means(sequence(roughly(anyDial), inPeriod), ([dial, period]): Clock => ({ dial, period })),
  means(offering(roughly(sureDial), "11pm"), (dial): Clock => ({ dial })),
);

export const noSuchTime = (stretch: Stretch): Error =>
  stretch.refusal(`There is no such time as ${quoteBriefly(stretch.text)}.`);

function instantOf({ dial, period, words }: Clock, day: Day | undefined, stretch: Stretch): number {
  const periods = [period, day?.period].filter((each) => each !== undefined);
  const hours = hoursOf(dial, periods, Boolean(day));
  if (hours.length === 0) throw noSuchTime(stretch);
  if (day?.isWeekday) stretch.input.notes.isOneWeekday = true;
  const days = day?.ahead ?? [-1, 0, 1, 2];
  const { now } = stretch.input;
  const instants = days.flatMap((ahead) => hours.flatMap((hour) => onClock(now, ahead, hour, secondsPastHour(dial))));
  const at = nextOf(instants, stretch);
  // "Tomorrow at 1" is the first that fits. With no day, the other is simply not the next.
  const isEither = day && hours.length === 2 && !hours.includes(24) && clockAt(at).hour < 12;
  if (isEither && words) {
    stretch.input.notes.other ??= {
      typed: words.swap(`${words.text}pm`.replace(/(?<=[a-z])pm$/i, " pm")),
      isEvening: true,
    };
  }
  return at;
}

function nextOf(instants: number[], stretch: Stretch): number {
  const { text, input } = stretch;
  const at = Math.min(...instants.filter((instant) => instant > input.now));
  if (at === Infinity) throw stretch.refusal(`${quoteBriefly(text)} has already passed.`);
  if (at - input.now <= input.longestMs) return at;
  throw stretch.refusal(`${quoteBriefly(text)} is more than 48 hours away.`);
}

const zone = either(
  says("z"),
  means(
    sequence("+|-", shaped(/^\d\d(:?\d\d)?$/)),
    ([sign, offset]) => `${sign}${offset.slice(0, 2)}:${offset.slice(2).slice(-2) || "00"}`,
  ),
);
const isoText = either(
  shaped(/^\d{4}-\d\d-\d\dt/),
  means(sequence(shaped(/^\d{4}-\d\d-\d\d$/), shaped(/^\d\d:\d\d(:\d\d([.,]\d+)?)?$/)), (parts) => parts.join("t")),
);

/** "2027-01-12T23:00" by the local clock, or an instant if it ends in Z or an offset. */
const iso = means(sequence(optional("at|on"), isoText, optional(zone)), ([, text, zone], stretch) => {
  const withoutFraction = text.replace(/[.,]\d+$/, "").toUpperCase();
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = withoutFraction.split(/\D/).map(Number);
  const ahead = daysUntil(stretch.input.now, year, month, day);
  const instant = Date.parse(withoutFraction + (zone ?? "z").toUpperCase());
  if (ahead === undefined || Number.isNaN(instant)) throw noSuchTime(stretch);
  return nextOf(zone ? [instant] : onClock(stretch.input.now, ahead, hour, minute * 60 + second), stretch);
});

function needsTime({ period }: Day, stretch: Stretch): never {
  const hour = { morning: "7", afternoon: "3", evening: "7", night: "11", "": "9am" }[period ?? ""];
  throw stretch.refusal(
    `${quoteBriefly(stretch.text)} needs a time of day.`,
    `${stretch.text} at ${hour}`,
    `${stretch.text} at 11pm`,
  );
}

/** The next instant that the words can mean. */
export const time = either(
  iso,
  means(sequence(day, optional(","), clock), ([day, , clock], stretch) => {
    // "Dec 24 2026" is no 20:26.
    const endsInYear = day.hasMonth && /(?<!at|@) 20\d\d$/i.test(stretch.text);
    return endsInYear ? needsTime(day, stretch) : instantOf(clock, day, stretch);
  }),
  means(sequence(clock, optional(","), day), ([clock, , day], stretch) => instantOf(clock, day, stretch)),
  means(sureClock, (clock, stretch) => instantOf(clock, undefined, stretch)),
  means(day, needsTime),
);

/** After "by" or "until", a number that can be an hour is one. So is "22h30", but "2h" is still a delay. */
export const hourOfDay = means(
  either(
    means(shaped(/^([01]?\d|2[0-4])(\.?[0-5]\d)?$/), dialOf),
    means(sequence(shaped(/^(1[3-9]|2[0-3])$/), "h", minute), ([hour, , minute]): Dial => ({
      hour,
      minute: Number(minute),
    })),
    hourAnd(spokenMinute),
  ),
  (dial, stretch) => instantOf({ dial }, undefined, stretch),
);
