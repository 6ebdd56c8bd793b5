// Holds this build to each release that scripts/record-release.ts has recorded beside this file.
import * as fs from "node:fs";
import { join } from "node:path";
import { listen } from "../../extension/timer/socket";
import * as outputs from "../simulator/mac/outputs";
import * as alfred from "../support/alfred";
import { cli, skewedClock, start } from "../support/cli";
import { mac, until } from "../support/fixture";
import { cancel, launch, setInRaycast } from "../support/raycast";
import { add, checkAt, history, json, setClock } from "../support/schedules";
import { ended, MINUTE, outcomes, pending, setTimer } from "../support/timers";
import { namesOf } from "./names";
import { copyState, read, recordOf, RELEASES } from "./records";

/** Instants, and the end of a timer's id, differ from run to run. */
const comparable = (json) =>
  JSON.parse(json.replace(/"\d{4}-\d\d-\d\dT[\d:.]{12}Z"/g, '"an instant"').replace(/(?<="id":"\w+)-\w+/g, ""));

beforeEach(() => {
  mac.reply("backup", { stdout: outputs.backup("0.5") });
  fs.writeFileSync(join(mac.downloads, "film.part"), "");
});

describe("each release's command lines give the same exit status, and at least the same JSON", () => {
  const onlyLooks = ({ line }) => /--dry-run|^(activity|check|help|--help|-h|--version|-v)\b/.test(line);
  const linesOf = (isWanted) => RELEASES.map((commit) => read(recordOf(commit, "lines.json")).filter(isWanted));
  // Each release recorded the lines of the one before it, with more among them. So the longest list is run for all.
  const longest = (recorded) => recorded.toSorted((a, b) => b.length - a.length)[0];

  async function run({ line }) {
    const { status, stdout } = await cli(line, { cwd: "/" });
    return { line, status, json: line.includes("--json") && stdout ? comparable(stdout) : {} };
  }

  function expectAsRecorded(results, recorded) {
    for (const result of results) {
      for (const lines of recorded.filter(([next]) => next?.line === result.line)) {
        const { status, json = {} } = lines.shift();
        expect(result).toMatchObject({ status, json: comparable(JSON.stringify(json)) });
      }
    }
    expect(recorded.flat()).toEqual([]);
  }

  test("those that only look, side by side", async () => {
    const recorded = linesOf(onlyLooks);
    expectAsRecorded(await Promise.all(longest(recorded).map(run)), recorded);
  });

  test("those that change something, in order", async () => {
    const recorded = linesOf((each) => !onlyLooks(each));
    const results = [];
    for (const each of longest(recorded)) results.push(await run(each));
    expectAsRecorded(results, recorded);
  });
});

describe.each(RELEASES)("release %s", (commit) => {
  const record = recordOf(commit);
  const statuses = read(record, "statuses.json");
  const oldCli = (line) => start(process.execPath, [join(record, "bin/power-commands.cjs"), ...line.split(" ")]).done;

  test("every public name is still there", () => {
    const names = namesOf(read("dist/package.json"), alfred.info);
    expect(read(record, "names.json").filter((name) => !names.includes(name))).toEqual([]);
  });

  test("its state folder opens whole", async () => {
    const id = Object.keys(statuses).at(-1);
    copyState(commit, id, mac.state);
    // A Mac's temporary folder is too deep for a socket's name, which this gets around as a timer does.
    const hangUp = await listen(join(mac.state, `${id}.sock`));
    mac.write("skew", String(read(mac.state, `${id}.json`).setAt - Date.now()));
    const { stdout } = await cli("status --json", { env: skewedClock() }).finally(hangUp);
    expect(JSON.parse(stdout)).toMatchObject(statuses[id]);
  });

  describe.each(["1h", "after backup"])("a timer for “%s” that its script is still running", (when) => {
    beforeEach(() => oldCli(`restart ${when} --yes`));

    test("is seen, snoozed and canceled by the new fronts", async () => {
      alfred.importWorkflow();
      alfred.installNode("/opt/homebrew/bin/node");
      const menuBar = await launch("timer-menu-bar", { clock: "real" });
      expect(await until(() => menuBar.text)).toMatch(/^Restart\b/);
      expect((await alfred.type("powertimer"))[0].title).toMatch(/^Restart /);

      const { at = Date.now() } = (await pending()).trigger;
      expect((await cli("snooze 10m")).status).toBe(0);
      const { trigger } = await pending();
      expect(trigger.at ?? trigger.notBefore).toBeGreaterThanOrEqual(at + 10 * MINUTE);

      expect(await cancel()).toMatch(/^Canceled: Restart/);
      expect((await ended()).outcome).toBe("cancelled");
      expect(mac.events()).toEqual([]);
    });

    test("is replaced by a new one", async () => {
      expect(await setInRaycast("sleep", "2h")).toContain("Replaces: Restart");
      await until(() => mac.waiters().length === 1);
      expect((await pending()).action).toBe("sleep");
      expect(await outcomes()).toEqual(["replaced"]);
    });
  });

  if (fs.existsSync(join(record, "ignored.json"))) {
    test("its ignored names open whole, and still leave their jobs out", async () => {
      const { file, listed } = read(record, "ignored.json");
      fs.mkdirSync(mac.state, { recursive: true });
      fs.writeFileSync(join(mac.state, "ignored.json"), JSON.stringify(file));
      expect(await json("ignore")).toMatchObject(listed);

      const busy = [outputs.app("Slack"), "npm run build", "/usr/local/bin/Python", outputs.app("Café")];
      mac.reply("processes", {
        stdout: outputs.processes(...busy.map((path, place) => [70 + place, path, { cpu: 1 }])),
      });
      const { leftOut } = await json("activity");
      expect(leftOut.map(({ name }) => name).sort()).toEqual(["Café", "Python", "Slack", "npm"]);
    });
  }

  if (fs.existsSync(join(record, "schedules.json"))) {
    test("its schedules open whole", async () => {
      const { at, file, listed } = read(record, "schedules.json");
      fs.mkdirSync(mac.state, { recursive: true });
      fs.writeFileSync(join(mac.state, "schedules.json"), JSON.stringify(file));
      mac.write("skew", String(at - Date.now()));
      const { stdout } = await cli("schedules --json", { env: skewedClock() });
      expect(JSON.parse(stdout)).toMatchObject(listed);
    });

    test("its agent and its scheduled timer go on working after an update in place", async () => {
      const product = mac.path("product");
      fs.cpSync(record, product, { recursive: true });
      // A recorded script has none of its libraries in it.
      fs.symlinkSync(join(__dirname, "../../node_modules"), join(product, "node_modules"));
      setClock("2027-01-12T19:00+01:00");
      for (const days of ["weekdays", "daily"]) {
        await start(process.execPath, [join(product, "bin/power-commands.cjs"), "sleep", `${days} 11pm`, "--yes"]).done;
      }
      await checkAt("2027-01-12T22:57+01:00");
      for (const folder of ["bin", "assets"]) fs.cpSync(folder, join(product, folder), { recursive: true });
      await checkAt("2027-01-12T22:57:30+01:00");
      expect((await json("status")).timers).toMatchObject([{ action: "sleep", schedule: "1" }]);
      await mac.pass(3 * MINUTE + 2000);
      await until(() => mac.waiters().length === 0);
      await checkAt("2027-01-13T22:58+01:00");
      await mac.pass(2 * MINUTE + 2000);
      await until(() => mac.waiters().length === 0);
      expect(mac.events()).toEqual(["aevt/slep", "aevt/slep"]);
      expect(await history()).toEqual(["sent", "sent"]);
      expect(mac.calls("bootstrap").length).toBe(1);
    });

    test("its own timer is not taken for replaced by a new schedule's", async () => {
      await add("lock-screen daily 11pm");
      setClock("2027-01-12T22:57+01:00");
      await oldCli("sleep 5m --yes");
      await checkAt("2027-01-12T22:57+01:00");
      await mac.pass(3 * MINUTE + 2000);
      await mac.pass(2 * MINUTE);
      await until(() => mac.waiters().length === 0);
      expect(mac.events().sort()).toEqual(["aevt/slep", "lock-screen"]);
    });
  }

  test.each(["1h", "after downloads"])("its command line shows and cancels a new timer for “%s”", async (when) => {
    await setTimer("sleep", when);
    expect((await oldCli("status")).stdout).toMatch(/^Sleep /);
    expect(await oldCli("cancel")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Cancell?ed: Sleep/) });
    expect((await ended()).outcome).toBe("cancelled");
    expect(mac.events()).toEqual([]);
  });
});
