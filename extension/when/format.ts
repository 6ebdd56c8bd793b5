import { capitalize, listOf } from "../base/sentences";
import { DAY, HOUR, MINUTE, SECOND } from "../base/time";
import { clockAt, dateOf, dayOf, weekdayOf } from "./local-time";
import { hasPhrase, MONTHS, needsQuotes, WEEKDAYS } from "./vocabulary";
import { type Condition, type ConditionName, conditionsOf, type Repeat, type Takes, type When } from "./when";

// Intl is not used here: its first call takes longer than all the rest of a command's launch.
const NEAR_DAYS: Record<number, string> = { [-1]: "yesterday", 0: "today", 1: "tomorrow" };

export const pad = (value: number): string => String(value).padStart(2, "0");

/** "1 h 30 min", to the second. It parses back to the same delay. */
export function formatDelay(ms: number): string {
  const seconds = Math.max(0, Math.ceil(ms / SECOND));
  const parts = { h: Math.floor(seconds / 3600), min: Math.floor(seconds / 60) % 60, s: seconds % 60 };
  const needed = Object.entries(parts).filter(([, value]) => value > 0);
  return needed.map(([unit, value]) => `${value} ${unit}`).join(" ") || "0 s";
}

/** Like a delay, but without seconds until they matter. */
export function formatTimeLeft(ms: number): string {
  return formatDelay(ms > 10 * MINUTE ? Math.round(ms / MINUTE) * MINUTE : ms);
}

/** How long something has gone on, as roughly as a person would say it: "40 s", "12 min", "2 h 5 min" or "31 h". */
export function formatAge(ms: number): string {
  let unit = SECOND;
  if (ms >= MINUTE) unit = MINUTE;
  if (ms >= 10 * HOUR) unit = HOUR;
  return formatDelay(Math.floor(ms / unit) * unit);
}

/** "1 of 2 min", or "20 of 30 s". */
export function formatProgress(ms: number, wholeMs: number): string {
  const isInMinutes = wholeMs % MINUTE === 0 && wholeMs > MINUTE;
  const unit = isInMinutes ? MINUTE : SECOND;
  return `${Math.floor(ms / unit)} of ${Math.ceil(wholeMs / unit)} ${isInMinutes ? "min" : "s"}`;
}

/** "42", "12:30" or "1:12:30", for the middle of a ring. */
export function formatDigits(ms: number): string {
  const seconds = Math.max(0, Math.ceil(ms / SECOND));
  const minutes = Math.floor(seconds / 60);
  if (seconds < 60) return String(seconds);
  if (minutes < 60) return `${minutes}:${pad(seconds % 60)}`;
  return `${Math.floor(minutes / 60)}:${pad(minutes % 60)}:${pad(seconds % 60)}`;
}

/** "9:30 PM" or "21:30". */
export const formatTime = (at: number, hour12: boolean): string => formatClock(clockAt(at), hour12);

function formatClock({ hour, minute }: { hour: number; minute: number }, hour12: boolean): string {
  if (!hour12) return `${pad(hour)}:${pad(minute)}`;
  return `${hour % 12 || 12}:${pad(minute)} ${hour < 12 ? "AM" : "PM"}`;
}

/** Words that follow a verb, split so that another word can lead them: "at" and "11:00 PM", or "after" and "the backup". */
interface Phrase {
  lead?: string;
  rest: string;
}

const whole = ({ lead, rest }: Phrase): string => (lead ? `${lead} ${rest}` : rest);

function dayPhrase(at: number, now: number): Phrase {
  const day = dayOf(at);
  const ahead = day - dayOf(now);
  const near = NEAR_DAYS[ahead];
  if (near) return { rest: near };
  return { lead: "on", rest: Math.abs(ahead) < 7 ? nameOfWeekday(weekdayOf(day)) : formatDate(day) };
}

/** "today", "tomorrow", "on Friday", or for something a week or more away, "on Friday, January 15". */
export const formatDay = (at: number, now: number): string => whole(dayPhrase(at, now));

