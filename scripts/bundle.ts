// Bundles the scripts that Node runs outside Raycast. npm runs this on every install from source.
import { type BuildOptions, buildSync, context } from "esbuild";
import { bundleInParts } from "./bundle-in-parts";
import { ROOT } from "./ray";

/** Those that Raycast's commands start. */
export const ASSET_SCRIPTS = {
  "assets/timer": "extension/timer/waiter/main.ts",
  "assets/schedule": "extension/schedules/main.ts",
};

/** Those that start while someone waits, and mostly need only a part of their code. */
const FRONT_SCRIPTS = {
  "bin/power-commands.cjs": "extension/cli/main.ts",
  "build/alfred.cjs": "extension/alfred/main.ts",
};

export const OPTIONS = {
  absWorkingDir: ROOT,
  entryPoints: ASSET_SCRIPTS,
  outdir: ".",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  // Node reads the whole file at every start.
  minify: true,
  platform: "node",
  target: "node20.16",
} satisfies BuildOptions;

export function bundle(): void {
  buildSync(OPTIONS);
  for (const [file, source] of Object.entries(FRONT_SCRIPTS)) bundleInParts(source, file, OPTIONS);
}

/** Bundles Raycast's scripts now and on every change, until the returned function is called. `ray develop` then sees assets/ change. */
export async function bundleOnChange(root: string = ROOT): Promise<() => Promise<void>> {
  const watcher = await context({ ...OPTIONS, absWorkingDir: root });
  await watcher.rebuild();
  await watcher.watch();
  return () => watcher.dispose();
}

if (require.main === module) bundle();
