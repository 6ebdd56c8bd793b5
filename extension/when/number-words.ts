const SMALL = (
  "one two three four five six seven eight nine ten eleven twelve " +
  "thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
).split(" ");
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");

const NUMBER = new RegExp(
  `\\b(?:(${TENS.join("|")})(?:[ -](${SMALL.slice(0, 9).join("|")}))?|(${SMALL.join("|")}))\\b`,
  "g",
);

/** Rewrites "forty-five" as "45", from one to ninety-nine. */
export function wordsToDigits(text: string): string {
  return text.replace(NUMBER, (_, tens = "", ones = "", small = "") =>
    String((tens ? (TENS.indexOf(tens) + 2) * 10 : 0) + SMALL.indexOf(ones || small) + 1),
  );
}
