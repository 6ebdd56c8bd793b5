import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(__dirname, "..");

/** Runs Raycast's own CLI on a project. It insists on a folder named src, so that is a link to extension/. */
export function ray(args: string[], project: string = ROOT): void {
  if (!existsSync(join(project, "src"))) symlinkSync("extension", join(project, "src"));
  execFileSync(process.execPath, [join(ROOT, "node_modules/@raycast/api/bin/run.js"), ...args], {
    cwd: project,
    stdio: ["ignore", "inherit", "inherit"],
  });
}
