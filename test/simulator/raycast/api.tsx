// The part of @raycast/api that we use, typed against the real one. It runs in the command's worker.
import type * as Real from "@raycast/api";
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

const showHUD: Api["showHUD"] = (title, options) => closeWindow("hud", title, options);
const closeMainWindow: Api["closeMainWindow"] = (options) => closeWindow("close", undefined, options);
const openCommandPreferences: Api["openCommandPreferences"] = async () => post({ effect: "preferences" });
const getPreferenceValues: Api["getPreferenceValues"] = <Values,>() => launch.preferences as Values;

const environment: Partial<Real.Environment> = {
  extensionName: "power-commands",
  commandName: launch.command,
  commandMode: launch.mode,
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
    CreateQuicklink: ({ quicklink, ...props }: Real.Action.CreateQuicklink.Props) => (
      <PlainAction title="Create Quicklink" {...props} value={JSON.stringify(quicklink)} />
    ),
  }),
  ActionPanel: element<ComponentProps<Api["ActionPanel"]>>("ActionPanel"),
  Detail: element<Real.Detail.Props>("Detail"),
  Icon: names,
  Keyboard: { Shortcut: { Common: names } },
  PopToRootType: { Immediate: "immediate" satisfies `${Real.PopToRootType}` },
  closeMainWindow,
  environment,
  getPreferenceValues,
  openCommandPreferences,
  showHUD,
} satisfies Partial<Record<keyof Api, unknown>>;
