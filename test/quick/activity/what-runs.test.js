// What runs in a command's tree decides whether it is waited for. The right results are model-labelled.
import fc from "fast-check";
import { app, startedAgo, traffic } from "../../simulator/mac/outputs";
import { mac, running, says } from "../../support/scene";
import { stageNewMac } from "../../support/staged-mac";
import { HOUR, MINUTE, POLL, report, SECOND, sides, startWait } from "../../support/staged-wait";
import { AT_PROMPT, BUSY, LATER, typed } from "../../support/trees";

const bin = (line) => `node /a/node_modules/.bin/${line}`;
const script = (line, ...children) => [`/bin/bash ${line}`, ...children];
const through = (...children) => ["sh -c a-line", ...children];

test.each([
  ["deploy.sh", script("./deploy.sh", "rsync -a")],
  ["wait.sh", script("./wait.sh", "ping db")],
  ["wait.sh", script("./wait.sh", "tail -f log")],
  ["wait.sh", script("./wait.sh", "kubectl logs -f job")],
  ["make e2e", ["make e2e", "docker compose up"]],
  ["make e2e", ["make e2e", "uvicorn app", "pytest"]],
  ["make", ["make"]],
  ["watch", script("./watch")],
  ["ping db", ["sudo sh", through("ping db")]],
  ["tail", "tail -n +2 rows.csv"],
  ["ping", "ping -c 100 db"],
  ["top", "top -l 600"],
  ["zsh", "tail -n +2 rows.csv", ["-zsh", "curl -s"]],
  ["import.py", "tail -f log", "python import.py"],
  ["grep", "tail -f log", "grep -q Done"],
  ["npm run dev", ["npm run dev scrape https://example.com", through(bin("tsx src/index.ts scrape"))]],
  ["pnpm dev scrape", "pnpm dev scrape"],
  ["bun test", ["bun test", bin("vite")]],
  ["e2e.py", ["python e2e.py", "uvicorn app"]],
  ["git commit", ["git commit", "vim"]],
  ["gh run watch", "gh run watch"],
])("%s is waited for: %j", async (title, ...pipeline) => {
  running(typed(1, BUSY, ...pipeline));
  expect(await sides()).toEqual([[title], []]);
});

test.each([
  ["make serve", ["make serve", "hugo server -D"]],
  ["make serve", ["make serve", through("hugo server")]],
  ["dev.sh", script("./dev.sh", "python /v/bin/uvicorn app", bin("vite"))],
  ["npm start", ["npm start", through([bin("cross-env PORT=1 react-scripts start"), bin("react-scripts start")])]],
  ["npm start", ["npm start", through(["npm run web", through(["npm run web:local", through(bin("vite"))])])]],
  ["npm start", ["npm start", through([bin("concurrently a b"), through(bin("vite")), through(bin("tsc -w"))])]],
  ["npm start", ["npm start", "caffeinate -i npm start", through(bin("vite"))]],
  ["yarn start:dev", "node /a/.yarn/releases/yarn.js start:dev"],
  ["yarn web", ["node /a/.yarn/releases/yarn-1.22.js web", bin("next dev")]],
  ["just web", ["just web", through(["uv run flask run", "python /v/bin/flask run"])]],
  ["npm run dev", "npm run dev --host --port 3000"],
  ["npm run dev", ["npm run dev", through("node server.js")]],
  ["npm run dev", "npm run dev", "tee log"],
  ["nodemon", [bin("nodemon"), through("node server.js")]],
  ["tail", "tail -f log", "grep x"],
  ["tail", "tail -fn50 log", "grep x", "jq ."],
  ["tail", ["sudo -u www tail -F log", "tail -F log"]],
  ["ping", "/sbin/ping 10.0.0.1"],
  ["man ls", ["/bin/sh /usr/bin/man ls", "less"]],
  ["docker compose up", ["docker compose up", "docker-compose compose up"]],
  ["http.server", "python -m http.server"],
])("%s is left out: %j", async (title, ...pipeline) => {
  running(typed(1, BUSY, ...pipeline));
  expect(await sides()).toEqual([[], [title]]);
});

