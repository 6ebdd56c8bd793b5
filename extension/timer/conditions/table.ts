import { tidy } from "../../when/tidy";
import { backup } from "./backup";
import { battery } from "./battery";
import type { Condition, Match } from "./condition";
import { downloads } from "./downloads";
import { idle } from "./idle";
import { processQuits } from "./process";

/** The first that understands a text gets it. */
export const CONDITIONS: Condition[] = [downloads, backup, processQuits, idle, battery];

export function findCondition(typed: string): (Match & { name: string }) | undefined {
  const [, leadIn, text = ""] = /^((?:when|after|once|if|as soon as) )?(.*)$/is.exec(tidy(typed)) ?? [];
  for (const { name, parse } of CONDITIONS) {
    const match = parse(text, Boolean(leadIn));
    if (match) return { name, ...match };
  }
}
