// What every test runs in, quick or not.
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../simulator/paths";

export function emptyFolder(name) {
  const folder = join(ROOT, "build", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

export default function setUpEnvironment() {
  // A test that forgets to make a simulated Mac finds nothing here, instead of restarting the real one.
  process.env.POWER_COMMANDS_SYSROOT = emptyFolder("empty-sysroot");
  // A zone with daylight saving, which a test can't set for itself.
  process.env.TZ = "Europe/Berlin";
  // With this set, Node 20 takes three times as long to start.
  delete process.env.NODE_EXTRA_CA_CERTS;
}
