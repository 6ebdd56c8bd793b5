// Phrases of every kind that the grammar has, and slips and mixes of them, for the properties to be tried on.
import fc from "fast-check";

const one = (list) => fc.constantFrom(...list.split("|"));
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? one(part) : part))).map((all) => all.join(""));

const number = one("1|2|5|7|11|12|15|20|23|24|30|45|90|130|400|1,5|0.5|.25|two|twenty-five|forty five");
const length = fc.oneof(
  joined(number, "s|m| m| min| mins.| minutes|-minute|h| hrs| hour|d"),
  joined("1|2|one ", "h| h| hour| hours", "| |, | and ", "5|30|45", "|m| min| minutes"),
  one(
    "an hour|half an hour|a half hour|half-hour|a quarter of an hour|three quarters of an hour|an hour and a half|" +
      "two and a half hours|1½ hours|1 1/2 h|½ an hour|2:45h|2:30 min|3m30|2 minutes and 30 seconds|1d 2h|0.5 of an hour",
  ),
);
const delay = joined(
  "||||in |after |for |+|now + |now plus ",
  fc.oneof(length, length, number, one("1:30|0:45|1:30:15")),
  "||||| from now| later",
);

const dial = fc.oneof(
  joined(
    "1|2|7|9|09|11|12|0|13|23|24|six|eleven",
    "||:00|:30|.15|30|h|h30|:30:15",
    "|||am|pm| PM| p.m.| a m|p| o'clock| o’clock pm",
  ),
  one("noon|midday|midnight|12 noon|12 midnight"),
  joined("half past |quarter to |a quarter past |ten to |20 minutes past ", "6|ten|12|11pm|midnight|noon"),
);
const clock = joined("||at |at |@", dial, "|||||| in the morning| in the evening| at night");
const day = one(
  "today|tonight|tomorrow|tmrw|this evening|tomorrow morning|tomorrow night|wed|on Wednesday|this thu|thu.|tuesday night|2027-01-13|on 2027-01-14",
);
const time = fc.oneof(
  clock,
  clock,
  joined(day, " |, ", clock),
  joined(clock, " |, ", day),
  joined("|at |on ", "2027-01-13", "T| ", "08:00|23:59:30|10:00:00.000", "|Z|+01:00|-0500| +02"),
);
const moment = fc.oneof(delay, time);

const ends = joined(
  "| is| are| has|'s",
  " ",
  "|all ",
  "done|over|finishes|finish|finished|completes|complete|ends|stops|stopped",
);
const doing = one("|||||| playing| downloading| copying| exporting| uploading| running| syncing");
const quits = joined("| is| has", " ", "quits|quit|exits|closed");
const name = one(
  'HandBrake|Google Chrome|x264|zoom.us|1Password|“Render”|"Cut and Paste"|Xcode.app|Daily|Café|steam_osx|the Finder|my app',
);
const thing = joined(
  "|||the |my |this |all |all the ",
  "downloads|download|backup|Time Machine|back-up|copy|file transfer|movie|music|episodes|playback|render|build|encoding|job|queue",
);
const quiet = joined(
  "the network|wi-fi|internet traffic|the disks|disk activity",
  " is quiet| goes idle| silent| finishes",
);
const subject = fc.oneof(
  one(
    "done|done|finished|all done|it's done|everything is finished|my Mac is done|it finishes|nothing is playing|it stops playing",
  ),
  thing,
  joined(thing, ends, doing),
  joined(name, ends, doing),
  joined(name, quits),
  joined("I quit |closing ", name),
  joined(
    fc.oneof(name, thing),
    " and |, | & ",
    fc.oneof(name, thing),
    " finish| are done| are both done| have finished| quit",
  ),
  one("Command and Conquer quits|pid 42|process #42 ends|quiet network|Finder is done"),
  quiet,
  joined(quiet, " for ", length),
  joined("|I'm |it has been |the Mac is ", "idle|inactive", " | for ", fc.oneof(length, number)),
  joined(length, " idle| of inactivity| of idle time"),
  joined(
    "|the |on ",
    "battery|battery level",
    "| is| drops to| is at or below| <=",
    " 10%| 15 percent| five| 20% or less",
  ),
  one("at 10% battery|below 15%"),
);
const condition = fc.oneof(
  joined("|when |when |after |once |if |as soon as ", subject),
  joined(length, " after ", subject),
);
const bound = joined("||||by |not before |after ", moment, "|||| at the latest");
const term = fc.oneof(condition, condition, bound);
const joint = one(" and | and |, | & |, and | or |, or ");
const wait = fc.oneof(condition, joined(term, joint, term), joined(term, joint, term, joint, term));

const days = one(
  "daily|every day|everyday|nightly|every night|each morning|evenings|weekdays|on weekends|weeknights|every weekday|Mondays|" +
    "every mon|every Mon-Thu|every fri to mon|every mon, wed and fri|Mondays & Fridays|every tue/thu|Friday nights|every sat night",
);
const repeat = joined(
  fc.oneof(joined(days, " |, ", clock), joined(clock, " |, ", days)),
  "|||| and done| when done|, and when everything is done| and idle 20m",
);

const newer = fc.oneof(
  joined(condition, " but not before |, max |, no later than | or by | except Slack or ", moment),
  joined(moment, " or | if |, when ", condition, "|, whichever comes first"),
  joined(days, " except sunday | but not weekends ", clock),
  joined("Jan 13 at |in about |around |my mac ", moment, "| please"),
  joined("after ", name),
);

const dressed = (text) => joined("|||| ", text, "|||||.|?|!");

export const phrase = dressed(fc.oneof(moment, moment, wait, wait, wait, repeat, newer));

/** A phrase with one word dropped, doubled or misspelled, or a stray one put in. */
export const slip = fc
  .tuple(
    phrase,
    fc.nat(),
    fc.constantFrom(
      () => "",
      (word) => `${word} ${word}`,
      (word) => word.slice(1),
      (word) => `${word} banana`,
    ),
  )
  .map(([text, place, change]) => {
    const words = text.split(" ");
    return words.with(place % words.length, change(words[place % words.length])).join(" ");
  });
