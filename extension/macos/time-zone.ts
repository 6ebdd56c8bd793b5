import { readlinkSync } from "node:fs";
import { systemPath } from "./system-path";

/** The Mac's time zone at this moment: "Europe/Berlin". Node keeps the one that it started with. */
export function readTimeZone(): string | undefined {
  try {
    return /zoneinfo[^/]*\/(.+)$/.exec(readlinkSync(systemPath("/etc/localtime")))?.[1];
  } catch {
    return undefined;
  }
}
