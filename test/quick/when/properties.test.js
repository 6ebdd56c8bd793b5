import fc from "fast-check";
import { existsSync } from "node:fs";
import { orError, Refusal } from "../../../extension/base/errors";
import { parseWhen, readFor } from "../../../extension/when";
import { formatWhen } from "../../../extension/when/format";
import { recordOf, RELEASES } from "../../released/records";
import { phrase, slip } from "./phrases";

// Only the newest release keeps its parser, which was held against the earlier ones.
const [parserFile] = RELEASES.map((commit) => recordOf(commit, "parse-when.cjs")).filter(existsSync);
const released = require(parserFile);

const NOW = Date.parse("2027-01-12T19:40:00+01:00");
const seeded = (numRuns) => ({ seed: 20270112, numRuns: numRuns * (process.env.MORE ?? 1), endOnFailure: true });

const termOf = ({ name, app, amount, pid, idleMs, percent, quietMs, except, kind, ms, at }) => ({
  name,
  app,
  amount: amount ?? pid ?? idleMs ?? percent,
  quietMs,
  except,
  kind,
  ms,
  at,
});

/** What a `when` would make a timer do, as text. It gives nothing for a refusal. */
function meaningOf(text, parse = parseWhen) {
  let when;
  try {
    when = parse(text, NOW);
  } catch (error) {
    if (parse !== released.parseWhen && !(error instanceof Refusal)) throw error;
    return undefined;
  }
  if (when.kind !== "condition") return JSON.stringify(when, Object.keys(when).sort());
  const terms = when.terms.toSorted((a, b) => Number(Boolean(a.kind)) - Number(Boolean(b.kind)));
  return JSON.stringify([terms.map(termOf), when.latest && termOf(when.latest)]);
}

test("whatever the newest release accepted keeps its meaning", () => {
  const texts = fc.sample(fc.oneof(phrase, phrase, slip), seeded(2000));
  const readings = texts.map((text) => ({ text, before: meaningOf(text, released.parseWhen) }));
  const accepted = readings.filter(({ before }) => before).map((each) => ({ ...each, now: meaningOf(each.text) }));
  // The one correction: in "when make all finishes", it dropped a word of the name.
  const isSame = ({ before, now }) => before === now?.replace(/ (all|both)"/gi, '"') || before === now;
  expect(accepted.filter((each) => !isSame(each)).slice(0, 20)).toEqual([]);
  expect(accepted.length).toBeGreaterThan(650);
});

test.each(["when", "how long"])("the words that we show for a “%s” parse back to it, on either clock", (takes) => {
  const parse = (text) => readFor(takes, text, [], NOW).when;
  // Terms may be shown in another order than they were typed in.
  function parseSorted(text) {
    const when = parse(text);
    const keyOf = (term) => JSON.stringify(termOf(term));
    return when.terms ? { ...when, terms: when.terms.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b))) } : when;
  }
  const property = fc.property(phrase, fc.boolean(), (text, hour12) => {
    const meaning = meaningOf(text, parseSorted);
    // A time is shown to the minute, and a delay to the second.
    if (
      !meaning ||
      /"(ms|quietMs|amount)":\d+500\b|"(ms|quietMs|amount)":\d+[27]50\b/.test(meaning) ||
      /:\d\d:\d\d/.test(text)
    )
      return;
    const when = parse(text);
    const shown = formatWhen(when, hour12, NOW, takes);
    // Four terms that each have a delay can be too much to read, which is then said.
    if (when.terms?.length >= 4 && orError(() => parse(shown)).message?.includes("too many parts")) return;
    expect([shown, meaningOf(shown, parseSorted)]).toEqual([shown, meaning]);
  });
  fc.assert(property, seeded(400));
});

test("an error is short, says what is wrong in its first 100 characters, and suggests only what parses", () => {
  const property = fc.property(fc.oneof(phrase, slip, fc.string({ unit: "binary", maxLength: 90 })), (text) => {
    let message;
    try {
      const { other } = readFor("when", text, [], NOW);
      return void (other && expect(meaningOf(other.typed)).not.toBe(meaningOf(text)));
    } catch (error) {
      message = error.message;
    }
    const [cause, advice = ""] = message.split(/ (?:Try|Did you mean) (?=“)/);
    const spellings = [...advice.matchAll(/“(.*?)”(?= or “|[.?]$)/g)].map(([, spelling]) => spelling);
    expect([message, message.length < 200, [...cause].length <= 100]).toEqual([message, true, true]);
    expect([message, spellings.filter((spelling) => !meaningOf(spelling))]).toEqual([message, []]);
  });
  fc.assert(property, seeded(400));
});

test.each(["not ", "never ", "unless ", "except "])(
  "“%s” before a phrase never leaves its meaning as it was",
  (word) => {
    const property = fc.property(phrase, (text) => !meaningOf(text) || meaningOf(word + text) !== meaningOf(text));
    fc.assert(property, seeded(250));
  },
);

test("a stray word is never dropped", () => {
  const property = fc.property(phrase, fc.nat(), (text, place) => {
    const words = text.trim().split(" ");
    const withStray = words.toSpliced(place % words.length, 0, "banana").join(" ");
    return !meaningOf(text) || meaningOf(withStray) !== meaningOf(text);
  });
  fc.assert(property, seeded(400));
});
