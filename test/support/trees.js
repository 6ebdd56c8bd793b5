// Trees of processes, written as what was typed.
import { mac } from "./scene";

export const PYTHON =
  "/opt/homebrew/Frameworks/Python.framework/Versions/3.13/Resources/Python.app/Contents/MacOS/Python";
export const BUSY = { writesEveryMs: 1000 };
export const TURN = { isRaw: true, writesEveryMs: 1000 };
export const AT_PROMPT = { isRaw: true, isReading: true, silentMs: 3_600_000 };
/** Long after its shell, and after any agent that has the usual start. */
export const LATER = "Mon Jan  4 09:00:00 2021";

/** These rewrite their first argument, so that it holds their whole line. */
const HAS_TITLE = /^npm |^"/;

/**
 * The rows of some trees under a parent, from a pid on. A tree is a command line, or a list of a command line, any
 * details, and the trees that it started. A line in double quotes is a title.
 */
export function trees(firstPid, shared, ...all) {
  let pid = firstPid;
  function rowsOf(tree, inherited) {
    const [line, ...rest] = [tree].flat();
    const isDetails = (each) => typeof each === "object" && !Array.isArray(each);
    const [path, ...words] = HAS_TITLE.test(line) ? [line.replaceAll('"', "")] : line.split(" ");
    const own = { ...inherited, ...rest.find(isDetails) };
    const row = [pid++, path.replace(/^python$/, PYTHON), { ...own, args: words.join(" ") }];
    const { terminal, state, group, started, folder } = own;
    const children = rest.filter((each) => !isDetails(each));
    return [
      row,
      ...children.flatMap((each) => rowsOf(each, { terminal, state, group, started, folder, parent: row[0] })),
    ];
  }
  return all.flatMap((tree) => rowsOf(tree, shared));
}

/** Opens a terminal, and gives the rows of its shell and of the pipeline that was typed there. */
export function typed(number, terminal, ...pipeline) {
  mac.terminal(number, terminal);
  const shell = 9_000_000 + 1000 * number;
  const prompt = [shell, "-zsh", { terminal: number, state: pipeline.length > 0 ? "S" : "S+" }];
  return [prompt, ...trees(shell + 1, { terminal: number, parent: shell, group: shell + 1 }, ...pipeline)];
}
