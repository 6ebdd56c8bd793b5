import { Resvg } from "@resvg/resvg-js";
import { readFileSync } from "node:fs";
import { mac, until } from "../support/fixture";
import { confirm, launch, UNGUARDED } from "../support/raycast";

const GUARDED = [
  ["restart", "aevt/rest", "Restarting…", "aevt/rrst"],
  ["shut-down", "aevt/shut", "Shutting down…", "aevt/rsdn"],
  ["log-out", "aevt/rlgo", "Logging out…", "aevt/logo"],
];

test.each(GUARDED)("%s sends %s once, and only when the countdown ends", async (command, event, hud) => {
  const run = await launch(command);
  await run.pass(10_000);
  await run.enter();
  await run.pass(4999);
  expect(mac.events()).toEqual([]);
  await run.pass(10_000);
  expect(mac.received()).toMatchObject([{ event, route: "addon" }]);
  expect(mac.descriptors()).toEqual({ created: 3, left: 0 });
  expect(run.effects).toEqual([
    { effect: "hud", value: hud, options: { clearRootSearch: true, popToRootType: "immediate" } },
  ]);
});

test.each(GUARDED)("%s can hand over to macOS's own dialog", async (command, _event, _hud, dialogEvent) => {
  const run = await launch(command, { windows: "follow" });
  await run.pass(600);
  await run.choose("Show macOS Dialog");
  expect(mac.events()).toEqual([dialogEvent]);
});

test("Sleep acts at once, and only once although effects run twice", async () => {
  const run = await launch("sleep");
  expect(await until(() => run.hud)).toBe("Going to sleep…");
  expect(mac.events()).toEqual(["aevt/slep"]);
});

test("with both guards off, a hotkey restarts at once", async () => {
  await launch("restart", UNGUARDED);
  expect(mac.events()).toEqual(["aevt/rest"]);
});

test("each screen has its actions in the designed order", async () => {
  const run = await launch("restart");
  expect(run.actions).toEqual(["Restart", "Restart Now", "Show macOS Dialog", "Create Quicklink", "Open Preferences"]);
  expect(JSON.parse(run.frame.actions[3].value).link).toBe(
    "raycast://extensions/power-commands/power-commands/restart",
  );
  await confirm(run);
  expect(run.actions).toEqual(["Cancel", "Restart Now"]);
});

test("⌘↩ skips the countdown", async () => {
  const run = await launch("shut-down");
  await run.pass(600);
  await run.commandEnter();
  expect(mac.events()).toEqual(["aevt/shut"]);
});

test("the confirmation says what becomes of the windows", async () => {
  expect((await launch("restart")).text).toContain("windows will reopen");
  expect((await launch("restart", { windows: "follow" })).text).toContain("follow the macOS setting");
});

const ringOf = (run) => Buffer.from(/base64,([^?]+)/.exec(run.frame.markdown)[1], "base64").toString();

test.each(["light", "dark"])("the docs show the %s ring as it is (if not, run `npm run icons`)", async (appearance) => {
  const run = await launch("restart", { confirm: false, appearance });
  await run.pass(2000);
  expect(readFileSync(`docs/ring-${appearance}.svg`, "utf8")).toBe(ringOf(run));
  expect(readFileSync("docs/raycast.md", "utf8")).toContain(`"ring-${appearance}.svg"`);
});

test.each(["light", "dark"])("the ring empties, and the seconds are text too, in the %s theme", async (appearance) => {
  const run = await launch("restart", { confirm: false, appearance });
  const red = [];
  for (const seconds of ["5 seconds", "4 seconds", "3 seconds", "2 seconds", "1 second"]) {
    expect(run.text).toContain(`Restart in ${seconds}\n`);
    const svg = ringOf(run);
    expect(svg).toContain(appearance === "dark" ? 'fill="#f5f5f7"' : 'fill="#1c1c1e"');
    const { pixels } = new Resvg(svg, { font: { loadSystemFonts: false } }).render();
    red.push(pixels.filter((value, index) => index % 4 === 0 && value > pixels[index + 1] + 100).length);
    await run.pass(1000);
  }
  expect(red.map((count) => Math.round((count / red[0]) * 5))).toEqual([5, 4, 3, 2, 1]);
});
