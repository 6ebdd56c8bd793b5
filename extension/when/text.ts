// What every part of the grammar needs in order to read the user's text, and to refuse it.
import { Refusal } from "../base/errors";

const LONGEST_TEXT = 200;
const LONGEST_QUOTE = 120;

/**
 * Evens out width, dashes, quotes and spaces, and drops what can't be seen. NFKC would turn "5²" into "52".
 */
export function evenOut(text: string): string {
  const spaced = text.replace(/\s+/g, " ");
  if (/^[ -~]*$/.test(spaced)) return spaced.trim();
  return spaced
    .normalize("NFC")
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u2010-\u2015\u2212\ufe58\ufe63]/g, "-")
    .replace(/[\u201c-\u201e\u00ab\u00bb]/g, '"')
    .replace(/[\u2018-\u201a\u02bc]/g, "'")
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/ +/g, " ")
    .trim();
}

/** A name without its case, its odd spaces or an ending of ".app". */
export function fold(name: string): string {
  const spaced = (/^[!-~]+( [!-~]+)*$/.test(name) ? name : evenOut(name.normalize("NFKC"))).toLowerCase();
  return spaced.replace(/\.app$/, "");
}

export function tidy(text: string): string {
  if (text.length > LONGEST_TEXT) throw new Refusal(`That is longer than ${LONGEST_TEXT} characters. Try “30m”.`);
  return evenOut(text);
}

/** The user's own words, fit to show back to them in a terminal or a dialog. */
export function quote(text: string): string {
  return `“${shorten(text, LONGEST_QUOTE).replace(/[\p{Cc}\p{Cf}]/gu, "�")}”`;
}

/** The start of the user's words in quotes, for an error that has to make sense in one short line. */
export const quoteBriefly = (text: string): string => quote(shorten(text, 24));

export function shorten(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most + 1 ? `${characters.slice(0, most).join("")}…` : text;
}
