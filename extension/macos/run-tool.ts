import { execFile, spawnSync } from "node:child_process";
import { failedReading } from "../base/log";
import { systemPath } from "../base/system-path";
import { SECOND } from "../base/time";

export interface ToolOptions {
  timeoutMs?: number;
  signal?: AbortSignal;
  env?: Record<string, string>;
}

export interface ToolResult {
  /** `killed` covers a timeout, an abort and a crash: the tool may have done its work or not. */
  exit: number | "killed" | "not started";
  stdout: string;
  stderr: string;
}

export interface ToolRun {
  path: string;
  args: string[];
  ms: number;
  output: string;
  isNotUnderstood?: true;
}

const TOOL_TIMEOUT_MS = 3 * SECOND;

let recorded: ToolRun[] | undefined;

/** For a report. The list that it gives grows by each tool that this process runs from now on. */
export function recordTools(): ToolRun[] {
  recorded = [];
  return recorded;
}

/** Runs a system tool by its absolute path, without a shell. It never rejects, and never outlasts its timeout. */
export async function runTool(path: string, args: string[], options: ToolOptions = {}): Promise<ToolResult> {
  const startSeconds = process.uptime();
  const result = await execute(path, args, options).catch((): ToolResult => ({
    exit: "not started",
    stdout: "",
    stderr: "",
  }));
  recorded?.push({ path, args, ms: (process.uptime() - startSeconds) * SECOND, output: result.stdout });
  return result;
}

function execute(path: string, args: string[], options: ToolOptions): Promise<ToolResult> {
  const { timeoutMs = TOOL_TIMEOUT_MS, signal, env } = options;
  return new Promise((resolve) => {
    const child = execFile(
      systemPath(path),
      args,
      { env: { ...process.env, ...env }, timeout: timeoutMs, killSignal: "SIGKILL", maxBuffer: 2 ** 26, signal },
      (error, stdout, stderr) => {
        if (!error) resolve({ exit: 0, stdout, stderr });
        else if (typeof error.code === "number") resolve({ exit: error.code, stdout, stderr });
        else resolve({ exit: error.syscall?.startsWith("spawn") ? "not started" : "killed", stdout, stderr });
      },
    );
    // Node closes the pipes at the timeout, and then waits for an exit. A tool that is stuck in the kernel has none.
    child.stdout?.on("close", () => {
      if (!child.killed) return;
      child.unref();
      resolve({ exit: "killed", stdout: "", stderr: "" });
    });
  });
}

/** A tool's output. It throws unless the tool succeeded, so that a failed reading can't pass for an empty one. */
export async function readTool(path: string, args: string[], options?: ToolOptions): Promise<string> {
  const { exit, stdout } = await runTool(path, args, options);
  if (exit === 0) return stdout;
  if (exit === "killed") throw failedReading(`${path} did not finish.`);
  throw failedReading(exit === "not started" ? `${path} could not be started.` : `${path} exited with ${exit}.`);
}

/** Reads a tool that prints a list. Output that stops in the middle of a line was cut short. */
export async function readList(path: string, args: string[], options?: ToolOptions): Promise<string> {
  const output = await readTool(path, args, options);
  if (!output.endsWith("\n")) throw notUnderstood(path);
  return output;
}

/** A blocking call waits for an exit, even after its timeout. So a shell stands between, which can always be ended. */
const THROUGH_A_SHELL = ["-c", `"$@" & trap 'kill -9 $!; exit 1' TERM; wait $!`, "sh"];

/** Blocks for a second at most, and gives nothing if the tool failed. */
export function readToolNow(path: string, args: string[]): string {
  const options = { env: process.env, timeout: SECOND, maxBuffer: 2 ** 24, encoding: "utf8" } as const;
  const { status, stdout } = spawnSync("/bin/sh", [...THROUGH_A_SHELL, systemPath(path), ...args], options);
  return status === 0 ? stdout : "";
}

/** For the output that a tool has just given. `row` is the part that is at fault, if that is known. */
export function notUnderstood(path: string, row?: string): Error {
  const run = recorded?.findLast((each) => each.path === path);
  if (run) Object.assign(run, { isNotUnderstood: true, output: row ?? run.output });
  return failedReading(`The output of ${path} was not understood.`);
}