test("a tree with unknown work anywhere outside a server is waited for, and one of servers is not", async () => {
  const SERVERS = ["hugo server", bin("vite"), "python -m http.server", "npm run dev", "redis-server"];
  const RUNNERS = [
    "make all",
    "just a",
    "npm run a",
    "/bin/bash ./a.sh",
    "sh -c a",
    "uv run a",
    "sudo a",
    bin("run-p"),
  ];
  const MONITORS = ["tail -f log", "ping db", "htop", "docker compose up"];
  const UNKNOWN = ["frobnicate", "python a.py", "node b.js", "./c --watch"];
  const leaf = (lines) => fc.tuple(fc.constantFrom(...lines));
  const { tree } = fc.letrec((tie) => {
    const over = (lines) =>
      fc.tuple(leaf(lines), fc.array(tie("tree"), { minLength: 1, maxLength: 3 })).map((parts) => parts.flat());
    const parents = [over(RUNNERS), over(RUNNERS), over(RUNNERS), over(SERVERS), over(UNKNOWN)];
    return { tree: fc.oneof({ maxDepth: 3 }, leaf(SERVERS), leaf(SERVERS), leaf(MONITORS), leaf(UNKNOWN), ...parents) };
  });
  const hasWork = ([line, ...children]) => UNKNOWN.includes(line) || (RUNNERS.includes(line) && children.some(hasWork));
  const onlyServes = ([line, ...below]) =>
    SERVERS.includes(line) || (RUNNERS.includes(line) && below.every(onlyServes));

  const counts = { work: 0, servers: 0 };
  const property = fc.asyncProperty(fc.array(tree, { minLength: 1, maxLength: 2 }), async (pipeline) => {
    fc.pre(pipeline.some(hasWork) || pipeline.every(onlyServes));
    await stageNewMac();
    running(typed(1, BUSY, ...pipeline));
    const isWork = pipeline.some(hasWork);
    counts[isWork ? "work" : "servers"]++;
    expect((await sides()).map(({ length }) => length)).toEqual(isWork ? [1, 0] : [0, 1]);
  });
  await fc.assert(property, { seed: 20261225, numRuns: 150 });
  expect(Math.min(counts.work, counts.servers)).toBeGreaterThan(30);
});

describe("an editor", () => {
  const RAW = { ...BUSY, isRaw: true };
  const NO_TERMINAL = { terminal: undefined, state: "S" };

  test.each([
    ["make release", BUSY, ["vim a.c", "make release"]],
    ["make", BUSY, ["vim a.c", "gopls", through("tee /tmp/errors", "make")]],
    ["rsync", BUSY, ["vim a.c", "rsync -a"]],
    ["make", RAW, ["nvim", ["nvim --embed", NO_TERMINAL, "lua-language-server", ["make", { started: startedAgo(0) }]]]],
    ["cargo test", RAW, ["hx", "some-indexer", through("cargo test")]],
  ])("runs %s as a command", async (title, terminal, tree) => {
    running(typed(1, terminal, tree));
    expect(await sides()).toEqual([[title], []]);
  });

  test.each([
    [["vim", "gopls", "node /a/coc.nvim/build/index.js", "some-indexer"]],
    [["vim", ["/bin/bash /a/mason/lua-language-server", "lua"], through("node /a/server.js --stdio")]],
    [["vim", ["npm exec helper", NO_TERMINAL, "node /a/helper.js"]]],
  ])("has language servers, which are no jobs: %j", async (tree) => {
    running(typed(1, RAW, tree));
    expect(await sides()).toEqual([[], ["vim"]]);
  });
});

describe.each(["when done", "when Blender finishes"])("under “%s”, an app that was opened from a terminal", (when) => {
  test.each([
    ["prints", BUSY, 0.02],
    ["computes lightly", { silentMs: HOUR }, 0.3],
  ])("is waited for while it %s, and no longer", async (_, terminal, cpu) => {
    running(typed(1, terminal, [`${app("Blender")} -b`, { cpu }]));
    const wait = await startWait(`sleep ${when}`);
    expect(await wait.endsWithin(15 * MINUTE)).toBe(false);
    expect(wait.sides()).toEqual([["Blender"], []]);
    running(typed(1, {}, [`${app("Blender")} -b`, { cpu: 0.01 }]));
    expect(await wait.endsWithin(3 * MINUTE)).toBeGreaterThanOrEqual(2 * MINUTE);
    expect(wait.sides()).toEqual([[], ["Blender"]]);
  });
});

