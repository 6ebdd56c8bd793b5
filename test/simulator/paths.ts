import { join } from "node:path";

export const ROOT = join(__dirname, "../..");
export const DIST = join(ROOT, "dist");
/** The simulator's compiled parts. */
export const SIMULATOR = join(ROOT, "build/simulator");
export const WORKFLOW = join(ROOT, "build/alfred/power-commands.alfredworkflow");
