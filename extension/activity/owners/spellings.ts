// A typed name can have words around it that name no other job: "the Blender render" is Blender.
import type { Process } from "../../macos/processes";
import { fold } from "../../when/text";
import { ANY_JOB, hasPhrase, KINDS_OF_WORK } from "../../when/vocabulary";
import { withoutExtension } from "./command-line";
import type { Owners } from "./owners";
import { programOf } from "./programs";

export interface Found {
  /** What was typed, without the words that were only around it. */
  name: string;
  processes: Process[];
}

/** A typed name, and then that name with ever fewer words at its end. */
export function spellingsOf(typed: string): { name: string; dropped: string[] }[] {
  const words = typed.replace(/^(the|my) (?=.)/i, "").split(" ");
  const spellings = [typed, words.join(" ")].map((name) => ({ name, dropped: [] as string[] }));
  for (let end = words.length - 1; end > 0 && hasPhrase(KINDS_OF_WORK, fold(words[end] ?? "")); end--) {
    spellings.push({ name: words.slice(0, end).join(" ").replace(/'s$/, ""), dropped: words.slice(end).map(fold) });
  }
  return spellings;
}

/** What a typed name stands for. No word is dropped to reach a job that has another word in that place. */
export function findNamed(typed: string, owners: Owners): Found | undefined {
  for (const { name, dropped } of spellingsOf(typed)) {
    const processes = owners.find(name);
    if (processes.length === 0) continue;
    const longer = titlesGoingOnFrom(name, processes, owners);
    // In "the make job" and "claude's turn", the last word only says that it is one.
    const saysOnlyJob = /^(the|my) |'s /i.test(typed) && !name.includes(" ") && dropped.every(isAnyJob);
    if (dropped.length === 0 || longer.length === 0 || saysOnlyJob) return { name, processes };
    // "The npm build" is npm run build.
    const [title, ...others] = longer.filter((each) => dropped.every((word) => each.split(" ").includes(word)));
    return title && others.length === 0 ? { name: title, processes: owners.find(title) } : undefined;
  }
}

const isAnyJob = (word: string): boolean => hasPhrase(ANY_JOB, word);

/** The titles among some commands that have more words than a name. */
function titlesGoingOnFrom(name: string, processes: Process[], { table }: Owners): string[] {
  const start = `${fold(name)} `;
  const lines = processes.filter((each) => !programOf(each).appPath).map((each) => table.lineOf(each));
  const longer = lines.filter(({ program, title }) =>
    [title, title.replace(program, withoutExtension(program))].some((each) => fold(each).startsWith(start)),
  );
  return [...new Set(longer.map(({ title }) => title))];
}
