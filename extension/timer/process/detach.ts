// The entry point of assets/detach.cjs, which starts a timer's process and exits, so that launchd adopts that. A child
// that outlives Raycast's worker would stay a zombie.
import { spawn } from "node:child_process";

spawn(process.execPath, process.argv.slice(2), { detached: true, stdio: ["ignore", "inherit", "ignore"] }).unref();
