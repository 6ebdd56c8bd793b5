// The trace that each check leaves. No command of macOS shows whether the agent is switched off, or ever runs.
import { readdirSync, renameSync, rmSync } from "node:fs";
import { codeOf, orNothing } from "../base/errors";
import { readRecord, writeRecord } from "../base/record";
import { statePath } from "../base/system-path";
import { MINUTE } from "../base/time";

const FILE = "schedule-check.json";
const FULL_DISK = /^schedule-check\.full-(\d+)-(\d+)$/;

export interface LastCheck {
  at: number;
  /** The check's process, which tells two checks apart, whatever the clock has done between them. */
  pid?: number;
  problem?: string;
}

/** The first and the last of a run of checks that could write nothing. */
export interface FullDisk {
  from: number;
  to: number;
}

const nameOf = ({ from, to }: FullDisk): string => `schedule-check.full-${from}-${to}`;

/**
 * Records that a check ran, and never throws. A full disk can still rename a file, so then the trace is in the file's
 * name.
 */
export function recordCheck(problem?: string): void {
  const fullDisk = readFullDisk();
  const at = Date.now();
  try {
    writeRecord(statePath(FILE), { at, pid: process.pid, problem });
    if (fullDisk) rmSync(statePath(nameOf(fullDisk)), { force: true });
  } catch (error) {
    if (!["ENOSPC", "EDQUOT"].includes(codeOf(error))) return;
    const name = nameOf({ from: fullDisk?.from ?? at, to: at });
    orNothing(() => renameSync(statePath(fullDisk ? nameOf(fullDisk) : FILE), statePath(name)));
  }
}

export function readFullDisk(): FullDisk | undefined {
  const name = orNothing(() => readdirSync(statePath()))?.find((each) => FULL_DISK.test(each));
  const [, from, to] = FULL_DISK.exec(name ?? "") ?? [];
  return from ? { from: Number(from), to: Number(to) } : undefined;
}

/** Whether a check that should have set a timer for this instant found the disk full. */
export function wasFullAt(at: number, fullDisk?: FullDisk): boolean {
  return fullDisk !== undefined && fullDisk.from <= at && at - fullDisk.to < 5 * MINUTE;
}

export function readLastCheck(): LastCheck | undefined {
  const last = orNothing(() => readRecord<LastCheck>(statePath(FILE), ({ at }) => typeof at === "number"));
  const fullDisk = last ? undefined : readFullDisk();
  return fullDisk ? { at: fullDisk.to, problem: "The disk is full, so no timer can be set. Free some space." } : last;
}

export function forgetChecks(): void {
  const fullDisk = readFullDisk();
  rmSync(statePath(fullDisk ? nameOf(fullDisk) : FILE), { force: true });
}
