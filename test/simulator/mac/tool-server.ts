// Simulated waits take thousands of readings, and Node is slower to start a process than the stand-in tool is to copy
// itself. So a timer on the simulator's clock asks one running copy, which answers in order.
import type { ChildProcessWithoutNullStreams } from "node:child_process";

export type Done = (error: Error | null, stdout: string, stderr: string) => void;

const waiting: Done[] = [];
let server: ChildProcessWithoutNullStreams | undefined;

function startServer(): ChildProcessWithoutNullStreams {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const { POWER_COMMANDS_SYSROOT } = process.env;
  const child = spawn(`${__dirname}/tool`, { env: { POWER_COMMANDS_SYSROOT, SIMULATED_SERVER: "1" } });
  let unfinished = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    const answers = (unfinished + text).split("\x1e");
    unfinished = answers.pop() ?? "";
    for (const answer of answers) {
      const [stdout = "", status] = answer.split("\x1f");
      const error = status === "0" ? null : Object.assign(new Error("The tool failed."), { code: Number(status) });
      waiting.shift()?.(error, stdout, "");
    }
  });
  return child;
}

/** Like `execFile`, for a tool that will neither hang nor write to standard error. */
export function askServer(file: string, args: string[], env: NodeJS.ProcessEnv, done: Done): void {
  server ??= startServer();
  waiting.push(done);
  const variables = ["LC_ALL", "TZ", "SIMULATED_NOW"].map((name) => `${name}=${env[name] ?? ""}`);
  server.stdin.write(`${[...variables, file, ...args].join("\x1f")}\x1e`);
}
