// The part of @raycast/api that we use, typed against the real one. It runs in the command's worker.
import type * as Real from "@raycast/api";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { type ComponentProps, createElement, type FC, type ReactNode } from "react";
import type { Launch, Output } from "./protocol";

type Api = typeof Real;

const launch = workerData as Launch;

export function post(output: Output): void {
  parentPort?.postMessage(output);
}

/** A component that only passes its props on to the frame. */
function element<Props extends object>(type: string): FC<Props> {
  return function Element(props: Props & { actions?: ReactNode; children?: ReactNode }) {
    const { actions, children, ...rest } = props;
    return createElement(type, rest, children, actions);
  };
}

const PlainAction = element<Real.Action.Props & { value?: string }>("Action");

/** On Raycast 2, nothing in a view command runs once its window has closed. */
async function closeWindow(effect: "hud" | "close", value?: string, options?: unknown): Promise<void> {
  post({ effect, value, options });
  if (launch.mode === "view") process.exit();
}

/** The views that have been pushed. The worker draws them again when this changes. */
export const navigation = { pushed: [] as ReactNode[], onChange: (): void => undefined };

const push: Real.Navigation["push"] = (view) => {
  navigation.pushed.push(view);
  navigation.onChange();
};

async function showToast({ title, message }: Real.Toast.Options): Promise<void> {
  if (launch.mode !== "view") throw new Error("Toast API is not available when command is launched in background");
  post({ effect: "toast", value: [title, message].filter(Boolean).join(": ") });
}

const launchCommand: Api["launchCommand"] = async (options) => {
  if (!launch.enabled.includes(options.name)) throw new Error(`No enabled command '${options.name}' found`);
  if (launch.launchError) throw new Error(launch.launchError);
  if (options.type === "background" && !launch.isActivated) {
    throw new Error(`Command "${options.name}" must be activated before it can be run in the background`);
  }
  post({ effect: "launch", value: options.name, options });
};

/** On disk, and shared by every command of the extension. */
class Cache implements Pick<Real.Cache, "get" | "set"> {
  private fileOf = (key: string): string => `${process.env.POWER_COMMANDS_SYSROOT}/sim/cache-${key}`;
  get = (key: string): string | undefined =>
    existsSync(this.fileOf(key)) ? readFileSync(this.fileOf(key), "utf8") : undefined;
  set = (key: string, data: string): void =>
    void (process.env.POWER_COMMANDS_SYSROOT && writeFileSync(this.fileOf(key), data));
}

const updateCommandMetadata: Api["updateCommandMetadata"] = async ({ subtitle }) =>
  post({ effect: "subtitle", value: subtitle ?? undefined });
const showHUD: Api["showHUD"] = (title, options) => closeWindow("hud", title, options);
const closeMainWindow: Api["closeMainWindow"] = (options) => closeWindow("close", undefined, options);
const openCommandPreferences: Api["openCommandPreferences"] = async () => post({ effect: "preferences" });
const getPreferenceValues: Api["getPreferenceValues"] = <Values,>() => launch.preferences as Values;

const mode = launch.mode === "tool" ? "no-view" : launch.mode;

const environment: Partial<Real.Environment> = {
  raycastVersion: "0.0 (simulated)",
  extensionName: "power-commands",
  commandName: launch.command,
  [launch.modeName]: mode,
  assetsPath: launch.assetsPath,
  appearance: launch.appearance,
  launchContext: launch.launchContext,
};

const names = new Proxy({}, { get: (_, name) => name });

export const api = {
  Action: Object.assign(PlainAction, {
    Style: names,
    Open: ({ target, ...props }: Real.Action.Open.Props) => (
      <PlainAction {...props} value={target} onAction={() => post({ effect: "open", value: target })} />
    ),
    Push: ({ target, ...props }: Real.Action.Push.Props) => <PlainAction {...props} onAction={() => push(target)} />,
    CopyToClipboard: ({ content, ...props }: Real.Action.CopyToClipboard.Props) => (
      <PlainAction title="Copy to Clipboard" {...props} value={String(content)} />
    ),
    CreateQuicklink: ({ quicklink, ...props }: Real.Action.CreateQuicklink.Props) => (
      <PlainAction title="Create Quicklink" {...props} value={JSON.stringify(quicklink)} />
    ),
  }),
  ActionPanel: Object.assign(element<ComponentProps<Api["ActionPanel"]>>("ActionPanel"), {
    Section: element<Real.ActionPanel.Section.Props>("ActionSection"),
    Submenu: element<Real.ActionPanel.Submenu.Props>("Submenu"),
  }),
  Cache,
  Color: names,
  Detail: element<Real.Detail.Props>("Detail"),
  Icon: names,
  Keyboard: { Shortcut: { Common: names } },
  LaunchType: { Background: "background", UserInitiated: "userInitiated" } satisfies Record<
    string,
    `${Real.LaunchType}`
  >,
  List: Object.assign(element<Real.List.Props>("List"), {
    Section: element<Real.List.Section.Props>("Section"),
    Item: element<Real.List.Item.Props>("Item"),
    EmptyView: element<Real.List.EmptyView.Props>("EmptyView"),
  }),
  MenuBarExtra: Object.assign(element<ComponentProps<Api["MenuBarExtra"]>>("MenuBarExtra"), {
    Item: element<Real.MenuBarExtra.Item.Props>("Action"),
    Section: element<Real.MenuBarExtra.Section.Props>("ActionSection"),
  }),
  Toast: { Style: names },
  PopToRootType: { Immediate: "immediate" satisfies `${Real.PopToRootType}` },
  closeMainWindow,
  environment,
  getPreferenceValues,
  launchCommand,
  openCommandPreferences,
  showHUD,
  showToast,
  updateCommandMetadata,
  useNavigation: () => ({ push }),
} satisfies Partial<Record<keyof Api, unknown>>;
