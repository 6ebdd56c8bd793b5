// Errors of any kind, and the one that is the user's to mend.

/** The user's input can't be used. The message names the cause and, where there is one, a spelling that works. */
export class Refusal extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system call's error: "ENOENT". */
export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? "";

/** For a reading that is not worth a failure. */
export function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export const stackOf = (error: unknown): string => (error instanceof Error && error.stack) || messageOf(error);

/** For a front that shows an error in place of a result. */
export function orError<T>(read: () => T): T | Error {
  try {
    return read();
  } catch (error) {
    return error as Error;
  }
}
