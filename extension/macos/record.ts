import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";

export class NewerRecord extends Error {}

/**
 * Reads a versioned JSON file. It throws if the file is missing, damaged or from a later release. Raise a file's
 * `newest` version only with a migration: a waiting process outlives an update of the extension.
 */
export function readRecord<T>(file: string, isValid: (record: Partial<T>) => boolean, newest: number = 1): T {
  let record: (Partial<T> & { version?: unknown }) | undefined;
  try {
    record = JSON.parse(readText(file)) as typeof record;
  } catch {
    record = undefined;
  }
  const version = typeof record?.version === "number" ? record.version : 0;
  if (version > newest) {
    throw new NewerRecord("The timer was saved by a newer Power Commands. Update this one, or cancel the timer.");
  }
  if (!record || version < 1 || !isValid(record)) {
    throw new Error("The timer’s file is damaged, so it will not fire. Set the timer again.");
  }
  delete record.version;
  return record as T;
}

/** Writes a versioned JSON file that only the user can read. A reader sees all of the old one or all of the new. */
export function writeRecord(file: string, record: object, version: number = 1): void {
  const draft = `${file}.draft`;
  try {
    writeFileSync(draft, JSON.stringify({ version, ...record }), { mode: 0o600 });
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** An editor may have saved the file with a byte order mark, or as UTF-16. */
function readText(file: string): string {
  const bytes = readFileSync(file);
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return bytes.toString(isUtf16 ? "utf16le" : "utf8").replace(/^\ufeff/, "");
}
