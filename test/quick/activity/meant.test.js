// A name finds a job, and the wait then keeps to that job. The right results are model-labelled.
import { ignoreJob } from "../../../extension/timer/jobs";
import { readFor } from "../../../extension/when";
import { formatCondition } from "../../../extension/when/format";
import { knownWords } from "../../../extension/when/rules";
import { app, assertions, backup, sound, startedAgo } from "../../simulator/mac/outputs";
import { mac, running, says } from "../../support/scene";
import { MINUTE, POLL, refusalOf, report, sides, startWait } from "../../support/staged-wait";
import { AT_PROMPT, BUSY, LATER, trees, TURN, typed } from "../../support/trees";

const whenFinishes = (app) => formatCondition({ name: "work", app });

const later = (line, more) => [line, { started: LATER, ...more }];

describe("only the end of its processes ends a wait", () => {
  describe.each([
    "shut down after backup.sh quits",
    "shut down when backup.sh finishes",
    "notify after backup.sh quits",
  ])("“%s”", (line) => {
    test.each([
      ["ends in exec", (tree) => typed(1, BUSY, tree), "restic backup"],
      ["is detached, and changes its title", (tree) => trees(70, {}, tree), '"copying 4 of 9"'],
      ["can no longer be read", (tree) => trees(70, {}, tree), ["/bin/bash", { isNameless: true }]],
    ])("where the script %s", async (_, rowsOf, after) => {
      running(rowsOf("/bin/bash ./backup.sh"));
      const wait = await startWait(line);
      running(rowsOf(after));
      expect(await wait.endsWithin(3 * MINUTE)).toBe(false);
      running();
      expect(await wait.endsWithin(MINUTE)).toBe(POLL);
    });
  });

  test.each([
    ["an app", "sleep when Encoder finishes", [app("Encoder"), { cpu: 1 }], ['"Encoding 4%"', { cpu: 1 }]],
    ["an app that is to quit", "sleep after Encoder quits", app("Encoder"), '"Encoding 4%"'],
    ["an agent", "sleep when claude finishes", "claude", '"2.1.220"'],
  ])("%s that changes its title has not quit", async (_, line, before, after) => {
    running(trees(70, {}, before));
    const wait = await startWait(line);
    running(trees(70, {}, after));
    expect(await wait.endsWithin(5 * MINUTE)).toBe(false);
  });

  test("a daemon that a copy of the script has become is not the script", async () => {
    running(trees(70, {}, ["/bin/bash ./backup.sh", "/bin/bash ./backup.sh"]));
    const wait = await startWait("sleep after backup.sh quits");
    running(trees(71, {}, "ssh-agent"));
    expect(await wait.endsWithin(MINUTE)).toBe(POLL);
  });

  test.each([{ exit: 1 }, { hang: true }, { cut: 0.5 }])(
    "arguments that give %j are a failed reading",
    async (reply) => {
      running(trees(70, {}, "python train.py"));
      const wait = await startWait("shut down when train.py finishes");
      running(trees(71, {}, "python train.py"));
      mac.reply("arguments", reply);
      expect(await wait.endsWithin(MINUTE)).toBe(false);
      expect(wait.watch.progress).toContain("A reading is failing");
      mac.reply("arguments", {});
      await wait.endsWithin(POLL);
      expect(wait.watch.progress).toBe("train.py is running.");
    },
  );

  test("a process that ends before its arguments are read fails nothing", async () => {
    running(typed(1, BUSY, "make"), trees(70, {}, "cc -c a.c"));
    mac.before("arguments", () => running(typed(1, BUSY, "make")));
    expect(await sides()).toEqual([["make"], []]);
  });
});

describe.each([
  ["make", BUSY, "make dev"],
  ["claude", TURN, "claude"],
])("a later %s elsewhere", (name, terminal, second) => {
  async function endsWithSecond(line) {
    running(typed(1, terminal, name));
    const wait = await startWait(line);
    running(typed(1, terminal, name), typed(2, terminal, later(second)));
    await wait.endsWithin(MINUTE);
    running(typed(1, AT_PROMPT), typed(2, terminal, later(second)));
    return wait.endsWithin(5 * MINUTE);
  }

  test.each(["finishes", "quits"])("holds no notice for when it %s", async (verb) => {
    expect(await endsWithSecond(`notify when ${name} ${verb}`)).toBe(POLL);
  });

  test.each(["sleep when", "keep awake until"])("holds “%s”", async (start) => {
    expect(await endsWithSecond(`${start} ${name} finishes`)).toBe(false);
  });
});

