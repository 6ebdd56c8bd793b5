// A job is the command line that was typed. The right results are model-labelled.
import * as fs from "node:fs";
import { join } from "node:path";
import { app, assertions, sound, traffic } from "../simulator/mac/outputs";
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
      inTerminal(5, BUSY, ["./sync.pl --password S3CRET"]),
      inTerminal(6, BUSY, ["/bin/bash", { args: "./release S3CRET notes.sh" }]),
      inTerminal(7, BUSY, ["redis-cli", { args: "auth swordfish" }]),
    );
    const said = [await cli("sleep when done --yes"), await cli("activity"), await cli("status --json")];
    said.push((await launch("tools/get-activity", { clock: "real" })).last("result"));
    said.push(await cli("lock-screen --yes --if-ok -- false --password S3CRET"));
    said.push(
      await cli("notify -- nice -5 false S3CRET"),
      await cli("log"),
      await cli("check --report"),
      mac.notifications(),
    );
    const stored = fs.readdirSync(mac.state).filter((name) => !name.endsWith(".sock"));
    const all = JSON.stringify([said, stored.map((name) => fs.readFileSync(join(mac.state, name), "utf8"))]);
    expect(all).toMatch(/psql.*Python.*a\.sh.*sync\.pl.*release.*redis-cli auth.*“nice”/);
    expect(all).not.toMatch(/S3CRET|xxxxx{20}|swordfish/i);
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

  test("a name that is not running is still ignored, and a slip in it is pointed out", async () => {
    running([7, app("Slack")]);
    expect(await cli("ignore Slak")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/no job of that name is running\. Did you mean “Slack”\?/),
    });
    expect((await cli("ignore")).stdout).toBe("Slak\n");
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
});

describe("what never ends", () => {
  test("a server that is named is waited for until it ends, however silent", async () => {
    running(inTerminal(1, { silentMs: HOUR }, ["npm run dev"]));
    await setTimer("sleep", "when npm run dev finishes");
    await expectWaiting(MINUTE);
    running(inTerminal(1));
    await expectWarningAfter(0);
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
