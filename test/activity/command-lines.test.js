// A job is the command line that was typed. The right results are model-labelled.
import * as fs from "node:fs";
import { join } from "node:path";
import { app, assertions, backup, caffeinate, sound, startedAgo, traffic } from "../simulator/mac/outputs";
import { cli } from "../support/cli";
import { mac, until } from "../support/fixture";
import { launch } from "../support/raycast";
import { inTerminal, running, says } from "../support/scene";
import { HOUR, MINUTE, pending, SECOND, setTimer } from "../support/timers";
import { expectSleep, expectWaiting, expectWarningAfter, expectWarningWithin, POLL, progress } from "../support/work";

beforeEach(() => mac.stopClock());

const PYTHON = "/opt/homebrew/Frameworks/Python.framework/Versions/3.13/Resources/Python.app/Contents/MacOS/Python";
const BUSY = { writesEveryMs: SECOND };
const TURN = { isRaw: true, writesEveryMs: SECOND };
const AT_PROMPT = { isRaw: true, silentMs: HOUR };
const LATER = "Mon Jan  4 09:00:00 2021";
const python = (args, more) => [PYTHON, { args, ...more }];
const report = async () => JSON.parse((await cli("activity --json")).stdout);
const titles = (jobs) => jobs.map(({ title, name }) => title ?? name);
const sides = async () =>
  Object.values(await report())
    .slice(0, 2)
    .map(titles);
const timerSides = async () => {
  const { jobs } = (await pending()).trigger;
  return [false, true].map((isOut) => jobs.filter(({ leftOut }) => Boolean(leftOut) === isOut).map(({ who }) => who));
};

describe("names", () => {
  test("each job goes by what was typed, and its own `when` waits for it alone", async () => {
    running(
      inTerminal(1, BUSY, ["/bin/bash", { args: "./deploy.sh prod" }], ["rsync"]),
      inTerminal(
        2,
        BUSY,
        ["uv", { args: "run train.py" }],
        python("-u train.py --lr 0.1", { folder: "/Users/sam/café" }),
      ),
      inTerminal(
        3,
        BUSY,
        ["npm run build"],
        ["sh", { args: "-c tsc" }],
        ["node", { args: "/a/node_modules/.bin/tsc" }],
      ),
      inTerminal(
        4,
        TURN,
        ["node", { args: "/opt/homebrew/bin/gemini" }],
        ["node", { args: "/opt/homebrew/bin/gemini" }],
      ),
    );
    const { activity } = await report();
    expect(activity).toMatchObject([
      { kind: "agent", name: "gemini", when: "when gemini finishes" },
      { name: "deploy.sh", title: "deploy.sh prod", text: "deploy.sh prod is running rsync in a terminal." },
      { name: "train.py", folder: "café", when: "when train.py finishes" },
      { name: "npm", title: "npm run build" },
    ]);
    for (const { when, title } of activity) {
      await setTimer("sleep", when);
      expect(await timerSides()).toEqual([[title], []]);
    }
  });

  test("no argument but a name reaches any output, stored file or the log", async () => {
    running(
      inTerminal(1, BUSY, ["psql", { args: "-U admin postgres://sam:S3CRET@host" }]),
      inTerminal(2, BUSY, python("-c print('S3CRET')", { cpu: 1 })),
      inTerminal(3, BUSY, ["npm exec a --token=S3CRET https://a.app/S3CRET"]),
      inTerminal(4, BUSY, ["/bin/bash", { args: `./a.sh S3CRET\x1b[2J ${"x".repeat(1e6)}` }]),
    );
    const said = [await cli("sleep when done --yes"), await cli("activity"), await cli("status --json")];
    said.push((await launch("tools/get-activity", { clock: "real" })).last("result"));
    said.push(await cli("lock-screen --yes --if-ok -- false --password S3CRET"));
    const stored = fs.readdirSync(mac.state).filter((name) => !name.endsWith(".sock"));
    const all = JSON.stringify([said, stored.map((name) => fs.readFileSync(join(mac.state, name), "utf8"))]);
    expect(all).toMatch(/psql.*Python.*a\.sh/);
    expect(all).not.toMatch(/S3CRET|xxxx/);
  });

  test("arguments are read once, and again when a process becomes another program", async () => {
    running(inTerminal(1, BUSY, ["/bin/bash", { args: "./start.sh" }]));
    await setTimer("sleep", "when done");
    await mac.pass(MINUTE);
    expect(mac.calls("arguments")).toHaveLength(1);
    running(inTerminal(1, BUSY, python("train.py")));
    await mac.pass(POLL);
    expect(await progress()).toBe("train.py is running in a terminal.");
  });

  test("whatever a wait finds by a name, the ignore list and “except” find too", async () => {
    running(
      [7, app("Google Chrome"), { cpu: 1 }],
      [8, app("zoom.us"), { cpu: 1 }],
      inTerminal(1, TURN, ["claude"]),
      inTerminal(2, BUSY, ["npm run dev"], ["node", { args: "/a/node_modules/.bin/vite", cpu: 1 }]),
      inTerminal(3, BUSY, python("train.py")),
    );
    says("backup", backup("0.5"));
    const FINDS = {
      ...{ vite: "npm run dev", "npm run dev": "npm run dev", npm: "npm run dev", "the dev server": "npm run dev" },
      ...{ Chrome: "Google Chrome", Zoom: "zoom.us", "Claude Code": "claude", "Time Machine": "The backup" },
      ...{ Python: "train.py", train: "train.py" },
    };
    for (const [typed, who] of Object.entries(FINDS)) {
      await setTimer("sleep", `when done except ${typed}`);
      expect([typed, (await timerSides())[1]]).toEqual([typed, [who]]);
    }
    await setTimer("sleep", "when done");
    for (const [typed, who] of Object.entries(FINDS)) {
      const { stdout } = await cli(["ignore", typed]);
      expect([stdout, (await timerSides())[1]]).toEqual([expect.stringContaining("is ignored"), [who]]);
      fs.rmSync(join(mac.state, "ignored.json"));
    }
  });

  test("a name that is not running is still ignored, and a slip in it is pointed out", async () => {
    running([7, app("Slack")]);
    expect(await cli("ignore Slak")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/no job of that name is running\. Did you mean “Slack”\?/),
    });
    expect((await cli("ignore")).stdout).toBe("Slak\n");
  });

  test("a row with no process of its own can be typed back too", async () => {
    says("assertions", assertions([200, "screensharingd", "Remote user", { type: "PreventSystemSleep" }]));
    await setTimer("sleep", "30s after Screen Sharing finishes");
    await expectWaiting();
    says("assertions", assertions());
    await expectWarningAfter(30 * SECOND);
  });
});

