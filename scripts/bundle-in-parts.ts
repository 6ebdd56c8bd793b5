// Node scans every function in a file as it loads it, at about 20 KB a millisecond, but passes over a string at once.
// So what the source loads with `import()` is kept as text, and only compiled when it is asked for.
import { type BuildOptions, buildSync, transformSync } from "esbuild";
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ROOT } from "./ray";

const LOADER = `
const loaded = {};
function load(name) {
  if (!Object.hasOwn(parts, name)) return require(name);
  if (!loaded[name]) {
    loaded[name] = { exports: {} };
    new Function("module", "require", "__dirname", parts[name])(loaded[name], load, __dirname);
  }
  return loaded[name].exports;
}
load("./main.js");
`;

/** Writes one script, from a source that is called main.ts. */
export function bundleInParts(source: string, file: string, options: BuildOptions): void {
  // esbuild only splits ES modules, which Node is slower to start.
  const { outputFiles } = buildSync({
    ...options,
    entryPoints: [source],
    outExtension: {},
    format: "esm",
    splitting: true,
    write: false,
  });
  const parts = outputFiles.map(({ path, text }) => {
    const { code } = transformSync(text.replace(/^#!.*/, ""), {
      format: "cjs",
      minify: true,
      platform: "neutral",
      supported: { "dynamic-import": false },
    });
    return [`./${basename(path)}`, code];
  });
  mkdirSync(dirname(join(ROOT, file)), { recursive: true });
  const script = `#!/usr/bin/env node\nconst parts = ${JSON.stringify(Object.fromEntries(parts))};${LOADER}`;
  writeFileSync(join(ROOT, file), script, { mode: 0o755 });
}
