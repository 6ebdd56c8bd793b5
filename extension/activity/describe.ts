// Lists of jobs in words, for as much room as there is.
import { listOf } from "../base/sentences";
import { isWaitedFor, type ListedJob } from "./job";

const NAMES_IN_A_LINE = 4;
/** More would push a dialog's buttons off a small screen. */
export const LINES_IN_A_DIALOG = 8;

/** Plain text. */
export interface JobList {
  heading: string;
  lines: string[];
}

/** "a, b and c", or "a, b, c, d and 2 more". */
export function someOf(names: string[], most: number = NAMES_IN_A_LINE): string {
  return listOf(names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names);
}

/** "a is", or "a, b and c are". */
export const someAre = (names: string[]): string => `${someOf(names, 3)} ${names.length === 1 ? "is" : "are"}`;

/** A job's owner in the middle of a sentence: "the backup", but "The Unarchiver". */
function inSentence({ who, name }: ListedJob): string {
  return who.startsWith(name) ? who : who.charAt(0).toLowerCase() + who.slice(1);
}

/** One job's own sentence, or the names of several. */
export function summarizeJobs(jobs: ListedJob[]): string | undefined {
  return jobs.length > 1 ? `Waiting for ${someOf(jobs.map(inSentence))}.` : jobs[0]?.text;
}

/** "HandBrake and the backup were still going on." */
export function summarizeUnfinished(jobs: ListedJob[]): string | undefined {
  const [first, ...rest] = jobs.filter(isWaitedFor);
  return first && `${someOf([first.who, ...rest.map(inSentence)])} ${rest.length > 0 ? "were" : "was"} still going on.`;
}

/** "Not waited for: Amphetamine and vim." */
export function summarizeLeftOut(jobs: ListedJob[] = []): string | undefined {
  const names = new Set(jobs.filter((job) => !isWaitedFor(job)).map(inSentence));
  return names.size > 0 ? `Not waited for: ${someOf([...names])}.` : undefined;
}

/** A line for each job, with the reason for one that is left out. It gives no list at all for no jobs. */
export function listJobs(heading: string, jobs: ListedJob[], most: number): JobList[] {
  const shown = jobs.length > most ? jobs.slice(0, most - 1) : jobs;
  const lines = shown.map(({ text, leftOut }) => (leftOut ? `${text} ${leftOut}` : text));
  if (shown.length < jobs.length) lines.push(`And ${jobs.length - shown.length} more.`);
  return lines.length > 0 ? [{ heading, lines }] : [];
}

/** For a front with no Markdown. */
export function bulleted({ heading, lines }: JobList): string {
  return [`${heading}:`, ...lines.map((line) => `• ${line}`)].join("\n");
}

interface ReportedJob {
  kind: string;
  name: string;
  title?: string;
  folder?: string;
  text: string;
  when?: string;
}

/** Scripts and AI tools rely on this shape. */
export interface Report {
  activity: ReportedJob[];
  leftOut: (ReportedJob & { reason: string })[];
  problems: string[];
}

export function reportOn(jobs: ListedJob[]): Omit<Report, "problems"> {
  const report: Omit<Report, "problems"> = { activity: [], leftOut: [] };
  for (const { kind, name, title, folder, text, when, leftOut: reason } of jobs) {
    const job = { kind, name, title, folder, text, when };
    if (reason) report.leftOut.push({ ...job, reason });
    else report.activity.push(job);
  }
  return report;
}
