/** Ctrl-C, Ctrl-\, `kill`, and a terminal that is closed. */
export const INTERRUPTS = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP"] as const;

/** Calls `handle` in place of ending the process, until the returned function is called. */
export function onInterrupt(handle: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of INTERRUPTS) process.on(signal, handle);
  return () => INTERRUPTS.forEach((signal) => process.off(signal, handle));
}