/** "Friday, January 15". */
export function formatDate(day: number): string {
  const [, month = 0, dayOfMonth] = dateOf(day).split("-").map(Number);
  return `${nameOfWeekday(weekdayOf(day))}, ${fullName(MONTHS[month - 1])} ${dayOfMonth}`;
}

const fullName = (spellings: string = ""): string => capitalize(spellings.split("|")[0] ?? "");
const nameOfWeekday = (weekday: number): string => fullName(WEEKDAYS[weekday - 1]);

interface MomentStyle {
  /** A word in the place of "at" or "on": "until". */
  lead?: string;
  omitsDay?: boolean;
}

/** "42m", "1h 5m" or "3d", for the menu bar. It is rounded up, so that it never shows nothing. */
export function formatShortly(ms: number): string {
  const minutes = Math.max(1, Math.ceil(ms / MINUTE));
  const hours = Math.floor(minutes / 60);
  if (ms > 2 * DAY) return `${Math.round(ms / DAY)}d`;
  return [hours && `${hours}h`, minutes % 60 && `${minutes % 60}m`].filter(Boolean).join(" ");
}

/** "tomorrow at 2:30 AM". */
export function formatMoment(at: number, now: number, hour12: boolean, { lead, omitsDay }: MomentStyle = {}): string {
  const time = formatTime(at, hour12);
  const day = dayPhrase(at, now);
  return omitsDay ? `${lead ?? "at"} ${time}` : `${whole({ ...day, lead: lead ?? day.lead })} at ${time}`;
}

/** A `when` in words that parse back to it. They name a day only if they have to, so that they suit a quicklink. */
export function formatWhen(when: When, hour12: boolean, now: number = Date.now(), takes: Takes = "when"): string {
  const isLength = takes === "how long";
  function time(at: number, lead?: string): string {
    const omitsDay = at - now <= (couldBeEvening(clockAt(at).hour, hour12) ? DAY / 2 : DAY);
    return formatMoment(at, now, hour12, { lead, omitsDay });
  }
  if (when.kind === "delay") return `${isLength ? "for" : "in"} ${formatDelay(when.ms)}`;
  if (when.kind === "now") return "now";
  if (when.kind === "schedule") return formatRepeat(when, hour12);
  if (when.kind === "time") return time(when.at, isLength ? "until" : undefined);
  const conditions = conditionsOf(when).toSorted((a, b) => placeOf(a) - placeOf(b));
  const parts = [formatConditions(conditions, takes)];
  const earliest = when.terms.find((term) => "kind" in term);
  if (earliest?.kind === "delay") parts.push(`after at least ${formatDelay(earliest.ms)}`);
  if (earliest?.kind === "time") parts.push(time(earliest.at, "not before"));
  if (when.latest) parts.push(`or ${formatWhen(when.latest, hour12, now)} at the latest`);
  return parts.join(", ");
}

/**
 * Some orders would be misread. In "10 min after done and Xcode quits" the delay is for both, and in "idle for 1 h and
 * 30 min after done" the two lengths are one.
 */
function placeOf({ name, quietMs }: Condition): number {
  if (name === "idle") return 2;
  return quietMs ? 1 : 0;
}

/** On a 24-hour clock, "10:30" has nothing to show that it is not 22:30. */
const couldBeEvening = (hour: number, hour12: boolean): boolean => !hour12 && hour >= 10 && hour <= 12;

/** A name is quoted if it would otherwise be read as something else. */
export const formatName = (name: string): string => (needsQuotes(name) ? `“${name}”` : name);

/** A kind of job is left out by its own word. */
const formatException = (name: string): string =>
  hasPhrase("playback|downloads|backup|disks|network", name) ? name : formatName(name);

/** `end` is what follows "until", where the rest has no verb. */
type ConditionPhrase = Phrase & { end?: string };

const finishing = ({ app }: { app: string }): Phrase => ({ lead: "when", rest: `${formatName(app)} finishes` });

