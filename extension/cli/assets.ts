import { join } from "node:path";

/** The folder of our own files, beside bin/. */
export const ASSETS = join(__dirname, "../assets");
