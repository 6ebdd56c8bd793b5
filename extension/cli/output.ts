// The console is not used, because loading its streams is a sixth of Node's own start-up.
import { writeSync } from "node:fs";

function write(descriptor: number, text: string): void {
  for (let bytes = Buffer.from(text); bytes.length > 0;) {
    try {
      bytes = bytes.subarray(writeSync(descriptor, bytes));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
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
