// The entry point of assets/timer.cjs. It runs twice for each timer: as the launcher, and then as the one that waits.
import { spawn } from "node:child_process";
import { leaveWorkingFolder } from "../../macos/system-path";
import { runTimer } from "./run";

const [role, request = ""] = process.argv.slice(2);

if (role === "launch") {
  // A child that outlives Raycast's worker stays a zombie. This one is adopted by launchd when the launcher exits.
  spawn(process.execPath, [__filename, "wait", request], {
    detached: true,
    stdio: ["ignore", "inherit", "ignore"],
  }).unref();
} else {
  leaveWorkingFolder();
  void runTimer(JSON.parse(request) as Parameters<typeof runTimer>[0]).finally(() => process.exit());
}
