// What can be waited for: "when done", "after Xcode quits", "idle 20m".
import { MINUTE } from "../../base/time";
import { formatDelay } from "../format";
import {
  afterName,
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
import * as words from "../vocabulary";
import type { Condition, ConditionName, PlainName } from "../when";
import { delay, delayAlone, whole } from "./delay";
import { name, nameWithJoint, placedName, runningName } from "./name";

/** "finishes", "has quit", "is done exporting". */
interface Verb {
  is: "finishes" | "stops" | "quits";
  /** What an "-ing" after it asks for. */
  doing?: PlainName;
  hasDoing?: boolean;
}

export const doing = lookUp(words.DOINGS.map(([phrases, name]) => [phrases, { name }] as const));
const result = lookUp(words.RESULTS.map(([phrases, name]) => [phrases, { name }] as const));
const all = optional("all|both");

/** `lead` is what comes between a subject and its verb: "is", "are all". */
function verbOf(lead: Rule<unknown>, finishes: string, stops: string, quits: string): Rule<Verb> {
  const ending = lookUp([
    [finishes, "finishes"],
    [stops, "stops"],
  ] as const);
  return either(
    means(sequence(lead, ending, optional(doing)), ([, is, doing]): Verb => ({
      is,
      doing: doing?.name,
      hasDoing: Boolean(doing),
    })),
    means(sequence(lead, quits), (): Verb => ({ is: "quits" })),
    means(sequence(lead, result), ([, { name }]): Verb => ({ is: "finishes", doing: name, hasDoing: true })),
  );
}

const ANY_FORM = [`${words.FINISHES}|${words.FINISH}`, "stops|stop|stopped", `${words.QUITS}|${words.QUIT}`] as const;
/** One name is never followed by "all finishes", so in "make all finishes" that word is part of the name. */
const allOfOne = notBefore("finishes|completes|ends|stops|quits|exits|closes", says("all|both"));
const verb = offering(
  verbOf(optional(either(sequence(afterName(says(words.IS)), all), allOfOne)), ...ANY_FORM),
  "finishes",
  "quits",
);
/** One verb for several subjects: "HandBrake and Compressor finish". */
const pluralVerb = either(
  verbOf(sequence("are|have", all), ...ANY_FORM),
  verbOf(all, words.FINISH, "stop", words.QUIT),
);
/** Things end, and only programs quit: "Music quits" is about the app. */
const ends = either(
  means(
    sequence(optional(words.IS), all, `${ANY_FORM[0]}|${ANY_FORM[1]}`, optional(doing)),
    ([, , , doing]) => doing?.name,
  ),
  means(sequence(words.IS, all, result), ([, , { name }]) => name),
);
const GOES = "is|are|goes|go|gets|falls|has been|'s";
const rests = either(sequence(GOES, words.AT_REST), says(words.NEEDS_ME));

const the = optional(words.THE);
interface Named {
  thing: words.Thing;
  /** As it was typed, if it had no "the" in front. */
  word?: string;
}

const nounOf = (things: words.Thing[]): Rule<words.Thing> =>
  means(lookUp(things.map((each) => [each.phrases, each] as const)), (thing, { input }) => {
    input.notes.isOneTrack ??= thing.isOneTrack;
    return thing;
  });
const noun = nounOf(words.THINGS);
const withArticle = means(sequence(words.THE, noun), ([, thing]): Named => ({ thing }));
export const thing = either(
  withArticle,
  means(noun, (thing, { text }): Named => ({ thing, word: text })),
);
/** With no verb, "Command" is more likely the start of a name. */
const sureThing = either(
  withArticle,
  means(nounOf(words.THINGS.filter(({ mayBeName }) => !mayBeName)), (thing): Named => ({ thing })),
);

export function waitForThing({ thing, word }: Named, doing?: PlainName): Condition {
  // Only playback is never part of other work.
  const name = (thing.followsVerb || (doing === "playback" && thing.name !== "done") ? doing : undefined) ?? thing.name;
  const mayBeName = thing.mayBeName && word ? { mayBeName: word } : {};
  if (name !== "done") return { name, ...mayBeName };
  const isWorkOnly = thing.makesSound ? undefined : true;
  return { name, isWorkOnly, isVague: thing.isEveryJob ? undefined : true, ...mayBeName };
}

function waitForProgram(app: string, { is, doing, hasDoing }: Verb = { is: "finishes" }): Condition {
  if (is === "quits") return { name: "process", app };
  if (doing === "playback") return { name: "playback", app };
  return { name: "work", app, ...(!hasDoing && { mayBePlayback: is }) };
}

export const exceptions = listed(
  either(
    runningName,
    means(thing, ({ thing }, { text }) => (["done", "copy", "agent"].includes(thing.name) ? text : thing.name)),
    means(sequence(the, words.DISKS), () => "disks"),
    means(sequence(the, words.NETWORK, optional("traffic")), () => "network"),
    placedName,
  ),
  says(words.AND),
);

/** "done", "it's done downloading" and "everything except Spotify is done". */
const done = either(
  means(
    sequence(optional(words.EVERYTHING), optional(words.IS), all, "done|finished|complete|completed", optional(doing)),
    ([, , , , doing]): Condition => ({ name: doing?.name ?? "done" }),
  ),
  means(sequence(words.EVERYTHING, ends), ([, doing]): Condition => ({ name: doing ?? "done" })),
  means(
    sequence(words.EVERYTHING, `${words.EXCEPT}|but`, exceptions, optional(words.IS), `${ANY_FORM[0]}`),
    ([, , except]): Condition => ({ name: "done", except }),
  ),
  lookUp<Condition>([
    ["completion|its done|its finished|nothing is running|nothing is going on", { name: "done" }],
    ["all is quiet|everything is quiet|things are quiet", { name: "done" }],
    ["nothing is playing", { name: "playback" }],
  ]),
);

const goesQuiet = sequence(optional(GOES), words.QUIET);
const traffic = either(
  means(sequence(the, words.DISKS), (): Condition => ({ name: "copy" })),
  means(sequence(the, words.NETWORK, optional("traffic|activity")), (): Condition => ({ name: "network" })),
);

const knownThing = either(
  offering(done, "done"),
  offering(
    either(
      means(sequence(thing, ends), ([thing, doing]) => waitForThing(thing, doing)),
      means(sureThing, (thing) => waitForThing(thing)),
    ),
    "downloads finish",
    "disks are quiet",
    "the backup finishes",
    "the copy finishes",
    "playback stops",
    "the network is quiet",
  ),
  means(sequence(traffic, goesQuiet, "for", delay), ([condition, , , quietMs]): Condition => ({
    ...condition,
    quietMs,
  })),
  means(sequence(traffic, either(goesQuiet, ends)), ([condition]) => condition),
  means(says("quiet network|idle network"), (): Condition => ({ name: "network" })),
);

/** For "when I leave". A shorter time could be someone reading. */
const USUAL_IDLE_MS = 10 * MINUTE;

const whoIsIdle = either(says(words.WHO_IS_IDLE), sequence(words.THE_MAC, optional("is|has been|'s|sits|is left")));
const idleState = either(
  sequence(optional(whoIsIdle), words.IDLE),
  says(words.NOBODY_USES_IT),
  sequence(words.THE_MAC, "isn't used|hasn't been used|has not been used"),
);

function idleAfter(length: Rule<number>): Rule<Condition> {
  const idleness = "idle|idle time|inactivity|away|being idle|no activity|no input|without input|without use";
  return means(sequence(length, optional("of"), idleness), ([idleMs]) => ({ name: "idle", idleMs }));
}

const idle = either(
  means(sequence(idleState, delay), ([, idleMs]): Condition => ({ name: "idle", idleMs })),
  idleAfter(delay),
  means(idleState, (_, stretch): Condition => {
    stretch.input.notes.assumed = `${quoteBriefly(stretch.text)} is taken as idle for ${formatDelay(USUAL_IDLE_MS)}.`;
    return { name: "idle", idleMs: USUAL_IDLE_MS };
  }),
);

const PERCENT = "%|percent|per cent";
const anyNumber = shaped(/^\d+([.,]\d+)?$/);
const level = offering(
  means(sequence(anyNumber, optional(PERCENT)), ([text]) => text),
  "10%",
);
const theBattery = sequence(optional("on"), optional("the|my"), "battery|battery level");
const falls = sequence(
  optional("is|drops|falls|gets|goes|reaches|hits"),
  optional("down"),
  optional("at|at or below|to|below|under|<|<=|≤"),
);

const battery = means(
  either(
    means(sequence(theBattery, falls, level, optional("or less|or below|or lower")), ([, , text]) => text),
    means(sequence(optional("at|below|under"), level, "battery"), ([, text]) => text),
    means(sequence("below|under", anyNumber, PERCENT), ([, text]) => text),
    means(sequence(theBattery, optional("is low|low")), () => ""),
  ),
  (text, stretch): Condition => {
    if (/^0*[1-9]\d?$/.test(text)) return { name: "battery", percent: Number(text) };
    throw stretch.refusal("Give a whole battery level from 1% to 99%.");
  },
);

const charger = sequence(optional("the|my"), "charger|power|power cable|power adapter");
const unplugged = means(
  either(
    sequence(optional(either(says(words.THE_MAC), charger)), optional("is|gets|'s"), "unplugged"),
    sequence(
      optional(words.THE_MAC),
      optional("is|'s|i'm|i am"),
      optional("running|runs"),
      "on battery|on battery power",
    ),
    sequence("i unplug", optional(either(says(words.THE_MAC), charger))),
  ),
  (): Condition => ({ name: "unplugged" }),
);

const pid = means(
  either(
    means(sequence("pid|process", optional("#"), whole, optional(verb)), ([, , text]) => text),
    // As a timer shows it.
    means(sequence(name, "(pid", whole, ")", optional(verb)), ([, , text]) => text),
  ),
  (text): Condition => ({ name: "process", pid: Number(text) }),
);

/** A condition that needs no "when" in front. */
const plainCondition = either(knownThing, pid, idle, unplugged, battery);

/** One of several names or things that share a verb, or have none. */
interface Subject {
  text: string;
  /** What it is, if it is known by a word. */
  named?: Named;
}

function subjectOf(name: Rule<string>): Rule<Subject> {
  return either(
    means(runningName, (text): Subject => ({ text })),
    means(thing, (named, { text }): Subject => ({ text, named })),
    means(name, (text): Subject => ({ text })),
  );
}

const subject = subjectOf(placedName);

const mayBeApp = ({ text, named }: Subject): boolean =>
  words.hasPhrase(words.APPS, text.toLowerCase()) || Boolean(named?.thing.mayBeName && named.word);

function waitForEach(all: Subject[], verb?: Verb): Condition[] {
  return all.map((each) => {
    // Only programs quit, as both do in "Music and Xcode quit". In "the backup and Xcode quit", the first has no verb.
    const quits = verb?.is === "quits" && (mayBeApp(each) || each === all.at(-1));
    return each.named && !quits ? waitForThing(each.named, verb?.doing) : waitForProgram(each.text, verb);
  });
}

const sharingVerb = (each: Rule<Subject>): Rule<Condition[]> =>
  means(
    sequence(optional("both"), each, words.AND, listed(each, says(words.AND)), pluralVerb),
    ([, first, , rest, verb]) => waitForEach([first, ...rest], verb),
  );

const forSoLong = means(sequence("for", delay), ([, ms]) => ms);
const runningProgram = means(sequence(runningName, afterName(verb)), ([app, verb]) => waitForProgram(app, verb));
const program = either(
  means(sequence(thing, "in|from", name, optional(verb)), ([{ thing }, , app, verb]) =>
    waitForProgram(thing.name === "agent" ? `agent in ${app}` : app, verb),
  ),
  means(sequence(name, afterName(verb)), ([app, verb]) => waitForProgram(app, verb)),
  means(sequence(subject, afterName(rests), optional(forSoLong)), ([{ text, named }, , quietMs]): Condition => ({
    ...(named ? waitForThing(named) : { name: "work", app: text }),
    ...(quietMs && { quietMs }),
  })),
  means(sequence("i quit|quitting|i close|closing", name), ([, app]): Condition => ({ name: "process", app })),
);

const one = (rule: Rule<Condition>): Rule<Condition[]> => means(rule, (condition) => [condition]);

/** What can follow "when". It is several conditions if they share a verb. */
export const condition = either(one(runningProgram), sharingVerb(subject), one(plainCondition), one(program));
export const conditionWithoutName = one(plainCondition);
export const thingAlone = one(means(thing, (named) => waitForThing(named)));

/** Only tried once an "and" has failed to join two terms: "Daily and Xcode finish", "Command and Conquer quits". */
export const withJoint = either(
  one(idleAfter(delayAlone)),
  sharingVerb(subjectOf(name)),
  one(means(sequence(nameWithJoint, verb), ([app, verb]) => waitForProgram(app, verb))),
);

/** Only after "after": "after ffmpeg", "after the backup and npm install". */
export const withoutVerb = means(listed(subject, says(words.AND)), (all) => waitForEach(all));

const WHY_NO_QUIET_TIME: Record<ConditionName, string | undefined> = {
  done: undefined,
  work: undefined,
  agent: undefined,
  command: undefined,
  job: undefined,
  process: undefined,
  wrapped: undefined,
  playback: undefined,
  copy: undefined,
  downloads: undefined,
  network: undefined,
  backup: undefined,
  idle: "Idle time has its own length.",
  battery: "A battery level takes no delay.",
  unplugged: "Unplugging takes no delay.",
  forever: "It has no end to wait after.",
};

export const takesQuietTime = ({ name }: Condition): boolean => !WHY_NO_QUIET_TIME[name];

export function withQuietTime(condition: Condition, quietMs: number, stretch: Stretch): Condition {
  const why = WHY_NO_QUIET_TIME[condition.name];
  if (why) throw stretch.refusal(why);
  return { ...condition, quietMs };
}
