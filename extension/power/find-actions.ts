import { type Action, ACTIONS } from "./actions";

/** A name without its case, spaces or hyphens: "Shut Down" and "shut-down" are both "shutdown". */
export function squash(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

/** Splits "sleep 90" into the actions that its first words name or begin, and the `when` that follows. */
export function findActions(text: string): { actions: Action[]; named: string; typed: string } {
  const words = text.trim().split(/\s+/);
  for (let count = Math.min(words.length, 3); count > 0; count--) {
    const named = words.slice(0, count).join(" ");
    const typed = words.slice(count).join(" ");
    const fitting = (fits: (name: string, start: string) => boolean): Action[] =>
      ACTIONS.filter(({ id, keywords }) => [id, ...keywords].some((name) => fits(squash(name), squash(named))));
    const exact = typed ? fitting((name, start) => name === start) : [];
    const actions = exact.length > 0 ? exact : fitting((name, start) => name.startsWith(start));
    // A hyphen on its own may be the start of "-5m", which has to be refused.
    if (actions.length > 0 && /[a-z]$/i.test(named)) return { actions, named, typed };
  }
  return { actions: ACTIONS, named: "", typed: text.trim() };
}
