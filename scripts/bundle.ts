// Bundles the scripts that Node runs outside Raycast. npm runs this on every install from source.
import { type BuildOptions, buildSync, context } from "esbuild";
import { ROOT } from "./ray";

/** Those that Raycast's commands start. */
export const ASSET_SCRIPTS = {
  "assets/detach": "extension/timer/process/detach.ts",
  "assets/timer": "extension/timer/process/main.ts",
  "assets/schedule": "extension/schedules/main.ts",
};

/** What every package needs to set a timer or a schedule. */
export const SCRIPT_FILES = [...Object.keys(ASSET_SCRIPTS).map((name) => `${name}.cjs`), "assets/node.sh"];

const SCRIPTS = {
  ...ASSET_SCRIPTS,
  "bin/power-commands": "extension/cli/main.ts",
  "build/alfred/filter": "extension/alfred/filter.ts",
  "build/alfred/run": "extension/alfred/main.ts",
};

/** Every package has these same scripts. They are not minified, which the Store asks for and a crash's stack needs. */
export const OPTIONS = {
  absWorkingDir: ROOT,
  outdir: ".",
  outExtension: { ".js": ".cjs" },
  banner: { js: "// Part of Power Commands that runs outside Raycast, bundled from its TypeScript by esbuild." },
  bundle: true,
  platform: "node",
  target: "node20.16",
} satisfies BuildOptions;

export function bundle(): void {
  buildSync({ ...OPTIONS, entryPoints: SCRIPTS });
}

/** Bundles Raycast's scripts now and on every change, until the returned function is called. `ray develop` then sees assets/ change. */
export async function bundleOnChange(root: string = ROOT): Promise<() => Promise<void>> {
  const watcher = await context({ ...OPTIONS, entryPoints: ASSET_SCRIPTS, absWorkingDir: root });
  await watcher.rebuild();
  await watcher.watch();
  return () => watcher.dispose();
}

if (require.main === module) bundle();
