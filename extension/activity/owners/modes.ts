// Terminals' modes. Each costs a call of stty, so it is kept until something happens in that terminal.
import type { Process } from "../../macos/processes";
import { readMode, readTerminalTimes, type TerminalMode } from "../../macos/terminals";
import type { Snapshot } from "../snapshot";

const knownModes = (): Map<string, { state: string; mode: TerminalMode }> => new Map();

/** A mode that can't be read is taken for line mode, which is waited for. */
export const LINE_MODE: TerminalMode = { isRaw: false, echoes: true };

/** The mode of the terminal that a process has the foreground of. */
export async function modeOf({ id, terminal }: Process, snapshot: Snapshot): Promise<TerminalMode> {
  const times = terminal && readTerminalTimes(terminal);
  if (!times) return LINE_MODE;
  const state = `${id} ${times.wroteAt} ${times.readAt}`;
  const known = snapshot.keep(knownModes);
  const before = known.get(terminal);
  if (before?.state === state) return before.mode;
  const mode = await readMode(terminal).catch(() => undefined);
  if (mode) known.set(terminal, { state, mode });
  return mode ?? LINE_MODE;
}
