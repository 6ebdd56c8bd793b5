// The one rule for what a command is: what runs in its tree of processes decides, and not the first program on its line.
import { type Process, startOf } from "../../macos/processes";
import { OUR_PROGRAM } from "./command-line";
import { isEditor, isShell, isWrapper } from "./lists";
import { programOf } from "./programs";
import type { ProcessTable } from "./table";

/** A process that speaks for itself, and for all that it started. */
export interface Part {
  process: Process;
  role: "work" | "app" | "server" | "monitor";
}

/** Whether a process was typed at a prompt, or was started by something that may expect it to end. */
type Origin = "typed" | "run";

export class Tree {
  constructor(
    readonly table: ProcessTable,
    /** The editors that have put their terminal back in line mode, as vim does for a command. */
    private readonly lendingEditors: Set<Process> = new Set(),
  ) {}

  /** The parts of a pipeline, in the order that it was typed. A filter behind what never ends does not end either. */
  partsOfPipeline(roots: Process[]): Part[] {
    const parts: Part[] = [];
    for (const root of roots) {
      const isFedForever = parts.length > 0 && parts.every(neverEnds) && this.isFilter(root);
      if (!isFedForever) parts.push(...this.partsOf(root, "typed"));
    }
    return parts;
  }

  private partsOf(process: Process, origin: Origin): Part[] {
    const { form, isLauncher } = this.table.lineOf(process);
    const itself = (role: Part["role"]): Part[] => [{ process, role }];
    const ifTyped = (role: Part["role"]): Part[] => itself(origin === "typed" ? role : "work");
    const partsOfAll = (some: Process[], from: Origin): Part[] => some.flatMap((each) => this.partsOf(each, from));

    if (isEditor(process.executable.name)) {
      const work = partsOfAll(this.commandsOfEditor(process), "typed").filter((part) => !neverEnds(part));
      return work.length > 0 ? work : ifTyped("monitor");
    }
    if (this.isRelay(process)) return [];
    if (this.isWrapper(process)) return partsOfAll(this.beside(process), origin);
    if (isPrompt(process, this.table)) return partsOfAll(this.beside(process), "run");
    if (isLauncher || form === "runner") {
      const parts = partsOfAll(this.table.childrenOf(process), isLauncher ? origin : "run");
      if (parts.length > 0) return parts;
    }
    if (form === "server") return itself("server");
    if (form === "log") return ifTyped("server");
    if (form === "monitor") return ifTyped("monitor");
    return programOf(process).isApp ? ifTyped("app") : itself("work");
  }

  /** What a person would say is running: ffmpeg in "sudo ffmpeg", and make where vim runs that. */
  unwrap(process: Process): Process[] {
    if (this.isWrapper(process)) return this.stepsOf(process);
    const inner = isEditor(process.executable.name) ? this.commandsOfEditor(process) : [];
    const working = inner.filter((each) => !this.partsOf(each, "typed").every(neverEnds));
    if (working.length > 0) return working.flatMap((each) => this.pastShell(each));
    const launched = this.table.lineOf(process).isLauncher ? this.stepsOf(process) : [];
    return launched.length > 0 ? launched : [process];
  }

  /** What a runner is running at the moment. */
  stepsOf(process: Process): Process[] {
    return this.beside(process).flatMap((each) => this.pastShell(each));
  }

  isFilter(process: Process): boolean {
    return this.table.lineOf(process).form === "filter";
  }

  /** A shell with no script has no name worth going by. */
  private pastShell(process: Process): Process[] {
    if (!isShell(this.table.lineOf(process).program)) return this.unwrap(process);
    const steps = this.stepsOf(process);
    return steps.length > 0 || isPrompt(process, this.table) ? steps : [process];
  }

  /** A process's children that share its place: its terminal, and the foreground if it has that. */
  private beside(process: Process): Process[] {
    const children = this.table.childrenOf(process);
    const isBeside = ({ terminal, isForeground }: Process): boolean =>
      terminal === process.terminal && (isForeground === process.isForeground || this.isWrapper(process));
    return inOrder(children.filter(isBeside));
  }

  /**
   * An editor's language servers are its children too. A command is one that goes through a shell, or that has been
   * lent the terminal: a shell with one command to run becomes that command.
   */
  private commandsOfEditor(editor: Process): Process[] {
    const isCommand = (child: Process): boolean =>
      this.table.lineOf(child).form === "runner" || (this.lendingEditors.has(editor) && child.isForeground);
    const children = this.table.childrenOf(editor).filter(({ terminal }) => !terminal || terminal === editor.terminal);
    // Neovim is two processes.
    const editors = children.filter(({ executable }) => isEditor(executable.name));
    const own = children.filter((child) => !editors.includes(child) && isCommand(child));
    return [...own, ...editors.flatMap((each) => this.commandsOfEditor(each))];
  }

  /** Whether it only runs or shows another program, and is nothing without one. */
  private isWrapper(process: Process): boolean {
    return isWrapper(process.executable.name) || this.table.lineOf(process).program === OUR_PROGRAM;
  }

  /** Whether it only passes on another terminal, in which the real prompt is. */
  private isRelay(process: Process): boolean {
    const isElsewhere = ({ terminal }: Process): boolean => terminal !== undefined && terminal !== process.terminal;
    return this.table.childrenOf(process).some((child) => isElsewhere(child) && isPrompt(child, this.table));
  }
}

export const neverEnds = ({ role }: { role: string }): boolean => role === "server" || role === "monitor";

/** A shell with nothing to run. It may also be a copy of one that runs a loop, or be reading a pipe. */
export function isPrompt(process: Process, table: ProcessTable): boolean {
  const { program, interpreter, isInteractive } = table.lineOf(process);
  return isShell(program) && !interpreter && isInteractive !== false;
}

/** The order in which they were started, which for a pipeline is the order in which they were typed. */
export function inOrder(processes: Process[]): Process[] {
  return processes.length > 1 ? processes.toSorted((a, b) => startOf(a) - startOf(b) || a.pid - b.pid) : processes;
}
