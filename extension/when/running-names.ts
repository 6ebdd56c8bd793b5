import { fold } from "./text";

/** The names of the apps and jobs that are running, for the grammar to ask about. Every question is in folded text. */
export class RunningNames {
  /** Each name is on a line of its own, between two spaces. */
  private readonly lines: string;
  /** Advice tries many spellings of one text, which mostly ask the same. */
  private readonly answers = new Map<string, boolean>();

  constructor(names: string[]) {
    this.lines = `\n ${names.map(fold).join(" \n ")} \n`;
  }

  haveName(name: string): boolean {
    return this.have(`\n ${name} \n`);
  }

  /** Whether some name has these whole words in a row. */
  haveWords(words: string): boolean {
    return this.have(` ${words} `);
  }

  /** Whether some name has these words in a row, the last of which can go on. */
  haveStart(start: string): boolean {
    return this.have(` ${start}`);
  }

  private have(part: string): boolean {
    const answer = this.answers.get(part) ?? this.lines.includes(part);
    this.answers.set(part, answer);
    return answer;
  }
}
