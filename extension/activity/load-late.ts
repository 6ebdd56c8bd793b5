import type * as Jobs from "./looking";

/** The code that looks at the Mac is a quarter of all, and a plain command would spend 3 ms on loading it for nothing. */
export const loadJobs = (): Promise<typeof Jobs> => import("./looking");
