// Loose words, running names, advice and half-typed text, against the grammar alone. The cases are model-labelled.
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { completeFor, isUnfinished, readFor } from "../../../extension/when";
import { EXAMPLES, HOW_LONG } from "../../../extension/when/examples";
import { formatWhen } from "../../../extension/when/format";
import { keepsMeaning } from "../../../extension/when/misread";
import { phrase } from "./phrases";

// A Tuesday evening in Berlin.
const NOW = Date.parse("2027-01-12T19:40:00+01:00");
const RUNNING = [
  "Adobe After Effects 2025",
  "Before Your Eyes",
  "Music and More",
  "Until Dawn",
  "IDLE",
  "Slack",
  "claude",
];
const each = (table) => Object.entries(table).flatMap(([key, texts]) => texts.split("|").map((text) => [text, key]));

/** What it comes to in our own words, or its refusal. */
function read(takes, text, running = RUNNING) {
  try {
    return formatWhen(readFor(takes, text, running, NOW).when, true, NOW, takes).replaceAll("\u202f", " ");
  } catch (error) {
    return `Refused: ${error.message}`;
  }
}

test.each(
  each({
    "when “Adobe After Effects” finishes": "when Adobe After Effects finishes|after Adobe After Effects",
    "after “After Effects” quits": "when After Effects quits|after After Effects quits",
    "when done except “Adobe After Effects”": "when done except Adobe After Effects",
    "when done except “Adobe After Effects” and Slack, or at 2:00 AM at the latest":
      "when done except Adobe After Effects and Slack or 2am",
    "after “Before Your Eyes” quits": "when Before Your Eyes quits",
    "after “Music and More” quits": "when Music and More quits",
    "when done except “Until Dawn”": "when done except Until Dawn",
    "when done except “IDLE”": "when done except IDLE",
    "every day at 7:00 AM, once everything is done": "everyday 0700 after the render",
    "when idle for 20 min, after at least 30 min": "idle 20m and half an hour",
    "10 min after done, after at least 1 h 30 min": "after an hour and a half, 10m after done",
    "when idle for 10 min":
      "when idle|idle|when I leave|when I'm away|once I walk away|when no one is using it|when I go to bed|when I stop working",
    "when Dropbox finishes": "when Dropbox is synced|once Dropbox is up to date|when Dropbox has uploaded",
    "when claude finishes":
      "when claude is idle|when claude needs me|when claude is waiting for me|when claude asks a question",
    "5 min after Xcode finishes": "when Xcode is idle for 5m",
    "after downloads": "when the file is downloaded",
    "when unplugged": "when unplugged|when on battery|when the charger is unplugged|when I unplug the charger",
    "when the battery is at 10%": "when on battery 10%",
    "when playback stops": "at the end of this episode",
    "when done": "me when done|once all is quiet",
    "when done except Slack": "when done (except Slack)|when done but ignore Slack",
    "when done except playback and downloads": "when done except the movie and the download",
    "when unplugged and 10 min after done": "10m after done and unplugged",
    "30 min after Xcode quits and when idle for 1 h": "idle 1h and in 30m after Xcode quits",
    "in 1 h": "in another hour|one more hour",
    "at 5:50 AM": "10 to 6am",
  }),
)("“%s” is “%s”", (text, meaning) => {
  expect(read("when", text)).toBe(meaning);
});

test("a name that is not running gets no say in the grammar", () => {
  expect(read("when", "when done except Adobe After Effects", [])).toBe(
    "when done except Adobe and when Effects finishes",
  );
});

test.each(
  each({
    "until 7:00 AM": "overnight|all night|until morning|until the morning|through the night|until tomorrow morning",
    "for 1 h": "for another hour|another hour|for 60 more minutes|an hour more",
    "until downloads finish": "for the download|during the download",
    "until the call ends": "during the call",
    "until 12:00 AM": "all day|for the rest of the day|until the end of the day",
    "until you stop it": "on|forever",
    "until pid 50 quits": "while pid 50 runs",
    "until unplugged": "while plugged in|while connected to power",
    "until Slack quits, or in 2 h at the latest": "while Slack is open or 2h|as long as Slack runs, max 2h",
    "Refused: That can last for one thing, and have a latest time.": "while Slack is open and downloads",
    "Refused: “banana” is not understood there.": "while Slack is open banana",
    "Refused: “opn” is not understood. Did you mean “while Slack is open”?": "while Slack is opn",
    "Refused: “off” is not a delay. To stop a timer, run Cancel Timer.": "off",
    "until 5:50 AM": "until 10 to 6am|ten minutes to 6am",
    "Refused: A range of times is not supported. Give only its end.": "9 to 5|9-5|from 9am to 5pm|9am until 5pm",
  }),
)("keeping awake “%s” is “%s”", (text, meaning) => {
  expect(read("how long", text)).toBe(meaning);
});

