// Coding agents, wherever they run. The right results are model-labelled.
import { app, assertions, caffeinate, startedAgo, traffic } from "../../simulator/mac/outputs";
import { mac, running, says } from "../../support/scene";
import { HOUR, MINUTE, POLL, report, SECOND, sides, startWait } from "../../support/staged-wait";
import { AT_PROMPT, BUSY, LATER, trees, TURN, typed } from "../../support/trees";

const NOW = () => ({ started: startedAgo(0) });
const talks = (pid, speed = 2000) => says("traffic", traffic({ [pid]: speed }));

describe.each([
  ["in an editor's panel", () => trees(70, {}, [app("Editor"), ["/a/extensions/claude", { cpu: 0.02 }]]), 71],
  ["under a terminal's editor", () => typed(1, AT_PROMPT, ["nvim", ["claude", { terminal: undefined }]]), 9_001_002],
  ["under launchd", () => trees(70, {}, "claude -p"), 70],
])("an agent with no terminal, %s,", (_, rows, pid) => {
  test("is listed as left out while it is idle", async () => {
    running(rows());
    const { activity, leftOut } = await report();
    expect(activity).toEqual([]);
    expect(leftOut).toContainEqual(expect.objectContaining({ kind: "agent", name: "claude" }));
  });

  test("is waited for through its turn, which a wait by name sees start", async () => {
    running(rows());
    const named = await startWait("sleep when claude finishes");
    expect(await named.endsWithin(5 * MINUTE)).toBe(false);
    talks(pid);
    expect((await sides())[0]).toEqual(["claude"]);
    expect(await named.endsWithin(15 * MINUTE)).toBe(false);
    talks(pid, 20);
    expect(await named.endsWithin(4 * MINUTE)).toBeGreaterThanOrEqual(3 * MINUTE);
  });

  test("is waited for while a command of its own runs", async () => {
    running(rows(), trees(80, { parent: pid, ...NOW() }, ["/bin/zsh -c pytest", "python -m pytest"]));
    expect((await report()).activity).toMatchObject([{ text: "claude is running pytest." }]);
  });
});

test("the traffic of an agent's dev server is no turn", async () => {
  running(trees(70, {}, ["claude", ["npm run dev", { started: LATER }]]));
  talks(71, 90_000);
  expect(await sides()).toEqual([[], ["claude"]]);
});

test("an agent's hold is enough, with no terminal", async () => {
  running(trees(900, {}, ["claude", "caffeinate -i -t 300"]));
  says("assertions", assertions(caffeinate("for 300 secs", { age: "00:01:00" })));
  const wait = await startWait("sleep when claude finishes");
  expect(await wait.endsWithin(5 * MINUTE)).toBe(false);
  says("assertions", assertions());
  expect(await wait.endsWithin(5 * MINUTE)).toBe(2 * MINUTE + POLL);
});

test("each session under a daemon is a job of its own, and the idle spares hold nothing up", async () => {
  const session = (terminal, line) => ["claude --bg-pty-host", [line, { terminal, folder: `/a/${terminal}` }]];
  mac.terminal(1, TURN);
  mac.terminal(2, AT_PROMPT);
  running(
    trees(70, {}, ["claude daemon run", session(1, "claude"), session(2, "claude --bg-spare")]),
    typed(3, AT_PROMPT, "claude"),
  );
  const { activity, leftOut } = await report();
  expect(activity).toMatchObject([{ kind: "agent", folder: "1" }]);
  expect(leftOut).toHaveLength(3);

  const wait = await startWait("sleep when claude finishes");
  expect(await wait.endsWithin(5 * MINUTE)).toBe(false);
  mac.terminal(1, AT_PROMPT);
  expect(await wait.endsWithin(3 * MINUTE)).toBeGreaterThanOrEqual(2 * MINUTE);
});

