// Compiling React and a command is a third of a view's launch, and the tests launch hundreds. So where they have set
// COMPILED_CODE to a folder, what one launch compiled is kept there for the next. The benchmark keeps nothing.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { threadId } from "node:worker_threads";

const folder = process.env.COMPILED_CODE;
const unsaved = new Map<string, Script>();

/** Runs a CommonJS file. */
export function runFile(filename: string, module: { exports: unknown }, require: (name: string) => unknown): void {
  const kept = folder && join(folder, filename.replaceAll("/", "-").slice(-100));
  const cachedData = kept && existsSync(kept) ? readFileSync(kept) : undefined;
  const source = `(function (module, exports, require) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData });
  if (kept && !cachedData) unsaved.set(kept, script);
  script.runInThisContext()(module, module.exports, require);
}

if (folder) require.extensions[".js"] = (library, file) => runFile(file, library, (name) => library.require(name));

/** V8 compiles a function when it is first called, so this is best left until something has been drawn. */
export function keepCompiledCode(): void {
  for (const [file, script] of unsaved) {
    const draft = `${file}.${process.pid}.${threadId}`;
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, file);
  }
  unsaved.clear();
}
