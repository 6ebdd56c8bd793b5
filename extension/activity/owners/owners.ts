// Whose work a process is, and what that owner is called. Every kind of job names its owners through this.
import { groupBy } from "../../base/group-by";
import type { Process } from "../../macos/processes";
import { fold } from "../../when/text";
import type { Job } from "../job";
import type { Snapshot } from "../snapshot";
import { appOf, type Command } from "./command";
import { withoutExtension } from "./command-line";
import { readCommands } from "./commands";
import { isShell } from "./lists";
import { closeness, EXACT, type Names, namesOf, namesOfLine, namesOfProcess, pick } from "./names";
import { conditionFor, isSystem, mainProcessOf, programOf } from "./programs";
import { ProcessTable, readTable } from "./table";

/** The part of a job that comes from its owner. */
export type Identity = Pick<
  Job,
  "name" | "who" | "condition" | "title" | "folder" | "selector" | "names" | "appPath" | "processId"
> & { ownerId: string };

export interface Owner {
  process: Process;
  /** Without one, it is an app or a tool that nobody typed. */
  command?: Command;
  identity: Identity;
}

export const readOwners = async (snapshot: Snapshot): Promise<Owners> =>
  new Owners(await snapshot.read(readTable), await snapshot.read(readCommands));

export class Owners {
  private readonly commandByProcess = new Map<Process, Command>();
  private readonly known = new Map<Process, Owner>();
  private readonly byTitle: Map<string, Command[]>;
  /** For each title that has been asked about, the commands that it fits: in all, and in each place. */
  private readonly fitted = new Map<string, Map<string, Set<Command | undefined>>>();

  constructor(
    readonly table: ProcessTable = new ProcessTable(),
    readonly commands: Command[] = [],
  ) {
    // An app is its own owner, and so is a shell that has nothing to run.
    const owning = commands.filter(({ role }) => role !== "shell" && role !== "app");
    // One command can be inside another's family, and a process belongs to the innermost.
    for (const command of owning.toSorted((a, b) => b.family.length - a.family.length)) {
      for (const each of command.family) this.commandByProcess.set(each, command);
    }
    this.byTitle = groupBy(commands, ({ line }) => line.title);
  }

  commandOf(process: Process): Command | undefined {
    return this.commandByProcess.get(process);
  }

  /** The command that a process is part of, or its app, or else itself. */
  of(process: Process, command: Command | undefined = this.commandOf(process)): Owner {
    const main = command?.owner ?? mainProcessOf(process, this.table);
    const owner = this.known.get(main) ?? {
      process: main,
      command,
      identity: command ? this.identify(command) : this.identifyProgram(main),
    };
    this.known.set(main, owner);
    return owner;
  }

  /** A process's own names, with the places of the command that it is part of. */
  namesOf(process: Process): Names {
    const command = this.commandOf(process);
    return { ...namesOfProcess(process, this.table), places: command && placesOf(command).map(fold) };
  }

  /** Whether a name that has been resolved is this process's. Unlike `find`, it does not fall back on a looser fit. */
  isCalled(process: Process, name: string): boolean {
    return closeness(name, this.namesOf(process)) === EXACT;
  }

  /** The processes that a typed name fits best. */
  find(typed: string): Process[] {
    return pick(typed, this.table.all, (each) => this.namesOf(each));
  }

  private identifyProgram(process: Process): Identity {
    const { appPath, name: appName } = programOf(process);
    const { program, title } = appPath ? { program: appName, title: appName } : this.table.lineOf(process);
    const names = appPath ? { ...namesOf(appName), loose: fold(appName) } : namesOfProcess(process, this.table);
    return {
      ownerId: title,
      name: program,
      who: title,
      title,
      condition: conditionFor(title, this.table),
      names,
      appPath,
      processId: process.id,
    };
  }

  private identify(command: Command): Identity {
    const { owner, line, alsoCalled, role, folder } = command;
    const selector = this.selectorOf(command);
    const app = appOf(command, this.table);
    const exact = [
      ...namesOfLine({ ...line, form: role === "server" ? "server" : undefined }),
      ...alsoCalled.flatMap((each) =>
        namesOfLine({ ...this.table.lineOf(each), interpreter: undefined, form: undefined }),
      ),
    ];
    const isTwin = (this.byTitle.get(line.title) ?? []).some((other) => other !== command);
    const place = selector?.place ?? folder;
    return {
      ownerId: owner.id,
      name: line.program,
      who: isTwin && place ? `${line.title} in ${place}` : line.title,
      title: line.title,
      folder,
      selector: selector?.text ?? `pid ${owner.pid}`,
      condition: selector ? { name: "work", app: selector.text } : { name: "process", pid: owner.pid },
      names: { exact, places: placesOf(command).map(fold), pid: owner.pid },
      appPath: app && programOf(app).appPath,
      processId: owner.id,
    };
  }

  /** The shortest name that stands for one command and no other, if there is one. */
  private selectorOf(command: Command): { text: string; place?: string } | undefined {
    const { title, program } = command.line;
    if (isShell(program)) return undefined;
    const fitted = this.commandsFitting(title, program);
    const isAloneIn = (place: string): boolean => {
      const commands = fitted.get(fold(place)) ?? new Set();
      return commands.size === (commands.has(command) ? 1 : 0);
    };
    if (isAloneIn(ANYWHERE)) return { text: title };
    const place = placesOf(command).find(isAloneIn);
    return place === undefined ? undefined : { text: `${title} in ${place}`, place };
  }

  /** The commands that a title fits. That is worked out once for a title, since thousands of jobs can share one. */
  private commandsFitting(title: string, program: string): Map<string, Set<Command | undefined>> {
    const known = this.fitted.get(title);
    if (known) return known;
    const byPlace = new Map<string, Set<Command | undefined>>();
    for (const each of this.namesakesOf(program).filter((one) => this.isCalled(one, title))) {
      const command = this.commandOf(each);
      for (const place of [ANYWHERE, ...(command ? placesOf(command).map(fold) : [])]) {
        byPlace.set(place, (byPlace.get(place) ?? new Set()).add(command));
      }
    }
    this.fitted.set(title, byPlace);
    return byPlace;
  }

  /** The processes that a program's name could fit. An app of that name loses to a command. */
  private namesakesOf(program: string): Process[] {
    return [
      ...(this.table.index(toolsByProgram).get(keyOf(program)) ?? []),
      ...this.table.named(program).filter((each) => !programOf(each).appPath),
    ];
  }
}

const ANYWHERE = "";

const keyOf = (program: string): string => withoutExtension(program).toLowerCase();

function toolsByProgram(table: ProcessTable): Map<string, Process[]> {
  const tools = table.all.filter((each) => !programOf(each).appPath && !isSystem(each));
  return groupBy(tools, (each) => keyOf(table.lineOf(each).program));
}

const placesOf = ({ folder, owner }: Command): string[] =>
  [folder, owner.terminal].filter((place) => place !== undefined);