describe.each(["when done", "when claude finishes"])("under “%s”, claude -p", (when) => {
  test.each([
    ["at 2% of a core", 0.02, HOUR],
    ["with no sign at all", 0, 0],
  ])("is waited for in silence, %s", async (_, cpu, silentMs) => {
    running(typed(1, { silentMs }, ["claude -p", { cpu, seconds: 50, started: startedAgo(silentMs) }]));
    const wait = await startWait(`sleep ${when}`);
    expect(await wait.endsWithin(20 * MINUTE)).toBe(false);
    running(typed(1, AT_PROMPT));
    expect(await wait.endsWithin(3 * MINUTE)).toBe(2 * MINUTE + POLL);
  });
});

test.each([
  ["claude", "/Users/sam/.local/share/claude/versions/2.1.220"],
  ["claude", "/a/node_modules/@anthropic-ai/claude-code/bin/claude.exe"],
  ["claude", "claude.exe --resume"],
  ["claude", "node --no-warnings /a/node_modules/@anthropic-ai/claude-code/cli.js"],
  [
    "cursor-agent",
    "/Users/sam/.local/bin/agent --use-system-ca /Users/sam/.local/share/cursor-agent/versions/1/index.js",
  ],
  ["gemini", "node /Users/sam/Library/Application Support/fnm/bin/gemini"],
])("%s is an agent as %s", async (name, line) => {
  running(typed(1, TURN, line));
  expect((await report()).activity).toMatchObject([{ kind: "agent", name }]);
  const wait = await startWait(`sleep when ${name} finishes`);
  mac.terminal(1, AT_PROMPT);
  expect(await wait.endsWithin(3 * MINUTE)).toBeGreaterThanOrEqual(2 * MINUTE);
});

test("some other “agent” is a command", async () => {
  running(typed(1, BUSY, "/usr/local/bin/agent --config a.yml"));
  expect((await report()).activity).toMatchObject([{ kind: "command", name: "agent" }]);
});

describe("an agent at its prompt", () => {
  const claude = (...tools) => typed(1, AT_PROMPT, ["claude", ["node /a/tool-server.js", { cpu: 0.01 }], ...tools]);

  test("works for as long as its tests run, and not for its tool server or a dev server", async () => {
    const server = ["npm run dev", NOW()];
    running(claude(server, ["/bin/zsh -c pytest", NOW(), ["python -m pytest", { cpu: 0.1 }]]));
    const wait = await startWait("sleep when done");
    expect(wait.watch.progress).toBe("claude is running pytest.");
    expect(await wait.endsWithin(15 * MINUTE)).toBe(false);
    running(claude(server));
    expect(await wait.endsWithin(3 * MINUTE)).toBe(2 * MINUTE + POLL);
  });

  test("is let go ten minutes after a command that it left running has gone silent", async () => {
    running(claude(["node server.js", { ...NOW(), terminal: undefined, seconds: 0 }]));
    expect(await (await startWait("sleep when done")).endsWithin(HOUR)).toBe(12 * MINUTE);
  });

  test("has its tools under a daemon too, and in a terminal of their own, as one job", async () => {
    mac.terminal(3, BUSY);
    running(
      typed(1, AT_PROMPT, "codex"),
      trees(50, {}, ["codex app-server", ["cargo test", NOW()]]),
      typed(2, AT_PROMPT, [
        "node /a/bin/qwen",
        ["node --expose-gc /a/cli.js", ["make", { terminal: 3, ...NOW() }], "caffeinate"],
      ]),
    );
    says("assertions", assertions(caffeinate("forever", { pid: 9_002_004 })));
    const { activity, leftOut } = await report();
    expect(activity.map(({ text }) => text)).toEqual(["codex is running cargo test.", "qwen is running make."]);
    expect(leftOut).toEqual([]);
  });
});

test("a redraw now and then is no turn", async () => {
  running(typed(1, TURN, "codex"));
  const wait = await startWait("sleep when done");
  mac.terminal(1, { isRaw: true, writesEveryMs: 45 * SECOND });
  expect(await wait.endsWithin(3 * MINUTE)).toBeGreaterThanOrEqual(2 * MINUTE);
});

test("an hour of nothing but blinking is none either", async () => {
  running(typed(1, TURN, ["codex", { cpu: 0.01 }]));
  const wait = await startWait("sleep 10s after codex finishes");
  expect(await wait.endsWithin(61 * MINUTE)).toBeGreaterThan(59 * MINUTE);
});
