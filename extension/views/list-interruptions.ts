import type { Interruption } from "../timer/interruptions";
import { escapeMarkdown } from "./escape-markdown";

/** A confirmation's list of what is going on, or nothing. */
export function listInterruptions(heading: string, interruptions: Interruption[]): string | undefined {
  const lines = interruptions.map(({ text }) => `- ${escapeMarkdown(text)}`);
  return lines.length > 0 ? `### ${heading}\n\n${lines.join("\n")}` : undefined;
}