describe("twins", () => {
  const agents = (shop) =>
    running(
      inTerminal(1, shop, ["claude", { folder: "/a/shop" }]),
      inTerminal(2, TURN, ["claude", { folder: "/a/blog" }]),
      inTerminal(3, TURN, ["claude", { folder: "/b/blog" }]),
    );

  test("each has its folder or its terminal, and a `when` of its own", async () => {
    agents(TURN);
    expect((await report()).activity.map(({ when }) => when)).toEqual(
      ["shop", "ttys002", "ttys003"].map((place) => `when claude in ${place} finishes`),
    );
    await setTimer("sleep", "when done except claude in shop");
    expect((await timerSides())[1]).toEqual(["claude in shop"]);
    await setTimer("sleep", "30s after claude in shop finishes");
    await expectWaiting();
    agents({ isRaw: true });
    await expectWarningWithin(MINUTE, 30 * SECOND);
  });

  test("leaving one npm out leaves the other in", async () => {
    running(inTerminal(1, BUSY, ["npm run dev", { cpu: 1 }]), inTerminal(2, BUSY, ["npm run build"]));
    await setTimer("sleep", "when done");
    const run = await launch("activity");
    await until(() => run.rows.includes("npm run dev"));
    await run.select("npm run dev");
    await run.choose("Leave out of This Timer");
    await until(async () => (await timerSides())[1].length > 0);
    expect(await timerSides()).toEqual([["npm run build"], ["npm run dev"]]);
  });
});

