// Conditions, joined to each other and to the times that bound them: "when done, but not before 11pm".
import { either, lookUp, means, offering, optional, repeated, type Rule, says, sequence, type Stretch } from "../rules";
import { quoteBriefly } from "../text";
import { AND, EXCEPT, hasPhrase, LEAD_IN } from "../vocabulary";
import { type Condition, type Conditions, instantOf, type Moment } from "../when";
import {
  condition,
  conditionWithoutName,
  exceptions,
  takesQuietTime,
  thingAlone,
  withJoint,
  withoutVerb,
  withQuietTime,
} from "./condition";
import { delay, length } from "./delay";
import { asDelay, asTime, deadline, moment } from "./moment";
import { time } from "./time";

type Side = "earliest" | "latest";

interface Waits {
  conditions: Condition[];
  hasLeadIn?: boolean;
}

interface Bound {
  moment: Moment;
  /** Without one, an "or" beside it makes it the latest time, and otherwise it is the earliest. */
  side?: Side;
  /** The moment as it was typed. */
  text: string;
}

type Item = Waits | Bound | { except: string[] } | { whichever: Side };
type Joined = Item & { isAfterOr?: boolean };

const led = (lead: string, rule: Rule<Condition[]>): Rule<Waits> =>
  means(sequence(lead, rule), ([said, conditions]) => ({ conditions, hasLeadIn: hasPhrase("when|after|once", said) }));
const unled = (rule: Rule<Condition[]>): Rule<Waits> => means(rule, (conditions) => ({ conditions }));

/** "10m after the network is quiet". */
const afterQuietTime = (rule: Rule<Condition[]>): Rule<Waits> =>
  means(sequence(delay, "after", rule), ([quietMs, , conditions], stretch) => ({
    conditions: conditions.map((each) => withQuietTime(each, quietMs, stretch)),
    hasLeadIn: true,
  }));

/** A name needs "when" or "after" in front, unless it follows another term. */
export const ledWaits = either(afterQuietTime(condition), led(LEAD_IN, condition), led("at the end of", thingAlone));
export const firstWaits = either(ledWaits, unled(conditionWithoutName));
export const laterWaits = either(ledWaits, unled(condition));
const unlikelyQuiet = afterQuietTime(either(withJoint, withoutVerb));
const unlikelyWaits = either(led(LEAD_IN, withJoint), led("after", withoutVerb));

const withText = (rule: Rule<Moment>): Rule<Bound> => means(rule, (moment, { text }) => ({ moment, text }));
const onSide = (side: Side, rule: Rule<Bound>): Rule<Bound> => means(rule, (bound) => ({ ...bound, side }));
const before = (lead: string, rule: Rule<Moment>): Rule<Bound> =>
  means(sequence(lead, withText(rule)), ([, bound]) => bound);
const behind = (rule: Rule<Bound>, tail: string): Rule<Bound> => means(sequence(rule, tail), ([bound]) => bound);

const BY = "by|before|no later than|not later than|at the latest|at the latest by|at latest|latest|until|till";
const NOT_BEFORE =
  "not before|no earlier than|not earlier than|no sooner than|not until|not till|at the earliest|only after";
/** "Max 3" could be hours as well as minutes, so these need a unit. */
const withUnit = either(asDelay(length), asTime(time));
const afterTime = before("after", asTime(time));

const latest = either(
  behind(
    either(before("by", deadline), withText(deadline), afterTime),
    "at the latest|at latest|latest|at the very latest",
  ),
  before(BY, deadline),
  before("max|maximum|at most|within|no more than|no longer than|for at most|after at most|in at most", withUnit),
  behind(
    withText(either(withUnit, asDelay(means(sequence("in|after", length), ([, ms]) => ms)))),
    "max|at most|at the most|tops",
  ),
);
const earliest = either(
  behind(withText(deadline), "at the earliest|at earliest|or later"),
  before(NOT_BEFORE, deadline),
  before("at least|after at least|in at least|not within", withUnit),
);

const namedBound = either(
  offering(onSide("latest", latest), "by 2am"),
  offering(onSide("earliest", earliest), "not before 11pm"),
);
/** "Not after 2am". It can't come first, where "after 2am or when done" already means the same. */
const notAfter = onSide("latest", before("not after", deadline));
const plainBound = either(offering(withText(moment), "2am"), afterTime);

const except = means(sequence(EXCEPT, exceptions), ([, except]) => ({ except }));
const whichever = means(
  sequence(
    "whichever|whatever",
    "comes|is|happens",
    lookUp<Side>([
      ["first|sooner|earlier|soonest", "latest"],
      ["last|later", "earliest"],
    ]),
  ),
  ([, , whichever]) => ({ whichever }),
);

const OR = "or|, or|or else|, otherwise|otherwise";
const anyItem = either(namedBound, notAfter, laterWaits, unlikelyQuiet, plainBound, unlikelyWaits);
/** The parts that need no "and" or "or" in front. */
const selfJoining = either(namedBound, notAfter, except, whichever, ledWaits, unlikelyQuiet, afterTime);

const SELF_JOINT = `${AND}|but|, but|but only|, but only|only`;

