const SMALL_WORDS = /^(a|an|at|for|in|of|on|the|to)$/;
const UNITS: Record<string, string> = { h: "Hour", min: "Minute", s: "Second" };

/** "in 30 Minutes" or "After the Backup": a `when` as the end of a title. */
export function titleCase(when: string): string {
  return when
    .replace(
      /(\d+) (h|min|s)\b/g,
      (_, count: string, unit: string) => `${count} ${UNITS[unit]}${count === "1" ? "" : "s"}`,
    )
    .replace(/(?<=^| )[a-z]+(?= |$)/g, (word) =>
      SMALL_WORDS.test(word) ? word : word.replace(/./, (first) => first.toUpperCase()),
    );
}
