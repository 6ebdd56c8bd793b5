// What only an action that goes on for a while can take: "forever", "while Zoom is open", "with the screen on".
import { HOUR } from "../../base/time";
import { onClock } from "../clock";
import { afterName, either, lookUp, means, offering, optional, type Rule, says, sequence } from "../rules";
import { quoteBriefly } from "../text";
import { THE, THE_MAC } from "../vocabulary";
import type { Condition, When } from "../when";
import { doing, thing, waitForThing } from "./condition";
import { delayAlone, whole } from "./delay";
import { name } from "./name";
import { waitAfter } from "./wait";

const forever = means(
  offering(
    says(
      "forever|for ever|on|indefinitely|always|permanently|until stopped|until canceled|until cancelled|until further notice|" +
        "until i stop it|until i stop|until you stop it|until i cancel|until i cancel it|until i say so|until i turn it off",
    ),
    "until I stop it",
  ),
  (): Condition => ({ name: "forever" }),
);

const IS = "is|are|'s|stays|remains";
const state = either(
  means(either(sequence(IS, optional("still"), "open|running|there"), says("runs|run")), () => "open"),
  means(either(sequence(IS, optional("still"), "busy|active|going on|going|on"), says("works|lasts")), () => "working"),
  lookUp([["plays", "playing"]]),
  means(sequence(IS, optional("still"), doing), ([, , { name }]) => (name === "playback" ? "playing" : "working")),
);

const pluggedIn = means(
  sequence(
    optional(THE_MAC),
    optional("is|'s|i'm|i am"),
    "plugged in|charging|on power|on ac|on ac power|on the charger|connected to power|connected to the charger",
  ),
  (): Condition => ({ name: "unplugged" }),
);
const call = means(
  sequence(optional("i'm in|i'm on|i am in|i am on|in|on"), optional(`${THE}|a`), "call|meeting", optional(state)),
  (): Condition => ({ name: "job", app: "call", jobKind: "call" }),
);
const known = means(sequence(thing, optional(state)), ([named]) => waitForThing(named));
const pid = means(sequence("pid|process", whole, optional(state)), ([, text]): Condition => ({
  name: "process",
  pid: Number(text),
}));
const program = means(sequence(name, afterName(offering(state, "is open", "runs"))), ([app, state]): Condition => {
  if (state === "open") return { name: "process", app };
  return state === "playing" ? { name: "playback", app } : { name: "work", app };
});

export const WHILE = says("while|whilst|as long as|so long as|for as long as");

const whileItLasts = either(
  means(sequence(WHILE, either(offering(pluggedIn, "plugged in"), call, known, pid, program)), ([, each]) => each),
  means(sequence("during|for|throughout|through", either(call, known)), ([, each]) => each),
);

/** A wait goes on until the last of its terms is over, and "while this and that" would end with the first. */
const withLatestTime = means(waitAfter(whileItLasts), (when, stretch): When => {
  if (when.terms.length > 1) throw stretch.refusal("That can last for one thing, and have a latest time.");
  return when;
});

/** Words that name no hour get the next time that the clock shows this one, and the user is told. */
function takenAsUntil(hour: number, inWords: string, phrases: Rule<unknown>): Rule<When> {
  return means(phrases, (_, { input, text }): When => {
    input.notes.assumed = `${quoteBriefly(text)} is taken as until ${inWords}.`;
    const times = [0, 1, 2].flatMap((ahead) => onClock(input.now, ahead, hour, 0));
    return { kind: "time", at: Math.min(...times.filter((at) => at > input.now)) };
  });
}

const overnight = either(
  says("overnight|over night|all night|all night long|tonight"),
  sequence("for|through|throughout|during", "the night|tonight|the whole night"),
  sequence("until|till|til", optional("the|tomorrow"), "morning"),
);
const allDay = either(
  says("today|for today|all day|all day long"),
  sequence(optional("for"), optional("the"), "rest of the day|rest of today|whole day"),
  sequence("until|till|til", optional("the"), "end of the day|end of day"),
);

/** "For the next hour" has no number. */
const forTheNext = means(
  sequence(optional("for"), "the next", either(delayAlone, lookUp([["hour", HOUR]]))),
  ([, , ms]): When => ({ kind: "delay", ms }),
);

export const lasting = either(
  forTheNext,
  takenAsUntil(7, "7 in the morning", overnight),
  takenAsUntil(0, "midnight", allDay),
  means(forever, (condition): When => ({ kind: "condition", terms: [condition] })),
  withLatestTime,
);

/** A wish for the screen to stay on, before or after the rest of a text. */
export const SCREEN_ON =
  /(^|,? )(and |with |keeping |and keep )?(the |my )?(screen|display|monitor)s? (on|awake)( too)?(,? |$)/i;

/** The usual ways to say that, for completing one. */
export const screenOnWords = says("with the screen on|with the display on|and keep the screen on|screen on");