describe("the whole line", () => {
  test("a command behind & counts, and is followed when its window closes", async () => {
    const behind = (pid, path, more) => [
      pid,
      path,
      { terminal: 1, parent: 9_000_010, state: "S", started: LATER, cpu: 0.01, ...more },
    ];
    running(
      inTerminal(1, AT_PROMPT),
      behind(71, "rsync"),
      behind(72, "ffmpeg", { state: "T" }),
      behind(73, "helperd", { started: undefined }),
    );
    await setTimer("sleep", "30s after done");
    expect(await timerSides()).toEqual([["rsync"], []]);
    running(behind(71, "rsync", { terminal: undefined, parent: 1 }));
    await expectWaiting(3 * MINUTE);
    running();
    await expectWarningAfter(30 * SECOND);
  });

  test("a named command waits for the one after &&, but not for a server, nor for what is typed later", async () => {
    const then = (...program) => running(inTerminal(1, BUSY, [program[0], { args: program[1], started: program[2] }]));
    running(inTerminal(1, BUSY, python("train.py")));
    await setTimer("sleep", "when python finishes");
    then("/bin/bash", "./deploy.sh", LATER);
    await expectWaiting();
    expect(await progress()).toBe("train.py finished. Waiting for deploy.sh, which followed it.");
    then("npm run dev", "", "Mon Jan  4 09:30:00 2021");
    await expectWarningAfter(0);
    await mac.pass(POLL);
    then("make", "", "Mon Jan  4 09:40:00 2021");
    expect(await expectSleep()).toBe("train.py finished. deploy.sh followed it, and finished.");
  });

  test.each(["after python quits", "after pid 9000011"])("“%s” means that process alone", async (when) => {
    running(inTerminal(1, BUSY, python("train.py")));
    await setTimer("sleep", when);
    running(inTerminal(1, BUSY, ["/bin/bash", { args: "./deploy.sh", started: LATER }]));
    await expectWarningAfter(0);
  });

  test("the command that is working wins over an idle app and over a server", async () => {
    const idle = [[300, app("Docker")], ...inTerminal(2, {}, ["npm run dev"])];
    running(idle, inTerminal(1, {}, ["docker", { args: "build ." }]), inTerminal(3, {}, ["npm install"]));
    for (const [name, job] of [
      ["docker", "docker build"],
      ["npm install", "npm install"],
      ["npm", "npm install"],
    ]) {
      await setTimer("sleep", `when ${name} finishes`);
      expect(await timerSides()).toEqual([[job], []]);
    }
    running(idle, inTerminal(3));
    await expectWarningAfter(0);
  });

  test("“the build” is work alone, where “done” counts playback", async () => {
    running([70, app("Spotify")], inTerminal(1, BUSY, ["make"]));
    says("assertions", assertions(sound(70)));
    await setTimer("sleep", "when done");
    expect(await timerSides()).toEqual([["make", "Spotify"], []]);
    await setTimer("sleep", "when the build finishes");
    expect(await timerSides()).toEqual([["make"], ["Spotify"]]);
  });
});

describe("what never ends", () => {
  test("servers are left out unless they are hot, and an app from a terminal is judged as an app", async () => {
    running(
      inTerminal(1, BUSY, ["npm start"], ["sh", { args: "-c vite" }], ["node", { args: "/a/node_modules/.bin/vite" }]),
      inTerminal(2, BUSY, python("-m http.server")),
      inTerminal(3, BUSY, ["node", { args: "/a/node_modules/.bin/tsc --watch", cpu: 1 }]),
      inTerminal(4, BUSY, ["gh", { args: "run watch" }]),
      inTerminal(5, BUSY, [app("Blender"), { cpu: 0.02 }]),
    );
    expect(await sides()).toEqual([
      ["gh run watch", "tsc"],
      ["npm start", "http.server"],
    ]);
  });

  test("a server that is named is waited for until it ends, however silent", async () => {
    running(inTerminal(1, { silentMs: HOUR }, ["npm run dev"]));
    await setTimer("sleep", "when npm run dev finishes");
    await expectWaiting(MINUTE);
    running(inTerminal(1));
    await expectWarningAfter(0);
  });
});

describe("silence", () => {
  test("a silent program in raw mode gets ten minutes, and typing into a REPL is no work", async () => {
    running(
      inTerminal(1, { isRaw: true }, ["ssh", { args: "-t host ./migrate" }]),
      inTerminal(2, { ...TURN, readsEveryMs: 2 * SECOND }, python("")),
    );
    await setTimer("sleep", "30s after done");
    expect(await timerSides()).toEqual([["ssh"], ["Python"]]);
    await expectWarningWithin(11 * MINUTE, 10 * MINUTE);
  });
});