/** One item, but for "between", which is two. */
const nextItems = either(
  means(sequence(optional(SELF_JOINT), selfJoining), ([, item]): Joined[] => [item]),
  means(
    sequence(optional(SELF_JOINT), "between", withText(deadline), "and", withText(deadline)),
    ([, , from, , to]): Joined[] => [
      { ...from, side: "earliest" },
      { ...to, side: "latest" },
    ],
  ),
  means(sequence(AND, anyItem), ([, item]): Joined[] => [item]),
  means(sequence(offering(says(OR), "or 2am"), anyItem), ([, item]): Joined[] => [{ ...item, isAfterOr: true }]),
  // It comes last, or "and after an hour" would wait for a program of that name.
  means(sequence(optional(SELF_JOINT), unlikelyWaits), ([, item]): Joined[] => [item]),
);
const inBrackets = means(sequence("(", nextItems, ")"), ([, items]) => items);

const firstItem = either(firstWaits, namedBound, unlikelyQuiet, plainBound, unlikelyWaits);

const laterItems = repeated(either(nextItems, inBrackets));

const startingWith = (first: Rule<Item>): Rule<Conditions> =>
  means(sequence(first, laterItems), ([item, rest], stretch) => join([item, ...rest.flat()], stretch));

export const wait = startingWith(firstItem);

/** A condition that is worded in some other way, and all that can follow one. */
export const waitAfter = (rule: Rule<Condition>): Rule<Conditions> =>
  startingWith(means(rule, (condition) => ({ conditions: [condition] })));

const isWaits = (item: Joined): item is Joined & Waits => "conditions" in item;
const isBound = (item: Joined): item is Joined & Bound => "moment" in item;

function join(items: Joined[], stretch: Stretch): Conditions {
  const waits = withExceptions(withSharedQuietTime(items.filter(isWaits)), items, stretch);
  const bounds = items.filter(isBound);
  if (waits.size === 0 && bounds.length === 1) {
    throw stretch.refusal(`${quoteBriefly(stretch.text)} is not an exact time.`, `at ${bounds[0]?.text}`);
  }
  const sides = sidesOf(items, stretch);
  const [earliest, latest] = (["earliest", "latest"] as const).map((side) =>
    bounds.find((bound) => sides.get(bound) === side),
  );
  if (waits.size === 0 || bounds.some((bound) => bound !== earliest && bound !== latest)) {
    throw stretch.refusal("That is one time too many.");
  }
  const { now } = stretch.input;
  if (earliest && latest && instantOf(latest.moment, now) <= instantOf(earliest.moment, now)) {
    throw stretch.refusal(`${quoteBriefly(latest.text)} is the latest time, but it comes first.`);
  }
  const terms = items.flatMap((item): Conditions["terms"] =>
    item === earliest ? [earliest.moment] : (waits.get(item) ?? []),
  );
  return { kind: "condition", terms, latest: latest?.moment };
}

/** An "or" sets one time against all of the conditions, so that time has to be before them all, or after. */
function sidesOf(items: Joined[], stretch: Stretch): Map<Bound, Side> {
  const sides = new Map(items.filter(isBound).map((bound) => [bound as Bound, bound.side ?? "earliest"]));
  const whichever = items.find((item) => "whichever" in item)?.whichever;
  const ors = items.filter(({ isAfterOr }) => isAfterOr);
  const [or] = ors;
  if (!or && !whichever) return sides;

  const place = or ? items.indexOf(or) : items.findIndex(isBound);
  const isLast = !items.slice(place).some(isWaits);
  const isFirst = !items.slice(0, place).some(isWaits);
  const alternative = items[or && !isLast ? place - 1 : place];
  if (ors.length > 1 || !(isFirst || isLast) || !alternative || !isBound(alternative)) {
    throw stretch.refusal("“Or” only goes between the work and one time.");
  }
  const side = whichever ?? "latest";
  if ((alternative.side ?? side) !== side) {
    throw stretch.refusal("That could be the latest time or the earliest. Say only one.");
  }
  return sides.set(alternative, side);
}

/** In "10m after the backup and downloads", the delay is for both. */
function withSharedQuietTime(all: Waits[]): Map<Item, Condition[]> {
  const quietMs = all[0]?.conditions[0]?.quietMs;
  const share = (each: Condition): Condition => (quietMs && takesQuietTime(each) ? { quietMs, ...each } : each);
  return new Map(all.map((waits) => [waits, waits.hasLeadIn ? waits.conditions : waits.conditions.map(share)]));
}

function withExceptions(waits: Map<Item, Condition[]>, items: Item[], stretch: Stretch): Map<Item, Condition[]> {
  const names = items.filter((item) => "except" in item).flatMap(({ except }) => except);
  if (names.length === 0) return waits;
  if (![...waits.values()].flat().some(({ name }) => name === "done")) {
    throw stretch.refusal("Only “when done” can leave a job out.");
  }
  const leaveOut = (each: Condition): Condition =>
    each.name === "done" ? { ...each, mayBeName: undefined, except: [...(each.except ?? []), ...names] } : each;
  return new Map([...waits].map(([item, conditions]) => [item, conditions.map(leaveOut)]));
}