const CONDITION_WORDS: { [Name in ConditionName]: (condition: Condition<Name>) => ConditionPhrase } = {
  done: ({ except = [] }) => ({
    lead: "when",
    rest: except.length > 0 ? `done except ${listOf(except.map(formatException))}` : "done",
  }),
  work: finishing,
  command: finishing,
  job: ({ app }) => (app === "call" ? { lead: "when", rest: "the call ends" } : finishing({ app })),
  agent: ({ app }) => ({ lead: "when", rest: `${app ? formatName(app) : "the agent"} finishes` }),
  process({ app, pid }) {
    if (pid === undefined) return { lead: "after", rest: `${formatName(app ?? "")} quits` };
    return { lead: "after", rest: app ? `${formatName(app)} (pid ${pid}) quits` : `pid ${pid} quits` };
  },
  wrapped: ({ commands }) => ({
    lead: "after",
    rest: `${commands.join(" and ")} ${commands.length > 1 ? "end" : "ends"}`,
  }),
  playback: ({ app }) => ({ lead: "when", rest: app ? `${formatName(app)} stops playing` : "playback stops" }),
  copy: () => ({ lead: "after", rest: "the copy", end: "the copy finishes" }),
  downloads: () => ({ lead: "after", rest: "downloads", end: "downloads finish" }),
  network: () => ({ lead: "when", rest: "the network is quiet" }),
  backup: () => ({ lead: "after", rest: "the backup", end: "the backup finishes" }),
  idle: ({ idleMs }) => ({ lead: "when", rest: `idle for ${formatDelay(idleMs)}` }),
  unplugged: () => ({ lead: "when", rest: "unplugged" }),
  forever: () => ({ lead: "when", rest: "you stop it" }),
  battery: ({ percent }) => ({ lead: "when", rest: `the battery is at ${percent}%` }),
};

function phraseOf<Name extends ConditionName>(condition: Condition<Name>): ConditionPhrase {
  const phrase = CONDITION_WORDS[condition.name](condition);
  return condition.quietMs ? { rest: `${formatDelay(condition.quietMs)} after ${phrase.rest}` } : phrase;
}

/** To follow a verb: "after Xcode quits". */
export const formatCondition = (condition: Condition): string => whole(phraseOf(condition));

/** "after the backup and after Xcode quits", or "until the backup finishes and Xcode quits". */
export function formatConditions(conditions: Condition[], takes: Takes = "when"): string {
  const phrases = conditions.map(phraseOf);
  if (takes === "when") return phrases.map(whole).join(" and ");
  return `until ${phrases.map(({ rest, end = rest }) => end).join(" and ")}`;
}

/** "every weekday at 11:00 PM", or "every day at 1:00 AM, once everything is done". */
export function formatRepeat({ days, time, untilDone, idleMs }: Omit<Repeat, "kind">, hour12: boolean): string {
  const waits = [];
  if (untilDone) waits.push("everything is done");
  if (idleMs) waits.push(`the Mac has been idle for ${formatDelay(idleMs)}`);
  const once = waits.length > 0 ? `, once ${listOf(waits)}` : "";
  // Midnight belongs to the evening before, for anyone who is awake to see it.
  if (time === "00:00") {
    const evenings = formatDays(days.map((day) => day - 1 || 7).sort());
    return `every ${evenings === "day" ? "" : `${evenings} `}night at midnight${once}`;
  }
  const [hour = 0, minute = 0] = time.split(":").map(Number);
  const clock = formatClock({ hour, minute }, hour12);
  const period = hour === 12 ? " in the afternoon" : " in the morning";
  return `every ${formatDays(days)} at ${clock}${couldBeEvening(hour, hour12) ? period : ""}${once}`;
}

function formatDays(days: number[]): string {
  const names = days.map(nameOfWeekday);
  return { "1234567": "day", "12345": "weekday" }[days.join("")] ?? listOf(names);
}