test("keeping awake can last until a day next week", () => {
  expect(readFor("how long", "until Monday 9am", [], NOW).when.at).toBe(Date.parse("2027-01-18T09:00+01:00"));
});

test.each([
  ["how long", "overnight", "“overnight” is taken as until 7 in the morning."],
  ["how long", "all day", "“all day” is taken as until midnight."],
  ["when", "when I leave", "“I leave” is taken as idle for 10 min."],
  ["when", "idle 10m", undefined],
])("a default is shown: %s %s", (takes, text, assumed) => {
  expect(readFor(takes, text, [], NOW).assumed).toBe(assumed);
});

test.each(
  each({
    "A level of processor, memory or network use is not supported.":
      "when cpu is below 10%|when traffic is under 1 MB/s",
    "Counting episodes or songs is not supported: a timer sees only whether something is playing.":
      "after 2 episodes|after three more songs",
    "Monthly and yearly repeats are not supported. A schedule takes days of the week.": "on the 1st of each month 3am",
    "A range of times is not supported. Give only its end.": "9am to 5pm",
    "“sunday 3am” is more than 48 hours away.": "sunday 3am",
    "“banana” is not understood there.": "when ffmpeg is done banana",
    "“I” is not understood there.": "when I stop",
    "The longest delay is 48 hours.": "49h",
    "That has too many parts to work out. Say it more briefly.":
      "1h 5m after Xcode finishes and 1h 5m after the copy and 26h after playback stops and 1h 5m after Slack finishes and 1h 5m after the backup and 2h after done",
    "“tomorow” is not understood. Did you mean “tomorrow 7am”?": "tomorow 7am",
  }),
)("“%s” is refused with no more than: %s", (text, message) => {
  expect(read("when", text)).toBe(`Refused: ${message}`);
});

test("advice for keeping awake keeps the screen on", () => {
  expect(read("how long", "for 2 huors with the screen on")).toContain("“for 2 hours with the screen on”");
});

test.each([
  ["845", "at 8:45", true],
  ["30m 1h", "1 h 30 min", true],
  ["when ffmpeg finshes", "when ffmpeg finishes", true],
  ["when cpu is below 10%", "when below 10%", false],
  ["after 2 episodes", "after 2", false],
  ["49h", "48h", false],
  ["when not done", "when done", false],
])("whether “%s” keeps its meaning as “%s”", (text, spelling, keeps) => {
  expect(keepsMeaning(text, spelling)).toBe(keeps);
});

const ACTION = /^(sleep displays|sleep|restart|shut[ -]down|log[ -]out|lock[ -]screen|notify|keep[ -]awake) ([^-].*)/;
const inReadme = [...readFileSync("README.md", "utf8").matchAll(/`(?:power-commands )?([^`]+)`/g)]
  .map(([, code]) => ACTION.exec(code))
  .filter((found) => found && !found[2].includes("--"))
  .map(([, action, text]) => [action.startsWith("keep") ? "how long" : "when", text]);

test.each([
  ...inReadme,
  ...EXAMPLES.flatMap(({ examples }) => examples.map(([text]) => ["when", text])),
  ...HOW_LONG.map(([text]) => ["how long", text]),
  ...[
    "half an hour",
    "quarter past ten",
    "every day except sunday 11pm",
    "daily 07:00",
    "23:30",
    "1,5h",
    "when Adobe After Effects finishes",
  ].map((text) => ["when", text]),
  ...["overnight", "while plugged in", "for another hour"].map((text) => ["how long", text]),
])("each start of %s “%s” is a phrase, or unfinished", (takes, text) => {
  const starts = [...text].map((_, place) => text.slice(0, place + 1));
  const isCalm = (start) => !read(takes, start).startsWith("Refused") || isUnfinished(takes, start, RUNNING, NOW);
  expect(starts.filter((start) => !isCalm(start))).toEqual([]);
});

test.each(["banana", "49h", "when ffmpeg is done banana", "11pm EST", "when done", "when cpu is below 10%"])(
  "“%s” is not taken for half typed",
  (text) => expect(isUnfinished("when", text, RUNNING, NOW)).toBe(false),
);

test.each(["when", "how long"])(
  "every completion for %s can be typed back, and needs nothing that is not going on",
  (takes) => {
    const available = {
      conditions: [{ name: "done" }, { name: "work", app: "claude" }, { name: "process", app: "Slack" }],
    };
    let count = 0;
    const property = fc.property(phrase, fc.nat(), (text, place) => {
      for (const completion of completeFor(takes, text.slice(0, 1 + (place % 14)), available, NOW)) {
        count++;
        expect([completion, read(takes, completion)]).toEqual([
          completion,
          expect.not.stringMatching(/^Refused|downloads|backup|battery|HandBrake|Xcode/),
        ]);
      }
    });
    fc.assert(property, { seed: 20270112, numRuns: 30 * (process.env.MORE ?? 1) });
    expect(count).toBeGreaterThan(15);
  },
);
