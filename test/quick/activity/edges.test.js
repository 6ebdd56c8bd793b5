// What a real Mac's ps, lsof and terminals do that is easy to forget. The right results are model-labelled.
import { app } from "../../simulator/mac/outputs";
import { inTerminal, mac, running } from "../../support/scene";
import { HOUR, MINUTE, POLL, report, SECOND, sides, startWait } from "../../support/staged-wait";

const BUSY = { writesEveryMs: SECOND };
const LATER = "Mon Jan  4 09:00:00 2021";

describe("a row whose name ps could not fetch", () => {
  test.each(["(pmset)", "/opt/tools/anything"])("is ours if it is our child, called %s", async (path) => {
    running([7, path, { parent: process.pid, cpu: 1 }]);
    expect(await sides()).toEqual([[], []]);
  });

  test("is a job like any other if it is not", async () => {
    running(inTerminal(1, BUSY, ["/usr/bin/rsync", { isNameless: true }]));
    expect(await sides()).toEqual([["rsync"], []]);
  });

  test("is still the app that it was at the last look", async () => {
    running([7, app("Xcode")]);
    const wait = await startWait("sleep after Xcode quits");
    running([7, app("Xcode"), { isNameless: true }]);
    expect(await wait.endsWithin(MINUTE)).toBe(false);
  });
});

test.each([
  ["ends while ps is at work", ["cc", { state: "?", isNameless: true }]],
  ["calls exec", ["ld"]],
])("a process that %s has used no time, and fails no reading", async (_, after) => {
  running([7, "blender", { cpu: 1 }], [8, "cc", { seconds: 50 }]);
  const { watch, endsWithin } = await startWait("sleep when done");
  await endsWithin(POLL);
  running([7, "blender", { cpu: 1 }], [8, ...after]);
  await endsWithin(POLL);
  expect(watch.progress).toBe("blender is working, 100% CPU.");
});

describe.each([
  ["/bin/bash", "--init-file /Applications/Visual Studio Code.app/Contents/Resources/app/shellIntegration-bash.sh"],
  ["/bin/bash", "--rcfile /Applications/IntelliJ IDEA CE.app/Contents/plugins/terminal/bash-integration.bash -i"],
  ["fish", '--login --init-command source "/Applications/Visual Studio Code.app/Contents/shellIntegration.fish"'],
  ["fish", "-C source /Users/sam/set up.fish"],
])("an editor's shell, %s %s,", (shell, args) => {
  const prompt = [70, shell, { args, terminal: 1, parent: 60 }];
  beforeEach(() => mac.terminal(1, { isRaw: true, isReading: true }));

  test("is a prompt", async () => {
    running([60, app("Editor")], prompt);
    expect(await sides()).toEqual([[], []]);
  });

  test("has jobs behind &", async () => {
    running([60, app("Editor")], prompt, [71, "rsync", { terminal: 1, parent: 70, state: "S", started: LATER }]);
    expect(await sides()).toEqual([["rsync"], []]);
  });
});

test("only a command that hides the keys is said to be waiting for an answer", async () => {
  running(
    inTerminal(1, { silentMs: MINUTE, isReading: true }, ["terraform", { args: "apply" }]),
    inTerminal(2, { silentMs: MINUTE }, ["pg_restore"]),
    inTerminal(3, { silentMs: MINUTE, isReading: true, hidesKeys: true }, ["scp"]),
  );
  const { activity } = await report();
  expect(activity.map(({ text }) => text.includes("waiting for an answer"))).toEqual([false, false, true]);
});

test("a folder that lsof did not give is asked for again, less and less often", async () => {
  running(inTerminal(1, BUSY, ["make", { folder: "/a/shop" }]));
  mac.reply("folders", { hang: true });
  const { watch, endsWithin } = await startWait("sleep when done");
  await endsWithin(HOUR / 4);
  expect(mac.calls("folders").length).toBeLessThan(10);
  mac.reply("folders", {});
  await endsWithin(HOUR / 4);
  expect(watch.jobs).toMatchObject([{ folder: "shop" }]);
});
