// Which program a process belongs to, by the name that the user knows.
import { groupBy } from "../../base/group-by";
import type { Executable, Process } from "../../macos/processes";
import type { Condition } from "../../when/when";
import { DONE } from "../job";
import { isAgent, runsVirtualMachines } from "./lists";
import type { ProcessTable } from "./table";

const SYSTEM_FOLDERS = /^\/(System|Library\/Apple|usr\/(libexec|sbin)|sbin)\//;

interface Program {
  /** What the user knows it as: the app for one of its helpers, and otherwise its own name. */
  name: string;
  /** The name of the bundle that it is the executable of, or else the file's. */
  ownName: string;
  /** The app that it is or that it helps. A tool has none. */
  appPath?: string;
  /** Whether it is an app itself, as against a helper or a tool. */
  isApp: boolean;
  isInSystemFolder: boolean;
  /** The program is in one of the system's folders, and is none of the interpreters that are there too. */
  isService: boolean;
}

const programs = new WeakMap<Executable, Program>();

export function programOf({ executable }: Process): Program {
  const known = programs.get(executable);
  if (known) return known;
  const { file: path, name, apps } = executable;
  const [outside = "", ...inside] = path.split("/Contents/");
  const isBundled = /^MacOS\/[^/]+$/.test(inside.at(-1) ?? "");
  const ownName = (isBundled && !path.includes(".xpc/") && apps.at(-1)) || name;
  // xcodebuild lives inside Xcode, and every Python script runs as a Python.app inside a framework.
  const isTool = path.includes("/Contents/Developer/") || outside.includes(".framework/");
  const app = isBundled && !isTool ? apps[0] : undefined;
  // Music and Safari are in /System too.
  const isInSystemFolder = SYSTEM_FOLDERS.test(path) && !path.includes("/Applications/");
  const program = {
    name: app ?? ownName,
    ownName,
    appPath: app && outside,
    isApp: app !== undefined && inside.length === 1,
    isInSystemFolder,
    isService: isInSystemFolder && !/^(ruby|perl|python)/i.test(name),
  };
  programs.set(executable, program);
  return program;
}

/** What runs in a terminal was started by a person, wherever its file is. */
export const isSystem = (process: Process): boolean => !process.terminal && programOf(process).isInSystemFolder;

/** The app called Claude is not one. */
export const isAgentProcess = (process: Process, table: ProcessTable): boolean =>
  isAgent(table.lineOf(process).program) && (Boolean(process.terminal) || !programOf(process).isApp);

export const isVirtualMachine = ({ executable }: Process): boolean =>
  executable.name === "com.apple.Virtualization.VirtualMachine";

/** The program that a virtual machine seems to belong to, unless several could have started it. */
export function hostOfVirtualMachines({ all }: ProcessTable): Process | undefined {
  const hosts = all.filter((each) => !each.terminal && runsVirtualMachines(programOf(each).name));
  return new Set(hosts.map((each) => programOf(each).name)).size === 1 ? hosts[0] : undefined;
}

/** The processes that run from inside each app, by its name. */
const byApp = ({ all }: ProcessTable): Map<string | undefined, Process[]> =>
  groupBy(all, ({ executable }) => executable.apps[0]);

/** Each app's own process, by its path. */
const mainByPath = ({ all }: ProcessTable): Map<string | undefined, Process[]> =>
  groupBy(
    all.filter((each) => programOf(each).isApp),
    (each) => programOf(each).appPath,
  );

/** The app itself for one of its helpers, if it is running, and otherwise the process. */
export function mainProcessOf(process: Process, table: ProcessTable): Process {
  const { appPath, isApp } = programOf(process);
  if (!appPath || isApp) return process;
  return table.index(mainByPath).get(appPath)?.[0] ?? process;
}

/** What runs from inside an app, as its XPC services do though launchd starts them, and all that those started. */
export function familyOfApp(app: string, table: ProcessTable): Process[] {
  return table.familyOf(table.index(byApp).get(app) ?? []);
}

/** An app's own processes. What runs in its windows' terminals is judged as commands. */
export const withoutTerminals = (family: Process[], main?: Process): Process[] =>
  family.filter(({ terminal }) => !terminal || terminal === main?.terminal);

/** The condition that waits for a program. A helper whose app is not running has no name to be waited for by. */
export function conditionFor(name: string, table: ProcessTable): Condition {
  return table.hasTitle(name) ? { name: "work", app: name } : DONE;
}