describe("the rest of the line", () => {
  test("is waited for, but not a server, nor what is typed later", async () => {
    running(typed(1, BUSY, "python train.py"));
    const wait = await startWait("sleep when python finishes");
    running(typed(1, BUSY, later("/bin/bash ./deploy.sh")));
    expect(await wait.endsWithin(2 * MINUTE)).toBe(false);
    expect(wait.watch.progress).toBe("train.py ended. Waiting for deploy.sh, which followed it.");
    running(typed(1, BUSY, ["npm run dev", { started: "Mon Jan  4 09:30:00 2021" }]));
    for (const look of [1, 2]) expect([look, await wait.endsWithin(POLL)]).toEqual([look, POLL]);
    running(typed(1, BUSY, ["make", { started: "Mon Jan  4 09:40:00 2021" }]));
    expect(await wait.endsWithin(POLL)).toBe(POLL);
    expect(wait.watch.ending).toBe("train.py ended. deploy.sh followed it, and ended.");
  });

  test("is still waited for if one look falls between its commands", async () => {
    running(typed(1, BUSY, "python train.py"));
    const wait = await startWait("sleep when python finishes");
    running(typed(1, BUSY));
    await wait.endsWithin(POLL);
    running(typed(1, BUSY, later("/bin/bash ./deploy.sh")));
    expect(await wait.endsWithin(MINUTE)).toBe(false);
  });

  test.each(["after python quits", "after pid 9001001"])("is not meant by “%s”", async (when) => {
    running(typed(1, BUSY, "python train.py"));
    const wait = await startWait(`sleep ${when}`);
    running(typed(1, BUSY, later("/bin/bash ./deploy.sh")));
    expect(await wait.endsWithin(MINUTE)).toBe(POLL);
  });

  test.each([
    ["notify", 30_000, MINUTE],
    ["sleep", 10 * MINUTE, 11 * MINUTE],
  ])("holds %s for no longer than it must, where it is a server that we don't know", async (action, least, most) => {
    running(typed(1, BUSY, "npm run build"));
    const wait = await startWait(`${action} when npm run build finishes`);
    running(typed(1, {}, ["npm start", { started: startedAgo(0), seconds: 2 }, ["node server.js", { listens: true }]]));
    expect(await wait.endsWithin(most)).toBeGreaterThanOrEqual(least);
  });

  test.each(["when ffmpeg finishes", "when done"])("“%s” tells of a loop once, with its whole time", async (when) => {
    const encode = () => running(typed(1, {}, ["ffmpeg", { started: startedAgo(0), folder: "/a/proj" }]));
    encode();
    const wait = await startWait(`notify ${when}`);
    for (let round = 0; round < 4; round++) {
      if (round > 0) encode();
      expect(await wait.endsWithin(3 * POLL)).toBe(false);
    }
    running(typed(1, AT_PROMPT));
    await wait.endsWithin(POLL);
    expect(wait.watch.report).toBe("ffmpeg in proj ended, after 2 min.");
  });
});

