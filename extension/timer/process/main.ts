// The entry point of assets/timer.cjs.
import { writeSync } from "node:fs";
import { messageOf } from "../../base/errors";
import { leaveWorkingFolder } from "../../base/system-path";
import { readTimeZone } from "../../macos/user-settings";
import { takeZoneFrom } from "../../when/local-time";
import { snoozeTimer } from "../change";
import type { Launch } from "./start";
import { TimerProcess } from "./timer-process";

const [role, argument = ""] = process.argv.slice(2);

if (role === "snooze") {
  // For the menu bar, which can't wait for an answer itself.
  void snoozeTimer(argument)
    .catch(messageOf)
    .then((said) => writeSync(1, said));
} else if (role === "wait") {
  leaveWorkingFolder();
  const launch = JSON.parse(argument) as Launch;
  followTimeZone(launch.zone);
  void TimerProcess.run(launch).then(() => process.exit());
}

/** A timer keeps the zone of whoever set it, until the Mac's own changes. */
function followTimeZone(zoneOfFront?: string): void {
  const first = readTimeZone();
  takeZoneFrom(() => (readTimeZone() === first ? zoneOfFront : readTimeZone()));
}
