// What the Script Filters show. No row has a uid, which would let Alfred reorder them by habit.
import { readRunningNames } from "../activity/advice";
import { summarizeLeftOut } from "../activity/describe";
import { inTimeOrNone, readSuggestions } from "../activity/survey";
import { messageOf } from "../base/errors";
import { sentences } from "../base/sentences";
import { actsNow, describeReplaced, preview, questionFor } from "../guards/question";
import { otherReadingOf, remarksOn } from "../guards/typed";
import type { Action } from "../power/actions";
import { progressOf } from "../timer/describe";
import { askerFrom } from "../timer/own-processes";
import { askerOf, type Request } from "../timer/request";
import { jobsOf } from "../timer/timer";
import { completeFor, isUnfinished } from "../when";
import { ASSETS, requestFor } from "./preferences";

export interface AlfredItem {
  title: string;
  subtitle?: string;
  /** Whether Return does anything. */
  valid: boolean;
  /** What the next script gets as its argument. */
  arg?: string;
  /** What Tab types, and Return too on a row that is not valid. */
  autocomplete?: string;
  icon?: { path: string };
}

/** Marks a row with the query that it is drawn for. */
export function drawnFor(query: string, row: AlfredItem): AlfredItem {
  return row.arg === undefined ? row : { ...row, arg: `row ${Buffer.from(query).toString("base64")} ${row.arg}` };
}

/** What a row or a hotkey asks for. It throws for a row whose query is not the last that run.sh recorded. */
export function orderIn(argument: string, recorded: string = ""): string {
  const [, query, order = argument] = /^row (\S*) (.*)$/s.exec(argument) ?? [];
  if (query !== undefined && `=${Buffer.from(query, "base64")}`.trim() !== recorded.trim()) {
    throw new Error("That row was for what you had typed before, so nothing was done. Try again.");
  }
  return order;
}

export const refused = (error: unknown, title: string = "Not Understood"): AlfredItem => ({
  title,
  subtitle: messageOf(error),
  valid: false,
});

export async function actionRows(action: Action, query: string): Promise<AlfredItem[]> {
  const icon = { path: `assets/${action.id}.png` };
  let request: Request | undefined;
  try {
    request = await requestFor(action, query);
    const facts = await preview(request, { ...askerOf(request), cannotWait: true });
    // A second reading has a row of its own.
    const likeliest = { ...request, other: undefined };
    const question = questionFor(likeliest, facts);
    const waitsFor = sentences(progressOf(facts), summarizeLeftOut(jobsOf(facts)));
    const news = sentences(
      ...remarksOn(likeliest, facts.hour12 ?? true, facts),
      waitsFor,
      facts.caveat,
      describeReplaced(question),
    );
    const rows: AlfredItem[] = [
      {
        title: question.subject,
        subtitle: news ?? question.details[0],
        valid: true,
        arg: actsNow(request) ? "now" : query,
        icon,
      },
    ];
    const other = otherReadingOf(request, facts.hour12 ?? true);
    if (other) {
      rows.push({
        title: `${action.verb} ${other.words}`,
        subtitle: "If you meant that instead",
        valid: true,
        arg: other.typed,
        icon,
      });
    }
    return rows;
  } catch (error) {
    const asker = { ...askerFrom(ASSETS), cannotWait: true };
    const [running, ...suggestions] = await Promise.all([
      readRunningNames(asker),
      ...readSuggestions(asker).map(inTimeOrNone),
    ]);
    const conditions = suggestions.flat().map(({ condition }) => condition);
    const completions = completeFor(action.takes, query, { conditions }).map((when): AlfredItem => ({
      title: `${action.verb} ${when}`,
      subtitle: "Press Tab to fill this in",
      valid: false,
      autocomplete: when,
      icon,
    }));
    const reason = request ? refused(error, "That Can’t Be Set") : refused(error);
    if (!isUnfinished(action.takes, query, running)) return [reason, ...completions];
    // With no row at all, Alfred would offer to search the web.
    return completions.length > 0
      ? completions
      : [{ title: `${action.verb} ${query}…`, subtitle: "Keep typing", valid: false, icon }];
  }
}
