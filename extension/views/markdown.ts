import type { JobList } from "../activity/describe";

/** A screen scrolls, but a longer list would not be read. */
export const JOBS_ON_A_SCREEN = 12;

/** Keeps text as text. It uses character references, because Raycast reads `\(` and `\[` as the start of LaTeX. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/[\\`*_[\]<>#|~$@]|&(?! )|:(?=\/\/)|(?<=www)\.|^ ?[-+]|(?<=^ ?\d+)[.)]/g, (mark) =>
      mark.trim().replace(/./, (character) => `&#${character.charCodeAt(0)};`),
    );
}

/** Joins a screen's Markdown, leaving out the parts that have nothing to say. */
export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** A list of jobs, which is plain text. */
export function listMarkdown({ heading, lines }: JobList): string {
  return paragraphs(heading && `### ${heading}`, lines.map((line) => `- ${escapeMarkdown(line)}`).join("\n"));
}
