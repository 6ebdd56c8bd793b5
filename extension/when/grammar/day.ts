// One day: "tonight", "on Friday", "Dec 24".
import { daysUntil, type Period, PERIODS } from "../clock";
import { dateOf, dayOf, weekdayOf } from "../local-time";
import { either, lookUp, means, optional, sequence, shaped, type Stretch } from "../rules";
import { quoteBriefly } from "../text";
import { hasPhrase, MONTHS, WEEKDAYS } from "../vocabulary";

export interface Day {
  /** The days that it can be, counted from today. A night that began yesterday is still "tonight" at half past twelve. */
  ahead: number[];
  period?: Period;
  isWeekday?: true;
  /** The words name a month, so a year could follow. */
  hasMonth?: boolean;
}

const TODAY = [-1, 0];

export const period = lookUp((Object.keys(PERIODS) as Period[]).map((name) => [name, name] as const));

/** Monday is 1. */
export const weekday = lookUp(WEEKDAYS.map((names, place) => [names, place + 1] as const));

const month = means(
  sequence(lookUp(MONTHS.map((names, place) => [names, place + 1] as const)), optional(".")),
  ([value]) => value,
);
const ORDINAL = "st|nd|rd|th";
const dayOfMonth = means(sequence(optional("the"), shaped(/^\d\d?$/), optional(ORDINAL)), ([, text]) => Number(text));
const year = means(sequence(optional(","), shaped(/^20\d\d$/)), ([, text]) => Number(text));

/** Of some dates, the nearest that exists. */
function nearest(stretch: Stretch, dates: [year: number, month: number, day: number][]): number {
  const all = dates.flatMap((date) => daysUntil(stretch.input.now, ...date) ?? []);
  const [ahead] = all.sort((a, b) => Math.abs(a) - Math.abs(b));
  if (ahead === undefined) throw stretch.refusal(`There is no such date as ${quoteBriefly(stretch.text)}.`);
  return ahead;
}

function inSomeYear(stretch: Stretch, month: number, day: number, year?: number): number {
  const thisYear = parseInt(dateOf(dayAhead(stretch, 0)));
  const years = year ? [year] : [thisYear - 1, thisYear, thisYear + 1];
  return nearest(
    stretch,
    years.map((each) => [each, month, day]),
  );
}

/** In days from today. */
const date = either(
  means(shaped(/^\d{4}-\d\d-\d\d$/), (text, stretch) => {
    const [year, month = 0, day = 0] = text.split("-").map(Number);
    return inSomeYear(stretch, month, day, year);
  }),
  means(sequence(month, dayOfMonth, optional(year)), ([month, day, year], stretch) =>
    inSomeYear(stretch, month, day, year),
  ),
  means(sequence(dayOfMonth, optional("of"), month, optional(year)), ([day, , month, year], stretch) =>
    inSomeYear(stretch, month, day, year),
  ),
  means(sequence("the", shaped(/^\d\d?$/), ORDINAL), ([, text], stretch) => {
    const days = [0, 1, 2, -1].find((ahead) => dateOf(dayAhead(stretch, ahead)).endsWith(text.padStart(2, "0")));
    if (days === undefined) {
      throw stretch.refusal(`${quoteBriefly(stretch.text)} is not in the next 48 hours.`);
    }
    return days;
  }),
);

const dayAhead = ({ input }: Stretch, ahead: number): number => dayOf(input.now) + ahead;

const dateWithWeekday = means(sequence(weekday, optional(",|."), date), ([named, , ahead], stretch) => {
  if (weekdayOf(dayAhead(stretch, ahead)) === named) return ahead;
  throw stretch.refusal("That date is on another day of the week.");
});

const nextWeekday = means(sequence(optional("on|this"), weekday, optional(".")), ([, named], { input }): Day => {
  const ahead = (named - weekdayOf(dayOf(input.now)) + 7) % 7;
  return { ahead: [ahead - 7, ahead, ahead + 7], isWeekday: true };
});

const wholeDay = either(
  lookUp<Day>([
    ["tomorrow|tmrw", { ahead: [1] }],
    ["the day after tomorrow|day after tomorrow", { ahead: [2] }],
    ["today", { ahead: TODAY }],
  ]),
  means(sequence(optional("on"), either(dateWithWeekday, date)), ([, ahead], { words }): Day => ({
    ahead: [ahead],
    hasMonth: words.some(({ text }) => hasPhrase(MONTHS.join("|"), text)),
  })),
  nextWeekday,
);

export const day = either(
  lookUp<Day>([["tonight", { ahead: TODAY, period: "night" }]]),
  means(sequence("this", period), ([, period]): Day => ({ ahead: TODAY, period })),
  means(sequence(wholeDay, optional(period)), ([day, period]): Day => ({ ...day, period })),
);
