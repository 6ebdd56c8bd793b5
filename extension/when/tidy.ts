import { LONGEST_TEXT } from "./limits";
import { Refusal } from "./refusal";

/** Evens out width and spaces. It is not NFKC, which would turn "5²" into "52". */
export function tidy(text: string): string {
  if (text.length > LONGEST_TEXT) {
    throw new Refusal(`That is longer than ${LONGEST_TEXT} characters. Try “30m” or “11pm”.`);
  }
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/\s+/g, " ")
    .trim();
}

/** The user's own words, fit to show back to them in a terminal or a dialog. */
export function quote(text: string): string {
  return `“${text.replace(/[\p{Cc}\p{Cf}]/gu, "�")}”`;
}
