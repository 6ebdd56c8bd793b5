// Sets what goes on in the test's Mac, which is a simulated one, or in a quick test, a staged one.
import { processes } from "../simulator/mac/outputs";

export let mac;

export function useMac(next) {
  mac = next;
}

export const says = (key, stdout) => mac.reply(key, { stdout });

/**
 * Opens a simulated terminal, and gives the rows of its shell and of a chain of programs in its foreground. Each is a
 * path and its details, and is started by the one before. No real process can have the same pid as one of these.
 */
export function inTerminal(number, terminal = {}, ...programs) {
  mac.terminal(number, terminal);
  const shell = 9_000_000 + 10 * number;
  return [
    [shell, "-zsh", { terminal: number, state: programs.length > 0 ? "S" : "S+" }],
    ...programs.map(([path, details], place) => [
      shell + place + 1,
      path,
      { terminal: number, parent: shell + place, ...details },
    ]),
  ];
}

/** Each is a row, or a list of rows. */
export const running = (...rows) =>
  says("processes", processes(...rows.flatMap((row) => (Array.isArray(row[0]) ? row : [row]))));
