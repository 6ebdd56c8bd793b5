// What people type, from the action's name to the meaning or the cause. The cases are model-labelled.
import { findCommand } from "../../../extension/cli/flags";
import { splitText } from "../../../extension/guards/action-names";
import { buildRequest } from "../../../extension/guards/typed";
import { ACTIONS } from "../../../extension/power/actions";
import { isUnfinished } from "../../../extension/when";
import { formatWhen } from "../../../extension/when/format";
import { app } from "../../simulator/mac/outputs";
import { running } from "../../support/scene";
import { refusalOf, startWait } from "../../support/staged-wait";
import { BUSY, typed } from "../../support/trees";

/** The Power Menu's rows for a text: each action that it is for, and that understands the rest. */
function rowsFor(text) {
  const split = splitText(text, []);
  return split.actions.flatMap((action) => {
    try {
      const { when } = buildRequest(action, split.typed, { settings: {} });
      return `${action.id} ${formatWhen(when, true, Date.now(), action.takes)}`;
    } catch {
      return [];
    }
  });
}

const startsOf = (text) => [...text].map((_, place) => text.slice(0, place + 1));

function commandOf(line) {
  const { name, text } = findCommand(line.split(" "));
  return `${name} ${text}`.trim();
}

describe("an action's name", () => {
  const SAID = [
    ["go to sleep in 10 minutes", "sleep in 10 min"],
    ["put my mac to sleep in 20 min", "sleep in 20 min"],
    ["Put the computer to sleep", "sleep now"],
    ["turn off my Mac", "shut-down now"],
    ["turn off my mac in 1h", "shut-down in 1 h"],
    ["turn my mac off", "shut-down now"],
    ["turn off the display", "sleep-displays now"],
    ["turn off the screen in 5m", "sleep-displays in 5 min"],
    ["turn the monitor off", "sleep-displays now"],
    ["put the display to sleep", "sleep-displays now"],
    ["lock the screen in 5m", "lock-screen in 5 min"],
    ["log off", "log-out now"],
    ["let me know when make finishes", "notify when make finishes"],
    ["ping me when done", "notify when done"],
    ["remind me", "notify when done"],
    ["notify now", "notify now"],
    ["don't sleep until done", "keep-awake until done"],
    ["don’t sleep", "keep-awake until done"],
    ["dont sleep for 1h", "keep-awake for 1 h"],
    ["do not sleep", "keep-awake until done"],
    ["don't let my mac sleep for 2h", "keep-awake for 2 h"],
    ["prevent sleep for 1h", "keep-awake for 1 h"],
    ["keep awake now", "keep-awake until done"],
    ["keep awake for the next 2 hours", "keep-awake for 2 h"],
    ["keep my mac awake for the next hour", "keep-awake for 1 h"],
    ["sleep when both make and rsync are done", "sleep when make finishes and when rsync finishes"],
  ];

  test.each(SAID)("“%s” is %s, in the Power Menu and on the command line", (text, meaning) => {
    expect(rowsFor(text)).toEqual([meaning]);
    expect(rowsFor(commandOf(text))[0]).toBe(meaning);
  });

  test.each([
    ["in 5m turn off the display", "sleep-displays in 5 min"],
    ["2h don't sleep", "keep-awake for 2 h"],
    ["keep awake today", expect.stringMatching(/^keep-awake until 12:00.AM$/)],
  ])("“%s” has one row", (text, meaning) => expect(rowsFor(text)).toEqual([meaning]));

  test.each(ACTIONS)("“$verb”, as we say it ourselves, names that action", ({ id, verb }) => {
    expect(commandOf(verb)).toBe(id);
  });

  test.each(["don't sleep until done", "do not sleep", "dont sleep"])("no start of “%s” offers Sleep", (text) => {
    expect(startsOf(text).filter((start) => rowsFor(start).some((row) => row.startsWith("sleep ")))).toEqual([]);
  });

  test.each(["the display in 5m", "my screen", "the monitors"])(
    "once “turn off %s” is past “off”, no start of it offers Shut Down",
    (rest) => {
      const rows = startsOf(rest).flatMap((start) => rowsFor(`turn off ${start}`));
      expect(rows.filter((row) => !row.startsWith("sleep-displays"))).toEqual([]);
    },
  );

  test.each([
    "turn off the wifi",
    "turn off wifi",
    "turn off bluetooth at 11pm",
    "turn off the music",
    "turn the music",
    "turn off music after 10pm",
    "power off the backup",
    "turn off the lights in 5m",
    "put the kids to sleep",
    "put in 5m",
    "don't restart",
    "don't shut down at 11pm",
    "never sleep",
    "lock the door",
  ])("“%s” comes to no action", (text) => {
    expect(rowsFor(text)).toEqual([]);
    expect(() => {
      const { name, text: when } = findCommand(text.split(" "));
      buildRequest(
        ACTIONS.find(({ id }) => id === name),
        when,
        { settings: {} },
      );
    }).toThrow(/not|can’t/);
  });

  test.each([
    ["reboot", "restart"],
    ["lock 5m", "lock-screen 5m"],
    ["awake 2h", "keep-awake 2h"],
    ["log", "log"],
    ["keep awake off", "cancel keep awake"],
    ["stop keeping awake", "cancel keeping awake"],
    ["cancel the shutdown", "cancel shutdown"],
  ])("on the command line, “%s” is %s", (line, command) => expect(commandOf(line)).toBe(command));

  test.each(["rebo", "shut 11pm", "loc 5m", "awak 2h", "turn off the disp", "go to", "don't"])(
    "on the command line, “%s” is only part of a name",
    (line) => expect(() => commandOf(line)).toThrow("is not a command"),
  );
});

describe("on a Mac", () => {
  beforeEach(() => running([50, app("Backup and Sync"), { cpu: 2 }], typed(1, BUSY, "make"), typed(2, BUSY, "rsync")));

  test("a running app's name is no two conditions", async () => {
    expect((await startWait("sleep when Backup and Sync finishes")).words).toBe("when “Backup and Sync” finishes");
  });

  test.each([
    ["notify when the build fails", /^“fails” can’t be seen by a timer\. “power-commands notify -- make” tells/],
    ["sleep when make or rsync finishes", /^A wait can’t end with the first of two jobs/],
    ["sleep when make is through", /^“through” is not understood/],
    ["turn off the wifi", /^Only the Mac and its displays can be turned off/],
  ])("“%s” is refused for its true cause", async (line, cause) => expect(await refusalOf(line)).toMatch(cause));
});

test.each(["when downloads finish", "when the backup finish", "when Xcode quit"])(
  "“%s” is whole, though its last word could go on",
  (text) => expect(isUnfinished("when", text)).toBe(false),
);
