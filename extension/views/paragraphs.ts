/** Joins a screen's Markdown, leaving out the parts that have nothing to say. */
export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}
