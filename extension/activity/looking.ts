// What load-late.ts loads.
export { Look } from "./look";
export { inTime, inTimeOrNone, readInterruptions, readReport, readSuggestions } from "./survey";
export { Watch } from "./wait/watch";
