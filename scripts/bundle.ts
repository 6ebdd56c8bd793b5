// Bundles the scripts that Node runs outside Raycast. npm runs this on every install from source.
import { type BuildOptions, context } from "esbuild";
import { bundleInParts } from "./bundle-in-parts";
import { ROOT } from "./ray";

/** Those that Raycast's commands start. */
export const ASSET_SCRIPTS = {
  "assets/timer": "extension/timer/waiter/main.ts",
  "assets/schedule": "extension/schedules/main.ts",
};

const SCRIPTS = {
  ...ASSET_SCRIPTS,
  "bin/power-commands": "extension/cli/main.ts",
  "build/alfred": "extension/alfred/main.ts",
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
  for (const [name, source] of Object.entries(SCRIPTS)) bundleInParts(source, `${name}.cjs`, OPTIONS);
}

/** Bundles Raycast's scripts now and on every change, until the returned function is called. `ray develop` then sees assets/ change. */
export async function bundleOnChange(root: string = ROOT): Promise<() => Promise<void>> {
  const watcher = await context({ ...OPTIONS, absWorkingDir: root });
  await watcher.rebuild();
  await watcher.watch();
  return () => watcher.dispose();
}

if (require.main === module) bundle();
