// What load-late.ts loads.
export { Look } from "../activity/look";
export { goingOn, readInterruptions, surveyTwice } from "../activity/survey";
export { titleCase } from "./title-case";
export { TypedAction } from "./typed-action";