describe("a silent command", () => {
  const silent = (terminal, tree) => running(typed(1, terminal, tree));
  const NOW = () => ({ started: startedAgo(0) });

  test.each(["ssh db ./migrate", "psql -f index.sql", "sleep 3600"])(
    "%s is waited for after 15 minutes",
    async (line) => {
      silent({ silentMs: 15 * MINUTE }, line);
      expect((await report()).activity).toMatchObject([{ text: expect.stringContaining("silent for 15 min") }]);
    },
  );

  test("gets two hours, and lsof is asked only now and then once it is silent", async () => {
    silent({}, ["sleep 99999", NOW()]);
    const wait = await startWait("sleep when done");
    await wait.endsWithin(9 * MINUTE);
    expect(mac.calls("listeners")).toEqual([]);
    expect(await wait.endsWithin(2 * HOUR)).toBe(HOUR + 53 * MINUTE);
    expect(mac.calls("listeners").length).toBeLessThan(25);
    expect(wait.watch.ending).toMatch(/^sleep was still running, and had been silent for 2 h 2 min\./);
  });

  test.each([
    ["listens on a port", {}, ["node server.js", { listens: true }]],
    ["has started one that listens", {}, ["npm start", ["node server.js", { listens: true }]]],
    ["has a raw terminal", { isRaw: true }, "ssh db"],
  ])("that %s gets ten minutes", async (_, terminal, tree) => {
    silent(terminal, tree);
    expect(await (await startWait("sleep when done")).endsWithin(HOUR)).toBe(12 * MINUTE);
  });

  test("is asked about again, as it may only listen later", async () => {
    silent({}, "node server.js");
    const wait = await startWait("sleep when done");
    expect(await wait.endsWithin(20 * MINUTE)).toBe(false);
    silent({ silentMs: 20 * MINUTE }, ["node server.js", { listens: true }]);
    expect(await wait.endsWithin(8 * MINUTE)).toBeGreaterThan(0);
  });

  test("that listens is still work while it shows a sign, as a test suite does", async () => {
    silent({ writesEveryMs: 9 * MINUTE }, ["python -m pytest", { listens: true }]);
    expect(await (await startWait("sleep when done")).endsWithin(25 * MINUTE)).toBe(false);
    expect(mac.calls("listeners")).toEqual([]);
  });

  test.each([{ exit: 1 }, { hang: true }])("gets the long patience if lsof gives %j", async (reply) => {
    silent({ silentMs: HOUR }, ["node server.js", { listens: true }]);
    mac.reply("listeners", reply);
    expect(await sides()).toEqual([["server.js"], []]);
  });

  test("is the only one that lsof is asked about, once for all of them", async () => {
    running(typed(1, { silentMs: HOUR }, "a"), typed(2, { silentMs: HOUR }, "b"), typed(3, BUSY, "c"));
    await report();
    expect(mac.calls("listeners").map(({ args }) => args.at(-2))).toEqual(["9001001,9002001"]);
  });

  test("does not use up its patience while the Mac sleeps", async () => {
    silent({ isRaw: true }, "ssh db");
    const wait = await startWait("sleep when done");
    mac.tick(20 * MINUTE);
    expect(await wait.endsWithin(9 * MINUTE)).toBe(false);
  });
});

describe("signs of life", () => {
  test.each([
    ["processor time", {}, () => ["rsync", { cpu: 0.0005 }]],
    ["output", { writesEveryMs: POLL }, () => "rsync"],
    ["traffic", {}, () => (says("traffic", traffic({ 9_001_001: 10_000 })), "rsync")],
    ["children", {}, (minute) => script("./a.sh", ["sleep", { started: `Mon Jan  4 09:${10 + minute}:00 2021` }])],
  ])("%s keeps a command waited for after its patience, and its end is seen", async (_, terminal, treeAt) => {
    const run = (minute) => running(typed(1, { ...terminal, isRaw: true }, treeAt(minute)));
    run(0);
    const wait = await startWait("sleep when done");
    for (let minute = 1; minute <= 14; minute++) {
      run(minute);
      expect(await wait.endsWithin(MINUTE)).toBe(false);
    }
    running(typed(1, AT_PROMPT));
    expect(await wait.endsWithin(3 * MINUTE)).toBe(2 * MINUTE + POLL);
  });

  test("typing into a REPL is no work", async () => {
    running(typed(1, { isRaw: true, writesEveryMs: SECOND, readsEveryMs: 2 * SECOND }, "python"));
    expect(await sides()).toEqual([[], ["Python"]]);
  });

  test("a server counts while it is hot", async () => {
    running(typed(1, BUSY, [bin("tsc --watch"), { cpu: 1, started: LATER }]));
    expect(await sides()).toEqual([["tsc"], []]);
  });
});
