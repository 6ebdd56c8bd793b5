// "weekdays 11pm", "every night at 1 and done": some days and a time, in either order.
import { pad } from "./format";
import { parseCondition } from "./parse-condition";
import { type Clock, PERIOD, readClock, WEEKDAY, weekdayIn } from "./parse-time";
import { quote, Refusal } from "./text";
import type { Repeat } from "./when";

const REPEATS = `\\b(?:every|each|everyday|daily|nightly|hourly|weekly|monthly|week(?:day|end|night)s|(?:${PERIOD})s|(?:mon|tues|wednes|thurs|fri|satur|sun)days)\\b`;
const RANGE = " ?(?:-|–|to|through|thru) ?";
const LIST = ",? and |, ?| ?[&/+] ?| ";
const ONE = `(?:${WEEKDAY}s?(?:${RANGE}${WEEKDAY}s?)?|week(?:day|end|night)s?)`;
const DAYS = `^(?:on )?(?:(?:every|each) ?)?(?:(?<all>day|daily|nightly)|(?<some>${ONE}(?:(?:${LIST})${ONE})*))?(?: ?(?<period>${PERIOD})s?)?$`;

const EXAMPLES = "Try “weekdays 11pm” or “every night at 1”.";

/** It returns nothing if the text does not speak of repeating, and throws a refusal if it does but won't do. */
export function parseRepeat(typed: string): Repeat | undefined {
  const lower = typed.toLowerCase();
  if (!new RegExp(REPEATS).test(lower)) {
    if (!new RegExp(`\\b${WEEKDAY}(?:${RANGE}|${LIST})${WEEKDAY}\\b|\\bweek(?:day|end)\\b`).test(lower))
      return undefined;
    throw new Refusal(`${quote(typed)} could be once or each week. Try “every mon-fri 11pm” or “fri 11pm”.`);
  }
  if (
    /\b(?:every|each) (?:other|second|\d|few|hour|minute|half|week\b|month)|\b(?:hourly|weekly|monthly)\b/.test(lower)
  ) {
    throw new Refusal(`A schedule takes days of the week and a time, and no intervals. ${EXAMPLES}`);
  }
  const { text, ...waits } = withoutCondition(lower);
  if (readDays(text)) throw new Refusal(`${quote(typed)} needs a time of day. ${EXAMPLES}`);

  const words = text.split(" ");
  for (let cut = 1; cut < words.length; cut++) {
    const [head, tail] = [words.slice(0, cut).join(" ").replace(/,$/, ""), words.slice(cut).join(" ")];
    for (const [daysText, timeText] of [
      [head, tail],
      [tail, head],
    ] as const) {
      const days = readDays(daysText);
      const clock = days && readClock(timeText.replace(/^(at |@ ?)?/, "at "), days.period);
      if (clock && !clock.day) return { ...repeatOf(days.days, clock, typed), ...waits };
    }
  }
  throw new Refusal(`${quote(typed)} is not some days and one time. ${EXAMPLES}`);
}

function withoutCondition(text: string): { text: string } & Pick<Repeat, "untilDone" | "idleMs"> {
  for (const { 0: joint, index } of text.matchAll(/,? (?:and|or) | (?=when |after |once )/g)) {
    const [before, after] = [text.slice(0, index), text.slice(index + joint.length)];
    const isFirst = new RegExp(REPEATS).test(before);
    const condition = parseCondition(isFirst ? after : before, true);
    if (!condition) continue;
    if (condition.name === "done" && !condition.quietMs && joint !== " or ")
      return { text: isFirst ? before : after, untilDone: true };
    if (condition.name === "idle" && joint !== " or ")
      return { text: isFirst ? before : after, idleMs: condition.amount };
    throw new Refusal(
      "A schedule can wait until all is done or the Mac is idle, and for nothing else. Try “every night at 1 and done”.",
    );
  }
  return { text };
}

function readDays(text: string): { days: number[]; period?: string } | undefined {
  const { all, some = "", period } = new RegExp(DAYS).exec(text)?.groups ?? {};
  if (!(all || some || period) || !new RegExp(REPEATS).test(text)) return undefined;
  const days = some ? [...some.matchAll(new RegExp(`${ONE}\\b`, "g"))].flatMap(([one]) => daysOf(one)) : daysFrom(1, 7);
  return { days, period: period ?? (/night/.test(text) ? "night" : undefined) };
}

function daysOf(one: string): number[] {
  if (one.startsWith("week")) return one.startsWith("weekend") ? [6, 7] : daysFrom(1, 5);
  const [first = "", last = first] = one.split(new RegExp(RANGE));
  return daysFrom(weekdayIn(first), weekdayIn(last));
}

/** "fri-mon" runs through the weekend. */
function daysFrom(first: number, last: number): number[] {
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, ahead) => ((first + ahead - 1) % 7) + 1);
}

function repeatOf(days: number[], { hours: [hour = 0, another], minute, second }: Clock, typed: string): Repeat {
  // A one-off time can take whichever comes first, and shows it. A schedule would keep a wrong guess for good.
  if (another !== undefined) {
    const dial = `${hour % 12 || 12}${minute > 0 ? `:${pad(minute)}` : ""}`;
    throw new Refusal(
      `${quote(typed)} could be morning or evening. Add AM or PM. Try “every day at ${dial}am” or “every day at ${dial}pm”.`,
    );
  }
  if (second > 0) throw new Refusal(`A schedule’s time is to the minute. ${EXAMPLES}`);
  const minutes = hour * 60 + minute;
  // A night runs into the next calendar day.
  const shift = Math.floor(minutes / 1440);
  const inDay = minutes - shift * 1440;
  return {
    kind: "schedule",
    days: [...new Set(days.map((day) => ((day + shift + 6) % 7) + 1))].sort(),
    time: `${pad(Math.floor(inDay / 60))}:${pad(inDay % 60)}`,
  };
}
