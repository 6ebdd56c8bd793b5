import { tidy } from "../../when/tidy";
import type { Condition, Match } from "./condition";

/** The first that understands a text gets it. */
export const CONDITIONS: Condition[] = [];

export function findCondition(typed: string): (Match & { name: string }) | undefined {
  const [, leadIn, text = ""] = /^((?:when|after|once|as soon as) )?(.*)$/is.exec(tidy(typed)) ?? [];
  for (const { name, parse } of CONDITIONS) {
    const match = parse(text, Boolean(leadIn));
    if (match) return { name, ...match };
  }
}
