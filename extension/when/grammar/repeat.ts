// Some days and a time, in any order: "weekdays 11pm", "every night at 1 and done", "daily at 3am except Sunday".
import { hoursOf, type Period, PERIODS, secondsPastHour } from "../clock";
import { pad } from "../format";
import {
  anything,
  either,
  listed,
  lookUp,
  means,
  offering,
  optional,
  repeated,
  type Rule,
  says,
  sequence,
  shaped,
  sparingly,
  type Stretch,
} from "../rules";
import { quoteBriefly } from "../text";
import { EXCEPT, WEEKDAYS } from "../vocabulary";
import type { Condition, Repeat } from "../when";
import { period, weekday } from "./day";
import { clock, type Clock, noSuchTime } from "./time";
import { firstWaits, laterWaits, ledWaits } from "./wait";

const MINUTES_A_DAY = 24 * 60;

interface Days {
  /** Monday is 1. */
  days: number[];
  period?: Period;
}

/** "fri-mon" runs through the weekend. */
function daysFrom(first: number, last: number): number[] {
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, ahead) => ((first + ahead - 1) % 7) + 1);
}

const EVERY_DAY: Days = { days: daysFrom(1, 7) };
const WORKDAYS: Days = { days: daysFrom(1, 5) };
const WEEKEND: Days = { days: [6, 7] };
const WEEKNIGHTS: Days = { ...WORKDAYS, period: "night" };

/** "Mondays" */
const plural = lookUp(WEEKDAYS.map((names, place) => [`${names.split("|")[0]}s`, place + 1] as const));
const range = (first: Rule<number>, last: Rule<number>): Rule<Days> =>
  means(sequence(first, "-|to|through|thru|until|till", last), ([from, , to]) => ({ days: daysFrom(from, to) }));
const oneDay = (rule: Rule<number>): Rule<Days> => means(rule, (day) => ({ days: [day] }));

/** Days that repeat without an "every": "Mondays". */
const pluralDays = either(
  range(plural, either(plural, weekday)),
  range(weekday, plural),
  oneDay(plural),
  lookUp([
    ["weekdays|workdays|work days|week days|working days|business days", WORKDAYS],
    ["weekends", WEEKEND],
    ["weeknights|work nights|school nights", WEEKNIGHTS],
  ]),
);
const severalDays = either(
  range(weekday, weekday),
  lookUp([
    ["weekday|workday|work day|week day|working day|business day", WORKDAYS],
    ["weekend|the weekend", WEEKEND],
    ["weeknight|work night|school night", WEEKNIGHTS],
  ]),
);
const singularDays = either(severalDays, oneDay(weekday));
const anyDays = either(pluralDays, singularDays);

const between = optional(",|and|, and|&|/|+");
const together = (all: Days[]): Days => ({
  days: all.flatMap(({ days }) => days),
  period: all.find(({ period }) => period)?.period,
});
const dayList = means(listed(anyDays, between), together);
const listWithPlural = means(
  sequence(repeated(sequence(singularDays, between)), pluralDays, optional(sequence(between, dayList))),
  ([before, days, after]) => together([...before.map(([each]) => each), days, ...(after ? [after[1]] : [])]),
);

const periods = lookUp((Object.keys(PERIODS) as Period[]).map((name) => [`${name}s`, name] as const));
const anyPeriod = either(period, periods);
const inPeriod = (days: Rule<Days>, rule: Rule<Period | undefined>): Rule<Days> =>
  means(sequence(days, rule), ([each, period]) => ({ ...each, period: period ?? each.period }));

const EVERY = "every|each";
const daily = lookUp([
  ["daily|everyday|every day|each day", EVERY_DAY],
  ["nightly", { ...EVERY_DAY, period: "night" } satisfies Days],
]);
const allWeek = means(sequence(), () => EVERY_DAY);
const afterEvery = (rule: Rule<Days>): Rule<Days> =>
  means(sequence(EVERY, offering(rule, "day", "weekday", "night")), ([, days]) => days);

/** Days with a word that says that they repeat. */
const repeatingDays = means(
  sequence(
    optional("on"),
    either(
      inPeriod(either(daily, afterEvery(dayList), listWithPlural), optional(anyPeriod)),
      afterEvery(inPeriod(allWeek, anyPeriod)),
      inPeriod(either(dayList, allWeek), periods),
    ),
  ),
  ([, days]) => days,
);

type Item =
  { on: Days } | { except: Days } | { clock: Clock; at: Stretch } | { conditions: Condition[] } | { isWeekly: true };

const weekly = means(says("weekly|every week|each week|once a week"), (): Item => ({ isWeekly: true }));
const plainItem = either(
  means(sequence(optional("on"), inPeriod(dayList, optional(period))), ([, on]): Item => ({ on })),
  means(
    sequence(`${EXCEPT}|but|not`, optional("on"), inPeriod(dayList, optional(anyPeriod))),
    ([, , except]): Item => ({ except }),
  ),
  means(clock, (clock, at): Item => ({ clock, at })),
);

