import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { compilerArguments } from "../../native/recipe";
import { ROOT, SIMULATOR } from "./paths";

/** Builds the product with `npm run build`, then the stand-ins that run it. It needs a C++ compiler. */
export function buildAll(): void {
  run("npm", ["run", "build"]);
  mkdirSync(SIMULATOR, { recursive: true });
  // The stand-in is linked into the same file, so even on a Mac these calls can't reach CoreServices.
  const linking = process.platform === "darwin" ? ["-undefined", "dynamic_lookup"] : [];
  compile([...compilerArguments(), "test/simulator/mac/apple-event-manager.cc", "-fPIC", ...linking], "power.node");
  compile(["test/simulator/mac/terminal.cc"], "terminal");
  buildSync({
    entryPoints: { worker: join(__dirname, "raycast/worker.tsx"), clock: join(__dirname, "mac/clock.ts") },
    outdir: SIMULATOR,
    bundle: true,
    packages: "external",
    platform: "node",
    jsx: "automatic",
  });
}

function compile(args: string[], output: string): void {
  run("c++", [...args, "-Wall", "-Werror", "-o", join(SIMULATOR, output)]);
}

function run(command: string, args: string[]): void {
  try {
    execFileSync(command, args, { cwd: ROOT, stdio: "pipe" });
  } catch (error) {
    const { stdout, message } = error as Error & { stdout?: Buffer };
    throw new Error(`The simulator needs \`${command}\` to work.\n${stdout ?? ""}${message}`);
  }
}
