import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compilerArguments } from "../../native/recipe";
import { ROOT, SIMULATOR } from "./paths";

/** Builds the product with `npm run build`, then the stand-ins that run it. */
export function buildAll(): void {
  run("npm", ["run", "build"]);
  buildSimulator();
}

/** It needs a C++ compiler. */
export function buildSimulator(): void {
  mkdirSync(SIMULATOR, { recursive: true });
  // The stand-in is linked into the same file, so even on a Mac these calls can't reach CoreServices.
  const linking = process.platform === "darwin" ? ["-undefined", "dynamic_lookup"] : [];
  compile("apple-event-manager.cc", "power.node", [...compilerArguments(), "-fPIC", ...linking]);
  compile("terminal.cc", "terminal");
  compile("tool.cc", "tool", ["-std=c++17", ...(process.platform === "darwin" ? [] : ["-static"])]);
  buildSync({
    entryPoints: {
      worker: join(__dirname, "raycast/worker.tsx"),
      clock: join(__dirname, "mac/clock.ts"),
      faults: join(__dirname, "mac/faults.ts"),
    },
    outdir: SIMULATOR,
    bundle: true,
    packages: "external",
    platform: "node",
    jsx: "automatic",
  });
}

/** Does nothing if neither the source nor the arguments have changed. The addon's hold a hash of its own sources. */
function compile(name: string, output: string, args: string[] = []): void {
  const [source, file] = [join(__dirname, "mac", name), join(SIMULATOR, output)];
  const header = readFileSync(join(__dirname, "mac/real-terminals.h"));
  const hash = createHash("sha256").update(readFileSync(source)).update(header).update(args.join()).digest("hex");
  if (existsSync(file) && existsSync(`${file}.hash`) && readFileSync(`${file}.hash`, "utf8") === hash) return;
  run("c++", [source, ...args, "-Wall", "-Werror", "-o", file]);
  writeFileSync(`${file}.hash`, hash);
}

function run(command: string, args: string[]): void {
  try {
    execFileSync(command, args, { cwd: ROOT, stdio: "pipe" });
  } catch (error) {
    const { stdout, message } = error as Error & { stdout?: Buffer };
    throw new Error(`The simulator needs \`${command}\` to work.\n${stdout ?? ""}${message}`);
  }
}