const JOINT = "and|,|, and|but|, but|but only|only";
const later = either(
  // It comes first, or the time in "daily 0700 after the render" would be a delay.
  means(sequence(optional("and|,|, and"), plainItem), ([, item]): Item => item),
  means(sequence(optional(JOINT), ledWaits), ([, item]): Item => item),
  means(sequence(JOINT, laterWaits), ([, item]): Item => item),
  means(sequence("or|, or", laterWaits), (_, stretch): never => {
    throw stretch.refusal("A schedule can wait until all is done or idle, and for nothing else.");
  }),
);
const earlier = means(sequence(either(firstWaits, plainItem), optional(JOINT)), ([item]): Item => item);

const withItems = <T>(rule: Rule<T>): Rule<[T, Item[]]> =>
  means(sequence(sparingly(repeated(earlier)), rule, repeated(later)), ([before, middle, after]) => [
    middle,
    [...before, ...after],
  ]);

const schedule = means(
  withItems(
    either(
      means(repeatingDays, (on): Item => ({ on })),
      weekly,
    ),
  ),
  ([item, others], stretch) => repeatOf([item, ...others], stretch),
);

const interval = means(
  sequence(
    either(
      sequence(EVERY, either(says("other|second|few|hour|minute|half|month|year"), shaped(/^\d/))),
      says("hourly|monthly|biweekly"),
    ),
    anything,
  ),
  (_, stretch): never => {
    throw stretch.refusal("Intervals and monthly repeats are not supported. A schedule takes days of the week.");
  },
);

const onceOrWeekly = withItems(
  means(either(sequence(anyDays, between, dayList), severalDays), (_, stretch): never => {
    throw stretch.refusal(`${quoteBriefly(stretch.text)} could be once or each week.`, `every ${stretch.text}`);
  }),
);

export const repeat = either(
  schedule,
  interval,
  means(onceOrWeekly, ([never]) => never),
);

function repeatOf(items: Item[], stretch: Stretch): Repeat {
  const [on, ...moreDays] = items.filter((item) => "on" in item).map(({ on }) => on);
  const [time, ...moreTimes] = items.filter((item) => "clock" in item);
  const { text } = stretch;
  if (!on) throw stretch.refusal("Say on which day of the week.", `${text} on Sunday`, `${text} on Sunday at 11pm`);
  if (!time) throw stretch.refusal(`${quoteBriefly(text)} needs a time of day.`, `${text} at 11pm`, `${text} at 7am`);
  if (moreDays.length > 0 || moreTimes.length > 0) {
    throw stretch.refusal("A schedule has some days and one time. Add one for each.");
  }
  const excepted = items.filter((item) => "except" in item).flatMap(({ except }) => except.days);
  const days = on.days.filter((day) => !excepted.includes(day));
  if (days.length === 0) throw stretch.refusal("That leaves no day at all.");

  const minutes = minutesOf(time.clock, on.period, time.at);
  // A night runs into the next calendar day.
  const shift = Math.floor(minutes / MINUTES_A_DAY);
  const inDay = minutes - shift * MINUTES_A_DAY;
  if (shift > 0 && inDay > 0 && days.length < 7) stretch.input.notes.isNightAfter = true;
  return {
    kind: "schedule",
    days: [...new Set(days.map((day) => ((day + shift + 13) % 7) + 1))].sort(),
    time: `${pad(Math.floor(inDay / 60))}:${pad(inDay % 60)}`,
    ...waitsOf(items, stretch),
  };
}

/** From the start of the named day. */
function minutesOf({ dial, period }: Clock, ofDays: Period | undefined, stretch: Stretch): number {
  const periods = [period, ofDays].filter((each) => each !== undefined);
  const [hour, another] = hoursOf(dial, periods, false);
  if (hour === undefined) throw noSuchTime(stretch);
  // A one-off time can take whichever comes first, and shows it. A schedule would keep a wrong guess for good.
  if (another !== undefined) {
    const spelled = stretch.text.replace(/ (at|in the) \w+$/, "");
    throw stretch.refusal(
      `${quoteBriefly(stretch.text)} could be morning or evening.`,
      `${spelled} am`,
      `${spelled} pm`,
    );
  }
  const seconds = secondsPastHour(dial);
  if (seconds % 60 !== 0) {
    throw stretch.refusal("A schedule’s time is to the minute.", stretch.text.replace(/(:\d\d):\d\d/, "$1"));
  }
  return hour * 60 + seconds / 60;
}

function waitsOf(items: Item[], stretch: Stretch): Pick<Repeat, "untilDone" | "idleMs"> {
  const waits: Pick<Repeat, "untilDone" | "idleMs"> = {};
  const conditions = items.filter((item) => "conditions" in item).flatMap((item) => item.conditions);
  for (const each of conditions) {
    if (each.name === "done" && !each.quietMs && !each.except) waits.untilDone = true;
    else if (each.name === "idle") waits.idleMs = Math.max(each.idleMs, waits.idleMs ?? 0);
    else {
      const why = "A schedule can wait until all is done or idle, and for nothing else.";
      throw stretch.refusal(why);
    }
  }
  return waits;
}