describe("agents", () => {
  const tool = (pid, parent, path, more) => [pid, path, { parent, started: startedAgo(SECOND), ...more }];
  const idleHelpers = (parent) => [
    tool(60, parent, "node", { args: "/a/tool-server.js", started: undefined, cpu: 0.01 }),
    tool(61, parent, "npm run dev"),
  ];

  test("at its prompt, one works for as long as its tests run, and not for its tool server or a dev server", async () => {
    const claude = [...inTerminal(1, AT_PROMPT, ["claude"]), ...idleHelpers(9_000_011)];
    running(
      claude,
      tool(70, 9_000_011, "/bin/zsh", { args: "-c pytest" }),
      tool(71, 70, PYTHON, { args: "-m pytest", cpu: 0.1 }),
    );
    expect(await setTimer("sleep", "30s after done")).toContain("claude is running pytest.");
    await expectWaiting();
    running(claude);
    await expectWarningAfter(30 * SECOND);
  });

  test("tools count under a daemon too, and in a terminal of their own, as one job with their agent", async () => {
    running(
      inTerminal(1, AT_PROMPT, ["codex"]),
      [50, "codex", { args: "app-server" }],
      tool(51, 50, "cargo", { args: "test" }),
      inTerminal(2, AT_PROMPT, ["node", { args: "/a/bin/qwen" }], ["node", { args: "--expose-gc /a/cli.js" }]),
      tool(52, 9_000_022, "make", { terminal: 3 }),
      [53, "caffeinate", { parent: 9_000_022 }],
    );
    mac.terminal(3, BUSY);
    says("assertions", assertions(caffeinate("forever", { pid: 53 })));
    const { activity, leftOut } = await report();
    expect(activity.map(({ text }) => text)).toEqual(["codex is running cargo test.", "qwen is running make."]);
    expect(leftOut).toEqual([]);
  });

  test("a redraw now and then is no turn", async () => {
    running(inTerminal(1, TURN, ["codex"]));
    await setTimer("sleep", "when done");
    mac.terminal(1, { isRaw: true, writesEveryMs: 45 * SECOND });
    await expectWarningWithin(3 * MINUTE, 2 * MINUTE);
  });

  test("an hour of nothing but blinking is none either", async () => {
    running(inTerminal(1, TURN, ["codex", { cpu: 0.01 }]));
    await setTimer("sleep", "10s after codex finishes");
    await expectWarningWithin(61 * MINUTE, 59 * MINUTE);
  });
});

describe("readings", () => {
  test("one busy instant as the timer is set is no work", async () => {
    const busyOnce = mac.preload(`
      if (process.argv[2] === "wait") {
        const promises = require("node:timers/promises"), { setTimeout: sleep } = promises, fs = require("node:fs");
        const file = __dirname + "/replies/processes.stdout";
        let looks = 0;
        promises.setTimeout = (ms) => (looks++ || fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/(time7-[^ ]+) 0.05/, "$1 0.85")), sleep(ms));
      }`);
    running([7, app("Blender")]);
    const env = { NODE_OPTIONS: `${mac.env.NODE_OPTIONS} ${busyOnce.NODE_OPTIONS}` };
    expect(await setTimer("shut-down", "when Blender finishes", { env })).toContain(
      "Waiting for Blender’s work to start.",
    );
    await expectWaiting(4 * MINUTE);
  });

  test("a process that is exiting at each look withdraws no warning", async () => {
    running([7, "blender", { cpu: 1 }], [8, "cc"]);
    await setTimer("sleep", "30s after done");
    running([8, "cc", { state: "RE" }]);
    await expectWarningAfter(30 * SECOND);
    await expectSleep();
  });

  test.each([
    ["ps fails", "when Spotify stops playing", () => mac.reply("processes", { exit: 1 })],
    [
      "nettop fails under a job that only has traffic",
      "30s after Steam finishes",
      () => mac.reply("traffic", { exit: 1 }),
    ],
    [
      "nettop gives only its heading under such a job",
      "30s after Steam finishes",
      () => says("traffic", ",bytes_in,bytes_out,\n"),
    ],
    ["ps stops halfway", "after Steam quits", () => mac.write("cut-processes", "50")],
    [
      "pmset gives only its heading",
      "when playback stops",
      () => says("assertions", "Assertion status system-wide:\n"),
    ],
  ])("it is a failed reading when %s", async (_, when, fault) => {
    running([70, app("Spotify")], [71, app("Steam", "steam_osx")]);
    says("assertions", assertions(sound(70)));
    says("traffic", traffic({ 71: 900_000 }));
    await setTimer("sleep", when);
    await mac.pass(POLL);
    fault();
    await expectWaiting(3 * MINUTE);
    expect(await progress()).toContain("A reading is failing");
  });
});
