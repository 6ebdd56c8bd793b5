import { quote, Refusal } from "./text";

/** An error is shown in one line of Alfred, and in a HUD. */
export const LONGEST_MESSAGE = 199;
const MOST_SPELLINGS = 2;

/** Whether a spelling would be accepted. */
export type Works = (spelling: string) => boolean;

/** A refusal whose spellings have not been tried yet. */
export class Misread extends Refusal {
  constructor(
    readonly why: string,
    readonly spellings: string[],
  ) {
    super(why);
  }
}

/** The refusal with those of its spellings that work. */
export function advise({ why, spellings }: Misread, works: Works): Refusal {
  const fitting: string[] = [];
  const message = (some: string[]): string => `${why} Try ${some.map(quote).join(" or ")}.`;
  for (const spelling of new Set(spellings)) {
    const isWanted = fitting.length < MOST_SPELLINGS && message([...fitting, spelling]).length <= LONGEST_MESSAGE;
    if (isWanted && canBeShown(spelling) && works(spelling)) fitting.push(spelling);
  }
  return new Refusal(message(fitting.length > 0 ? fitting : ["30m"]));
}

/** What is shown has to be what was tried. */
export const canBeShown = (spelling: string): boolean => spelling !== "" && quote(spelling) === `“${spelling}”`;