describe("no word is dropped to reach another job", () => {
  test.each([
    ["when npm run build finishes", "npm run dev"],
    ["after npm run build quits", "npm run dev"],
    ["when make test finishes", "make dev"],
    ["when make all finishes", "make dev"],
    ["when make job finishes", "make dev"],
    ["when npm run build2 finishes", "npm run build"],
    ["when the deploy test finishes", "/bin/bash ./deploy.sh prod"],
  ])("“%s” is refused beside %s", async (when, line) => {
    running(typed(1, BUSY, line));
    expect(await refusalOf(`sleep ${when}`)).toMatch(/^Nothing is running as “.*”\.$/);
  });

  test.each([
    ["npm run build", ["npm run test"]],
    ["make build", ["make", "make test"]],
  ])("“except %s” and “ignore” leave none of %j out", async (name, lines) => {
    running(...lines.map((line, place) => typed(place, BUSY, line)));
    expect((await startWait(`sleep when done except ${name}`)).sides()).toEqual([lines, []]);
    expect(await ignoreJob(name)).toContain("no job of that name is running");
    expect(await sides()).toEqual([lines, []]);
  });

  test("a name is whole words, so “go” is not goreleaser", async () => {
    running(typed(1, BUSY, "goreleaser release"));
    await ignoreJob("go");
    expect(await sides()).toEqual([["goreleaser release"], []]);
  });

  test.each([
    ["the ffmpeg encode", "ffmpeg -i a.mov", "ffmpeg"],
    ["the make job", "make release", "make"],
    ["the npm build", "npm run build", "npm run build"],
    ["make all", "make", "make"],
  ])("“%s” is %s", async (name, line, words) => {
    running(typed(1, BUSY, line));
    expect((await startWait(`sleep when ${name} finishes`)).words).toBe(`when ${words} finishes`);
  });
});

describe("every row can be typed back", () => {
  const JAVA = "/Library/Java/JavaVirtualMachines/21.jdk/Contents/Home/bin/java";
  const ROWS = [
    ["make all", ["make all"], "make"],
    ["make dev", ["make -C shop dev"], "make"],
    ["make db_migrate", ["make -j 8 db_migrate"], "make"],
    ["npm run test:e2e", ["npm run test:e2e"], "npm run"],
    ["pnpm build", ["node /a/bin/pnpm --filter web build"], "pnpm"],
    [
      "gradlew build",
      [`${JAVA} -Dorg.gradle.appname=gradlew -classpath /a/w.jar org.gradle.wrapper.GradleWrapperMain build`],
      "java",
    ],
    [
      "mvnw package",
      ["java -classpath /a/.mvn/wrapper/maven-wrapper.jar org.apache.maven.wrapper.MavenWrapperMain package"],
      "java",
    ],
    ["mvn verify", ["java -Dmaven.home=/a org.codehaus.plexus.classworlds.launcher.Launcher verify"], "java"],
    ["etl.jar", ["java -Xmx4g -jar target/etl.jar"], "java"],
    ["deploy.sh", ["yes", "/bin/bash ./deploy.sh"], "yes"],
    ["train.py", ["cat big", "python train.py", "tee log"], "cat big"],
    ["cargo test", [["node /a/bin/power-commands.cjs notify -- cargo test", "cargo test"]], "cargo"],
  ];
  const stage = () => running(...ROWS.map(([, pipeline], place) => typed(place, BUSY, ...pipeline)));

  test("each goes by its task or its work, and its own `when` picks it alone", async () => {
    stage();
    const { activity } = await report();
    expect(activity.map(({ title }) => title)).toEqual(ROWS.map(([title]) => title));
    for (const { title, when } of activity) {
      expect(when).toBe(`when ${title} finishes`);
      expect((await startWait(`sleep ${when}`)).sides()).toEqual([[title], []]);
    }
  });

  test.each(ROWS)("%s can be ignored alone", async (title) => {
    stage();
    await ignoreJob(title);
    expect((await sides())[1]).toEqual([title]);
  });

  test.each(ROWS)("%s, which is %j, is still matched by a stored “%s”", async (title, pipeline, stored) => {
    running(typed(1, BUSY, ...pipeline));
    await ignoreJob(stored);
    expect(await sides()).toEqual([[], [title]]);
  });

  test("whatever word of the grammar a task is called", () => {
    const misread = [...knownWords()]
      .filter((word) => /^[a-z]+$/.test(word))
      .filter((word) => readFor("when", whenFinishes(`make ${word}`)).when.terms?.[0].app !== `make ${word}`);
    expect(misread).toEqual([]);
  });

  test("twins go by their folders, or else their terminals", async () => {
    const folders = ["/a/shop", "/a/blog", "/b/blog"];
    running(...folders.map((folder, place) => typed(place, BUSY, ["npm run test:e2e", { folder }])));
    const { activity } = await report();
    const names = ["shop", "ttys001", "ttys002"].map((place) => `npm run test:e2e in ${place}`);
    expect(activity.map(({ when }) => when)).toEqual(names.map(whenFinishes));
    for (const name of names) expect((await startWait(`sleep ${whenFinishes(name)}`)).sides()).toEqual([[name], []]);
  });
});

