// Putting words together.

/** "a", "a and b" or "a, b and c". */
export function listOf(items: string[], joint: "and" | "or" = "and"): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${joint} ${items.at(-1)}` : items.join("");
}

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Joins the parts that have something to say. */
export function sentences(...parts: (string | undefined)[]): string | undefined {
  return parts.filter(Boolean).join(" ") || undefined;
}
