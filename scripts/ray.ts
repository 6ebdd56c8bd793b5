import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(__dirname, "..");

export const RAY_BUILD = ["build", "-e", "dist", "-o", "dist", "-I"];

/** Node's arguments for Raycast's own CLI. It insists on a folder named src, so that is made a link to extension/. */
export function rayCommand(args: string[], project: string = ROOT): string[] {
  if (!existsSync(join(project, "src"))) symlinkSync("extension", join(project, "src"));
  return [join(ROOT, "node_modules/@raycast/api/bin/run.js"), ...args];
}

export function ray(args: string[], project: string = ROOT): void {
  execFileSync(process.execPath, rayCommand(args, project), { cwd: project, stdio: ["ignore", "inherit", "inherit"] });
}