test.each([
  ...["vite", "npm run dev", "npm", "the dev server"].map((name) => [name, "npm run dev"]),
  ...Object.entries({
    Chrome: "Google Chrome",
    Zoom: "zoom.us",
    "Claude Code": "claude",
    "Time Machine": "The backup",
  }),
  ...["Python", "train"].map((name) => [name, "train.py"]),
])("“except” and the ignore list both take “%s” for %s", async (name, who) => {
  running(
    [7, app("Google Chrome"), { cpu: 1 }],
    [8, app("zoom.us"), { cpu: 1 }],
    typed(1, TURN, "claude"),
    typed(2, BUSY, ["npm run dev", ["node /a/node_modules/.bin/vite", { cpu: 1 }]]),
    typed(3, BUSY, "python train.py"),
  );
  says("backup", backup("0.5"));
  expect((await startWait(`sleep when done except ${name}`)).sides()[1]).toEqual([who]);
  expect(await ignoreJob(name)).toContain("is ignored");
  expect((await startWait("sleep when done")).sides()[1]).toEqual([who]);
});

test.each([
  ["docker", "docker build"],
  ["npm install", "npm install"],
  ["npm", "npm install"],
])("“%s” is the command that is working, and not an idle app or a server", async (name, job) => {
  running(
    [300, app("Docker")],
    typed(1, {}, "docker build ."),
    typed(2, {}, "npm run dev"),
    typed(3, {}, "npm install"),
  );
  expect((await startWait(`sleep when ${name} finishes`)).sides()).toEqual([[job], []]);
});

describe("a word for one job that names none", () => {
  beforeEach(() => {
    running([70, app("Spotify")], typed(1, BUSY, "make"));
    says("assertions", assertions(sound(70)));
  });

  test.each(["the agent is done", "the tests finish", "the build ends"])(
    "“when %s” is all work, and says so",
    async (words) => {
      const wait = await startWait(`sleep when ${words}`);
      expect(wait.sides()).toEqual([["make"], ["Spotify"]]);
      expect(wait.caveat).toContain("can’t tell which job");
    },
  );

  test.each([
    ["when done", [["make", "Spotify"], []]],
    ["when my work is done", [["make"], ["Spotify"]]],
  ])("“%s” means them all, and has nothing to add", async (when, expected) => {
    const wait = await startWait(`sleep ${when}`);
    expect(wait.sides()).toEqual(expected);
    expect(wait.caveat).toBeUndefined();
  });
});

describe("a job with no process of its own", () => {
  const SHARING = [200, "screensharingd", "Remote user", { type: "PreventSystemSleep" }];
  const PRINTING = [201, "cupsd", "org.cups.cupsd", { type: "NetworkClientActive" }];

  test("is waited for by its own kind's readings alone", async () => {
    says("assertions", assertions(SHARING));
    const wait = await startWait("sleep when Screen Sharing finishes");
    for (const key of ["backup", "network", "disks"]) mac.reply(key, { exit: 1 });
    expect(await wait.endsWithin(3 * MINUTE)).toBe(false);
    says("assertions", assertions());
    expect(await wait.endsWithin(3 * MINUTE)).toBe(2 * MINUTE + POLL);
  });

  test.each([
    ["printing", PRINTING],
    ["Screen Sharing", SHARING],
  ])("“ignore %s” says that it is ignored, as it is", async (name, row) => {
    says("assertions", assertions(row));
    expect(await ignoreJob(name)).toContain("is ignored");
    expect(await sides()).toEqual([[], [name]]);
  });

  test("is not called “pid undefined”", async () => {
    says("assertions", assertions(PRINTING));
    expect(await ignoreJob("pid undefined")).toContain("no job of that name is running");
    expect(await sides()).toEqual([["printing"], []]);
  });
});
