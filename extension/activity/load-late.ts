import type * as Jobs from "./looking";

/** A plain command would spend 3 ms on loading the code that looks at the Mac, for nothing. */
export const loadJobs = (): Promise<typeof Jobs> => import("./looking");
