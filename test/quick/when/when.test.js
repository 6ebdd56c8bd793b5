import fc from "fast-check";
import { Refusal } from "../../../extension/base/errors";
import { completeFor, parseWhen, readFor } from "../../../extension/when";
import { formatDelay, formatMoment, formatTime } from "../../../extension/when/format";

// A Tuesday evening in Berlin. The cases are model-labelled.
const NOW = Date.parse("2027-01-12T19:40:00+01:00");
const SEEDED = { seed: 20270112, numRuns: 1500 };
const each = (table) => Object.entries(table).flatMap(([key, texts]) => texts.split("|").map((text) => [text, key]));

function refusalOf(text, now = NOW) {
  try {
    parseWhen(text, now);
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

test.each(["", "  ", "now", "NOW", "right now"])("“%s” is now", (text) => {
  expect(parseWhen(text, NOW)).toEqual({ kind: "now" });
});

test.each(
  each({
    45: "45s|45 sec|45 Seconds|in 45 secs|0,75m|forty-five seconds",
    150: "2m30|2 min 30 s|2.5m|2:30 min|two and a half minutes",
    900: "15|+15|+ 15m|15 mins|in 15|a quarter of an hour|.25h| 15  MIN |１５ｍ|15 minutes from now|after 15m|in about 15 minutes|15 mins please|my mac in 15 minutes|please, in 15m|1\u200b5m|15m…|“15m”|'15 min'|in 15 minutes’ time|wait 15m|15m or so|in roughly 15",
    1800: "half an hour|half hour|0.5h|½ hour|1/2 an hour|30 min.",
    3600: "1h|an hour|one hour|1 hr|60",
    5400: "90|1h30|1h30m|1 h 30 min|1,5h|1.5 hours|in 1:30|1:30h|1 hour and 30 minutes|an hour and a half|1h, 30m|1 1/2 hours|1½ hours|1 ½h|now + 90 minutes|now+1h30|90 minutes!",
    7200: "in a couple of hours|a couple hours|two hours from now|an hour and 60 minutes",
    21600: "360|6h",
    24000: "in 400|400m",
    172800: "48h|2d|2 days|1d 24h",
  }),
)("“%s” is a delay of %s s", (text, seconds) => {
  expect(parseWhen(text, NOW)).toEqual({ kind: "delay", ms: seconds * 1000 });
});

test.each(
  each({
    "12T22:00":
      "10pm|10 P.M.|22:00|at 10|at 22|at 22h|tonight at 10|10 tonight|10 o'clock|@10pm|today 10pm|tue 10pm|10pm on Tuesday|2027-01-12T22:00|2027-01-12 22:00:00|2027-01-12T21:00:00.000Z|2027-01-12T16:00-05:00|2027-01-12 at 10pm|10pm?|around 10pm|around 10|10pm-ish|at about ten|an hour before 11pm|Jan 12 at 10pm|my Mac at 10",
    "12T22:15":
      "10:15|10:15\u202fPM|10.15 pm|1015pm|at 2215|at 22h15|this evening at 10:15|quarter past ten pm|15 past 10",
    "13T00:00": "midnight|12am|24:00|0:00|tonight at 12",
    "13T02:00": "2am|tonight at 2|Tuesday night at 2|wed 2am|02:00|at 2",
    "12T22:30":
      "half past ten pm|half past 10|at ten thirty p.m.|10 30 pm|90 minutes before midnight|30 min after 10pm",
    "13T05:45": "quarter to six am|a quarter to 6 in the morning",
    "14T18:00":
      "thu 6pm|this Thursday at 18:00|Jan 14 at 6pm|14 January 18:00|6pm on the 14th|Thu, Jan. 14th, 2027 at 6pm|the day after tomorrow at 6pm",
    "13T08:45": "08:45|tomorrow 8:45|8:45 am tomorrow|tomorrow morning at 8:45",
    "13T12:00": "noon|12pm|tomorrow at noon",
    "13T19:40": "19:40|7:40pm",
  }),
)("“%s” is January %s", (text, at) => {
  expect(parseWhen(text, NOW)).toEqual({ kind: "time", at: Date.parse(`2027-01-${at}+01:00`) });
});

test.each([
  ["a time that is skipped comes just after the gap", "2027-03-27T22:00+01:00", "02:15", "2027-03-28T03:15+02:00"],
  ["a time that comes twice is the first", "2027-10-30T22:00+02:00", "02:15", "2027-10-31T02:15+02:00"],
  ["or the second, once the first has passed", "2027-10-31T02:30+02:00", "02:15", "2027-10-31T02:15+01:00"],
  ["a later time is by the new clock", "2027-10-30T22:00+02:00", "5am", "2027-10-31T05:00+01:00"],
])("when the clocks change, %s", (_, now, text, at) => {
  expect(parseWhen(text, Date.parse(now)).at).toBe(Date.parse(at));
});

test.each(
  each({
    "no delay.": "0|0m|0h 0m",
    "can’t be negative": "-10m|in -1h",
    "a delay or a time of day. Try “7.15h”": "7.15",
    "Try “845m” or “at 8:45”": "845",
    "Those two numbers": "2 15",
    "each unit once": "5m 5m|30m 1h",
    "thousands or a decimal": "2,500 s|1.000s",
    "unit other than": "20ms|3 weeks|2 months",
    "48 hours": "48h 1s|3 days|99999|fri 6pm|tue 6pm|Jan 20 at 6pm|2027-02-01T10:00",
    "no such time": "24:30|14pm|9:75|0am|2027-02-30 10:00|quarter to twelve pm",
    "needs a time of day": "tomorrow|Jan 13 2027|tonight|friday|2027-01-13|weekdays|every monday|every night and done",
    "already passed": "today 6pm|this morning at 9|2027-01-12T10:30",
    "time zone": "10pm PST|22:00 UTC",
    "is not a delay": 'cancel 10m|--help|2e2|0x10|5²|soon|10m;|?|.|please|\u200b|""',
    "is unfinished": "my mac|when d|every|when ffmpeg",
    "A bare number is minutes, and that is more than 48 hours. Try “3600s”": "3600",
    "Cancel Timer": "cancel|-c",
    "waking the Mac": "until 7am",
    "one time": "1am and 2am|when done or 1am or 2am|when done, by 1am, by 2am",
    "the latest time or the earliest":
      "when done or not before 2am|not before 2am or when done|when done or 2am at the earliest",
    "“not” can’t be used": "not 11pm|when not done|when ffmpeg is not done|when not idle for 20m",
    "“unless” can’t be used": "11pm unless done|when done unless ffmpeg finishes",
    "to charge is not supported": "battery above 80%",
    "Did you mean “downloads”?": "downlaods",
    "Did you mean “when ffmpeg finishes”?": "when ffmpeg finshes",
    "Try “every mon-fri 6pm”": "mon-fri 6pm",
    "--if-ok": "when tests pass|if the build succeeds|after make succeeds|when the tests have passed",
    "is not something that a timer can wait for.": "when ffmpeg starts|when ffmpeg crashes",
    "“unexpectedly” is not understood there.": "when Xcode quits unexpectedly",
    "“banana” is not understood there.":
      "when ffmpeg finishes or 2am banana|when done banana|when ffmpeg is done banana",
    "Only “when done”": "after downloads except Slack",
    "no day at all": "weekends at 9am except sat and sun",
    "another day of the week": "fri Jan 14 at 6pm",
    "which day of the week": "weekly at 3am",
    "“Or” only goes between": "when done or downloads",
    "comes first": "3am and done or 2am",
    "has its own length": "10m after idle 20m",
    "a date in either order": "3/4|1/13 9am",
    "morning or evening": "every day at 9|weekdays 9:30|Mondays at 12|every night at 5",
    "Intervals and monthly repeats are not supported": "every 2 hours|every other day at 9pm|hourly|every 30m",
    "for nothing else": "weekdays 11pm and after downloads|every night at 1 and battery 10%|daily 07:00 or when done",
    "once or each week": "mon-fri 11pm|mon, wed 6pm",
    "some days and one time": "daily 7am and 7pm",
    "“tomorrow” is not understood": "every day tomorrow 7am",
    "200 characters": "1".repeat(201),
  }),
)("“%s” is refused: %s", (text, cause) => {
  expect(refusalOf(text)).toContain(cause);
});

test.each(
  each({
    "12345 23:00":
      "weekdays 11pm|11pm on weekdays|every weekday at 23:00|Every Mon-Fri 11 PM.|weeknights at 11|every monday to friday 11pm|every workday at 11pm|daily at 11pm except weekends|every Mon—Fri 11pm|every day 11pm but not on Sat and Sun|weekdays 11pm please",
    "1234567 01:00": "every night at 1|nightly 1am|at 1am every day|everyday 01:00",
    "1234567 01:00 done": "every night at 1 and done|daily 1am when done|when done and every night at 1",
    "1234567 07:00": "daily 07:00|every morning at 7|7am daily|mornings at seven",
    "1 04:00": "Mondays 4am|every mon 4 am",
    "135 18:30":
      "every mon, wed and fri at 6:30 pm|half past six pm every Fri/Mon/Wed|Mondays, Wednesdays & Fridays 18:30",
    "123456 23:00": "every day except sunday 11pm|11pm every day other than Sundays",
    "7 03:00": "weekly on sunday at 3am|sunday at 3am every week",
    "1234 22:00": "every Mon-Thu 22:00",
    "1567 22:00": "every fri-mon 10pm",
    "67 12:00": "weekends at noon|every weekend at 12pm",
    "6 00:00": "Fridays at midnight|every friday night at 12",
    "6 01:00": "Friday nights at 1|every Friday night at 1am|Fridays at 1 at night",
    "1 00:00": "Sundays at midnight",
    "5 01:00": "Fridays at 1am",
    "5 23:45": "Fridays at quarter to midnight",
  }),
)("“%s” repeats: %s", (text, expected) => {
  const { kind, days, time, untilDone } = parseWhen(text, NOW);
  expect(kind).toBe("schedule");
  expect(`${days.join("")} ${time}${untilDone ? " done" : ""}`).toEqual(expected);
});

const termsOf = ({ terms, latest }) =>
  terms
    .map(({ name, kind, app, except, quietMs }) =>
      [name ?? kind, app, except?.join(), quietMs && quietMs / 60_000].filter(Boolean).join(":"),
    )
    .join(" ") + (latest ? " or" : "");

test.each(
  each({
    done: "when done|done|When it's done|once everything is finished|when the render completes|after encode|when the queue is complete|when the video finishes exporting|when the podcast is done uploading|when it's done uploading|when the tests finish|when my script finishes|on completion|when the call ends|when the download finishes installing",
    "work:HandBrake":
      "when HandBrake finishes|when HandBrake is done|after HandBrake has finished encoding|once “HandBrake.app” completes",
    "process:Daily": "after Daily quits",
    "work:ffmpeg": "after ffmpeg|when ffmpeg finishes its work",
    "work:claude": "when claude finishes its turn",
    "work:npm install": "after npm install",
    "work:Blender": "when the render in Blender finishes|when Blender finishes downloading",
    agent: "when the agent is done|once my coding agent finishes",
    "done:Slack":
      "when done except Slack|when everything except Slack is done|when everything but Slack finishes|when done, ignoring “Slack”",
    "done:Slack,playback or":
      "when done except Slack and the music or 2am|when done or 2am, except for Slack, playback",
    "work:Render": "when “Render” finishes",
    "process:Music": "after Music quits|when Music is closed",
    "process:Command and Conquer": "after Command and Conquer quits",
    playback:
      "when music stops|when the movie ends|when playlist ends|after this episode|when playback stops|when nothing is playing",
    "playback:VLC": "when VLC stops playing",
    copy: "when the album is done copying|after the copy|when Finder is done|when copying finishes|when the disks are quiet",
    network: "when the network is quiet|when network is idle|once the internet goes quiet",
    "network:10": "10m after the network is quiet|when the network is quiet for 10 minutes",
    downloads:
      "when the movie finishes downloading|when done downloading|when the file has finished downloading|after the download is complete?|on downloads done",
    idle: "when I'm away for 10 minutes|if not used for 30 min|if I don’t use it for an hour|after 10 minutes away|after 30 minutes of inactivity.|idle 1 hour and 15 minutes|when it is idle for an hour and a half",
    battery: "below 15%|battery at or below 10%|battery 10% or less",
    "backup downloads":
      "after the backup and downloads|when the backup and my downloads are both done|after backup, downloads",
    "backup:5 downloads:5": "5m after the backup and downloads",
    "work:HandBrake work:Compressor":
      "when HandBrake and Compressor finish|when HandBrake is done and Compressor is done",
    "process:Xcode process:Music": "when Xcode and Music quit|after Xcode & Music have closed",
    "process:Music process:Photos process:Xcode": "when Music, Photos and Xcode quit",
    "process:Xcode backup process:Slack": "when Xcode, the backup and Slack quit",
    "work:Daily work:Xcode": "when Daily and Xcode have finished",
    "done delay":
      "when done and after an hour|when done, after half an hour|when done and after a quarter of an hour|when done and after two hours",
    "done work:ffmpeg": "when done and after ffmpeg|when done, but only after ffmpeg",
    "work:WeChat work:Acrobat or": "when WeChat and Acrobat are done or 2am",
    "time done": "11pm and done|after 11pm and when done|tomorrow, 7am and done",
    "delay done": "1 hour and 15 minutes and done",
    "done or": "when done or 2am|when done, or by 2 am|when done or in 3h at the latest",
    "time backup done or": "11pm and backup and done or 2am",
  }),
)("“%s” waits for: %s", (text, terms) => {
  expect(termsOf(parseWhen(text, NOW))).toBe(terms);
});

const clockOf = (moment) => (moment?.kind === "time" ? formatTime(moment.at, false) : moment && formatDelay(moment.ms));

test.each(
  each({
    "- 02:00":
      "when done, 2am at the latest|when done and by 2am|when done but no later than 2|by 2am or when done|2am or when done|when done (2am at the latest)|when done and 2am, whichever comes first|when done, before 2am",
    "- 23:00": "when done or by 11|when done or 11 at the latest|when done, by eleven|when done or by 23h00",
    "- 2 h":
      "in 2h or when done|when done or in 2h, whichever comes first|when done, max 2h|when done within 2 hours|when done or by 2h|when done, 2 hours at most",
    "23:00 -":
      "when done, not before 11|when done but not before 11pm|11pm if done|when done or 11pm, whichever is later|not until 11 and done|when done, 11 at the earliest",
    "23:00 02:00":
      "when done or 2am, but not before 11pm|not before 11pm and by 2am when done|when done, between 11pm and 2am",
  }),
)("“%s” has these earliest and latest times: %s", (text, bounds) => {
  const { terms, latest } = parseWhen(text, NOW);
  expect([terms.find(({ kind }) => kind), latest].map((moment) => clockOf(moment) ?? "-").join(" ")).toBe(bounds);
});

test.each([
  ["11", "at 11"],
  ["after 11", "at 11"],
  ["22h30", "at 22h30"],
  ["0:45", "in 0:45"],
  ["when done or seven", "when done or at 7"],
  ["11 and done", "at 11 and done"],
  ["tomorrow at 1", "tomorrow at 1pm"],
  ["this wed at 6:30", "this wed at 6:30pm"],
  ["at six tomorrow", "at six pm tomorrow"],
  ["when done or tomorrow at 1", "when done or tomorrow at 1pm"],
  ["tomorrow at 1am", undefined],
  ["tomorrow at 01:00", undefined],
  ["tomorrow morning at 6", undefined],
  ["20", undefined],
  ["in 11", undefined],
  ["when done or by 11", undefined],
  ["idle 11", undefined],
])("the second reading of “%s” is %j", (text, other) => {
  expect(readFor("when", text, [], NOW).other?.typed).toBe(other);
});

test.each([
  ["when d", ["when done", "when downloads finish"]],
  ["when cop", ["when copy finishes"]],
  ["when h", ["when HandBrake finishes"]],
  ["once handb", ["once HandBrake finishes"]],
  ["when done o", ["when done or 2am"]],
  ["when done except", ["when done except HandBrake"]],
  ["week", ["weekdays at 11pm", "weekends at 11pm"]],
  ["tom", ["tomorrow at 11pm"]],
  ["idle", ["idle 20 min"]],
])("“%s” can go on to be %j", (text, completions) => {
  const conditions = [{ name: "work", app: "HandBrake" }, { name: "done" }, { name: "downloads" }];
  expect(completeFor("when", text, { conditions }).slice(0, completions.length)).toEqual(completions);
});

const WORDS = "in at h m s min pm am tomorrow tonight today noon and a half : . , + - 0 1 2 9 12 24 30 59 61 930".split(
  " ",
);
const nearMisses = fc.array(fc.constantFrom(...WORDS, " ", " ", " "), { maxLength: 8 }).map((words) => words.join(""));
const instants = fc.integer({ min: Date.parse("2027-01-01"), max: Date.parse("2028-01-01") });

test("any text is refused, or gives a moment within the next 48 hours", () => {
  fc.assert(
    fc.property(fc.oneof(nearMisses, fc.string({ unit: "binary" })), instants, (text, now) => {
      if (refusalOf(text, now)) return true;
      const when = parseWhen(text, now);
      const ahead = when.ms ?? when.at - now;
      return when.kind === "now" ? text.trim() === "" : ahead > 0 && ahead <= 48 * 3_600_000;
    }),
    SEEDED,
  );
});

test("what we print for a delay parses back to it", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 48 * 3600 }), (s) => parseWhen(formatDelay(s * 1000), NOW).ms === s * 1000),
    SEEDED,
  );
});

test("what we print for a time parses back to it, on either clock", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1440 }), fc.boolean(), (minutes, hour12) => {
      const at = NOW + minutes * 60_000;
      const printed = hour12 ? formatMoment(at, NOW, true) : formatTime(at, false);
      // A bare "10:30" is the next one, morning or evening.
      return /^1[0-2]:\d\d$/.test(printed) || parseWhen(printed, NOW).at === at;
    }),
    SEEDED,
  );
});
