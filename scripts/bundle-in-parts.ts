// Node scans every function in a file as it loads it, at about 20 KB a millisecond, but passes over a string at once.
// So what the source loads with `import()` is kept as text, and only compiled when it is asked for.
import { type BuildOptions, buildSync } from "esbuild";
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ROOT } from "./ray";

const LOADER = `
const loaded = {};
function load(name) {
  if (!Object.hasOwn(parts, name)) return require(name);
  return (loaded[name] ??= new Function("require", "__dirname", "__filename", parts[name])(load, __dirname, __filename) ?? {});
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
  const parts = outputFiles.map(({ path, text }) => [`./${basename(path)}`, toCommonJs(text)]);
  mkdirSync(dirname(join(ROOT, file)), { recursive: true });
  const script = `#!/usr/bin/env node\nconst parts = ${JSON.stringify(Object.fromEntries(parts))};${LOADER}`;
  writeFileSync(join(ROOT, file), script, { mode: 0o755 });
}

/**
 * Turns a minified module into the body of a function that gives its exports. esbuild's own conversion adds helpers to
 * each part, which take as long to run as our code does. No export of ours is assigned to later, and none is circular.
 */
function toCommonJs(module: string): string {
  const body = module
    .replace(/^#!.*/, "")
    .replace(/\bimport\{(.*?)\}from(".*?");/g, (_, names: string, from: string) => {
      return `const{${names.replaceAll(" as ", ":")}}=require(${from});`;
    })
    .replace(/\bimport(".*?");/g, "require($1);")
    .replace(/\bimport\((".*?")\)/g, "Promise.resolve(require($1))")
    .replace(/\bexport\{(.*?)\};/, (_, names: string) => `return{${names.replace(/([\w$]+) as ([\w$]+)/g, "$2:$1")}};`);
  // It throws now for any form of import that is left.
  new Function(body);
  return `"use strict";${body}`;
}
