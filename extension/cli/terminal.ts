// Output, signals and prompts. Prompts go to standard error, which leaves standard output to scripts and wrapped
// commands. The console is not used, because its streams throw when a reader leaves.
import { writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { isatty } from "node:tty";
import { codeOf } from "../base/errors";
import { SECOND } from "../base/time";
import type { Prompts } from "../guards/prompts";
import { paragraphsOf } from "../guards/question";

function write(descriptor: number, text: string): void {
  for (let bytes = Buffer.from(text); bytes.length > 0;) {
    try {
      bytes = bytes.subarray(writeSync(descriptor, bytes));
    } catch (error) {
      const code = codeOf(error);
      // A reader that has left, or a terminal that was closed, is no failure of ours.
      if (code === "EPIPE" || code === "EIO") return;
      if (code !== "EAGAIN") throw error;
    }
  }
}

/** A result, on standard output. */
export function print(text: string): void {
  write(1, `${text}\n`);
}

/** What has been done. It stays done if it can't be printed, so the exit status must not say otherwise. */
export function report(text: string): void {
  try {
    print(text);
  } catch {
    remark(text);
  }
}

/** An error or a remark, on standard error. */
export function remark(text: string, ending: string = "\n"): void {
  try {
    write(2, text + ending);
  } catch {
    // There is nowhere left to say so.
  }
}

/** Ctrl-C, Ctrl-\, `kill`, and a terminal that is closed. */
export const INTERRUPTS = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP"] as const;

let ignoresHangUp = false;

/** Calls `handle` in place of ending the process, until the returned function is called. */
export function onInterrupt(handle: (signal: NodeJS.Signals) => void): () => void {
  const signals = INTERRUPTS.filter((signal) => signal !== "SIGHUP" || !ignoresHangUp);
  for (const signal of signals) process.on(signal, handle);
  return () => signals.forEach((signal) => process.off(signal, handle));
}

/**
 * From now on, a terminal that closes is ignored if we were started by nohup. It gives whether we were. Node forgets
 * that, so this goes by what nohup leaves: no terminal on either output.
 */
export function followNohup(): boolean {
  ignoresHangUp = !isTerminal(1) && !isTerminal(2);
  if (ignoresHangUp) process.on("SIGHUP", () => undefined);
  return ignoresHangUp;
}

export function isTerminal(descriptor: number): boolean {
  return isatty(descriptor);
}

/** Runs a prompt, which gives its own clean-up, until it answers. Ctrl-C and the signal both count as no. */
function show<T>(signal: AbortSignal, start: (answer: (given: T | false) => void) => () => void): Promise<T | false> {
  const cleanUps: (() => void)[] = [];
  const answered = new Promise<T | false>((answer) => {
    function breakOff(): void {
      if (isTerminal(2)) remark("");
      answer(false);
    }
    signal.addEventListener("abort", breakOff);
    cleanUps.push(onInterrupt(breakOff), start(answer), () => signal.removeEventListener("abort", breakOff));
  });
  return answered.finally(() => cleanUps.forEach((cleanUp) => cleanUp()));
}

export const terminal: Prompts = {
  ask: (question, signal) =>
    show<true | "other">(signal, (answer) => {
      const keys = question.other ? `[y/N, or o for “${question.other}”]` : "[y/N]";
      remark(`${paragraphsOf(question).join("\n")}\n${question.subject}? ${keys} `, "");
      const lines = createInterface({ input: process.stdin });
      lines.on("close", () => answer(false));
      lines.on("line", (line) => {
        const isOther = question.other && /^o(ther)?$/i.test(line.trim());
        answer(isOther ? "other" : /^y(es)?$/i.test(line.trim()));
      });
      return () => lines.close();
    }),

  showCountdown: ({ verb }, seconds, signal) =>
    show<true>(signal, (answer) => {
      let next: NodeJS.Timeout;
      function tick(left: number): void {
        const text = `${verb} in ${left} s. Press Ctrl-C to cancel this countdown.`;
        // A terminal has one line that is redrawn, and a log gets only the first.
        if (isTerminal(2)) remark(`\r\x1b[K${left > 0 ? text : ""}`, "");
        else if (left === seconds) remark(text);
        if (left === 0) answer(true);
        else next = setTimeout(tick, SECOND, left - 1);
      }
      tick(seconds);
      return () => clearTimeout(next);
    }),
};
