import type * as Late from "./loaded-late";

/**
 * Setting up the grammar, the jobs and the other screens would add a tenth to the first frame of a plain Restart, which
 * needs none of them. Unlike `import()`, this can be called while rendering.
 */
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const loadLate = (): typeof Late => require("./loaded-late") as typeof Late;
