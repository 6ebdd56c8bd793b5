// A stand-in Alfred: it unzips the built workflow, runs its scripts and follows its connections.
import { unzipSync } from "fflate";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { unzipWorkflow } from "../simulator/alfred";
import { buildWorkflow } from "../simulator/build";
import { parsePlist } from "../simulator/mac/launchd";
import { WORKFLOW } from "../simulator/paths";
import { buildOnce } from "./build-once";
import { start } from "./cli";
import { mac } from "./fixture";

buildOnce(buildWorkflow);

export const files = unzipSync(readFileSync(WORKFLOW));

export const info = parsePlist(files["info.plist"]);

export const objectsOf = (kind) => info.objects.filter(({ type }) => type === `alfred.workflow.${kind}`);
export const folder = () => mac.path("Alfred/workflows/user.workflow.1");

/** Puts Node, or a file that only claims to be some version of it, at a path of the simulated Mac. */
export function installNode(path, version) {
  mkdirSync(dirname(mac.path(path)), { recursive: true });
  if (version) writeFileSync(mac.path(path), `#!/bin/sh\necho ${version}\n`, { mode: 0o755 });
  else symlinkSync(process.execPath, mac.path(path));
}

export const importWorkflow = () => unzipWorkflow(folder());

export function startScript({ config }, query, variables) {
  const defaults = info.userconfigurationconfig.map(({ variable, type, config }) => [
    variable,
    type === "checkbox" ? String(Number(config.default)) : config.default,
  ]);
  // This machine's own /usr/bin may have a Node, so the PATH is a folder of the simulated Mac.
  const env = { PATH: mac.path("path"), ...Object.fromEntries(defaults), ...variables };
  // Node's pipes are sockets, which bash can take for a remote login, and then it would read your ~/.bashrc.
  return start("/bin/bash", ["--norc", "-c", config.script, "script", query], { cwd: folder(), env });
}

export function next({ uid }) {
  const [{ destinationuid }, ...more] = info.connections[uid];
  expect(more).toEqual([]);
  return info.objects.find((object) => object.uid === destinationuid);
}

/** Runs the script that a trigger leads to, and gives the text of the notification that follows. */
async function follow(trigger, query, variables) {
  const { stdout, ...rest } = await startScript(next(trigger), query, variables).done;
  expect(rest).toEqual({ status: 0, stderr: "" });
  return next(next(trigger)).config.text.replace("{query}", () => stdout);
}

export function keywordOf({ keyword }, variables = {}) {
  return keyword.replace(
    /\{var:(\w+)\}/,
    (_, name) =>
      variables[name] ?? info.userconfigurationconfig.find(({ variable }) => variable === name).config.default,
  );
}

/** Types a keyword and a query, and gives the rows. Each can be chosen. */
export async function type(keyword, query = "", variables = {}) {
  const filter = objectsOf("input.scriptfilter").find(({ config }) => keywordOf(config, variables) === keyword);
  const { items } = JSON.parse((await startScript(filter, query, variables).done).stdout);
  return items.map((item) =>
    Object.defineProperty(item, "choose", { value: () => follow(filter, item.arg, variables) }),
  );
}

export async function run(keyword, query, variables) {
  const [row] = await type(keyword, query, variables);
  expect(row.valid).toBe(true);
  return row.choose();
}

export const hotkey = (label) => objectsOf("trigger.hotkey").find(({ uid }) => info.uidata[uid].note === label);
export const pressHotkey = (label, variables) => follow(hotkey(label), "", variables);
