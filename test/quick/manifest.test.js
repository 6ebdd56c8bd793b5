import { Resvg } from "@resvg/resvg-js";
import { readdirSync, readFileSync } from "node:fs";
import { ACTIONS, getAction } from "../../extension/power/actions";
import manifest from "../../package.json";

const actionCommands = manifest.commands.filter((command) => command.arguments);
const stems = (folder, ending) =>
  readdirSync(folder)
    .filter((file) => ending.test(file))
    .map((file) => file.replace(ending, ""))
    .sort();

test("every command and tool has a file, and every file is one of them", () => {
  expect(stems("extension", /\.tsx?$/)).toEqual(manifest.commands.map(({ name }) => name).sort());
  expect(stems("extension/tools", /\.ts$/)).toEqual(manifest.tools.map(({ name }) => name).sort());
});

test("every icon is used, and is its SVG source at 512 × 512 (if not, run `npm run icons`)", () => {
  const icons = [manifest, ...manifest.commands].map(({ icon }) => icon.replace(".png", "")).sort();
  expect(stems("assets", /\.png$/)).toEqual(icons);
  expect(stems("icons", /\.svg$/)).toEqual(icons);
  for (const icon of icons) {
    const image = new Resvg(readFileSync(`icons/${icon}.svg`, "utf8"), { font: { loadSystemFonts: false } }).render();
    expect(image.width).toBe(512);
    expect(image.height).toBe(512);
    expect(image.asPng().equals(readFileSync(`assets/${icon}.png`))).toBe(true);
  }
});

test("every action has a command", () => {
  expect(actionCommands.map(({ name }) => name)).toEqual(ACTIONS.map(({ id }) => id));
});

test.each(actionCommands)(
  "$name agrees with the table of actions",
  ({ name, title, icon, keywords, preferences, ...rest }) => {
    const { guards, ...action } = getAction(name);
    expect({ title, icon, keywords }).toEqual({ title: action.title, icon: `${name}.png`, keywords: action.keywords });
    expect(rest.arguments).toMatchObject([{ name: "when", required: false }]);
    if (!action.disturbs) return expect(preferences).toBeUndefined();
    expect(preferences).toMatchObject([
      { name: "confirm", type: "checkbox", default: guards.confirm },
      { name: "countdown", type: "dropdown", default: String(guards.countdown) },
    ]);
    expect(preferences[1].data.map(({ value }) => value)).toEqual(["0", "3", "5", "10", "30", "60"]);
  },
);

test.each([
  ["reboot", "restart"],
  ["power off", "shut-down"],
  ["shutdown", "shut-down"],
  ["turn off", "shut-down"],
  ["logout", "log-out"],
  ["sign out", "log-out"],
  ["suspend", "sleep"],
])("typing “%s” finds %s", (word, command) => {
  const found = manifest.commands.filter(({ keywords }) => keywords?.includes(word));
  expect(found.map(({ name }) => name)).toEqual([command]);
});

test("descriptions are as long as the Store asks", () => {
  expect(manifest.description.length).toBeGreaterThanOrEqual(16);
  for (const { description } of [...manifest.commands, ...manifest.tools])
    expect(description.length).toBeGreaterThanOrEqual(12);
  for (const { description } of [manifest, ...actionCommands].flatMap(({ preferences = [] }) => preferences)) {
    expect(description.length).toBeGreaterThanOrEqual(8);
  }
});
