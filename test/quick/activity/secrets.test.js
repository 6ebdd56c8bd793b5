// A process's arguments can hold secrets. These go through ps, so that a title is taken apart as it would be.
import fc from "fast-check";
import { nameCommand } from "../../../extension/activity/owners/command-line";
import { readOwners } from "../../../extension/activity/owners/owners";
import { Snapshot } from "../../../extension/activity/snapshot";
import { app } from "../../simulator/mac/outputs";
import { running } from "../../support/scene";
import { sides } from "../../support/staged-wait";
import { BUSY, typed } from "../../support/trees";

const one = (list) => fc.constantFrom(...list.split("|"));
const some = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength });

const switches = some(
  one("-x|-n|-p|-dimsu|-5|-x86_64|-0ne|--script|--no-install|--trace-warnings|--level=2|--|A=1"),
  2,
);
const withSwitches = (list) => fc.tuple(one(list), switches).map((parts) => parts.flat());
const launchers = some(withSwitches("sudo|env|time|arch|nice|caffeinate|timeout 5m|uv run|npx|bundle exec"), 2);
const interpreter = some(withSwitches("bash|/bin/zsh|python3|node|ruby|perl|bun|deno run|java -jar"), 1);
const program = one(
  "./deploy.sh|./release|release|cli.js|etl.jar|/opt/tool/run|/usr/local/bin/tool|/Users/sam/My Scripts/sync|" +
    "/Users/sam/my scripts/sync.py|/Users/sam/Library/Application Support/tool/bin/run|make|npm run|./sync.pl",
);
const marked = one(
  "MARKED|MARKED.sh|MARKED.js|./MARKED|a/MARKED.py|/a/bin/MARKED|MARKED/a.sh|--key=MARKED|-pMARKED|https://a:MARKED@h/MARKED",
);
const others = some(one("prod|-v|--key|-m|-jar|8080|notes.sh|/a/b|a/b"), 3);

/** Each line has the marked word at one of the places after its program. */
const lines = fc.tuple(launchers, interpreter, program, others, marked).map(([before, runs, name, after, word]) => {
  const start = [before, runs, name].flat(2);
  return [...after.keys(), after.length].map((place) => [...start, ...after.toSpliced(place, 0, word)].join(" "));
});

test("a marked word at any place after the program is in no name", async () => {
  const all = fc.sample(lines, { seed: 20261225, numRuns: 600 }).flat();
  const asTyped = all.map((line) => [line.split(" ")[0], line.split(" ").slice(1).join(" ")]);
  const asTitles = all.map((line) => [line]);
  running(...[...asTyped, ...asTitles].map(([path, args], place) => [1_000_000 + place, path, { args }]));
  const owners = await new Snapshot({ assets: "" }).read(readOwners);

  const named = owners.table.all.filter(({ pid }) => pid >= 1_000_000);
  const isShown = (each) => /MARKED/i.test(JSON.stringify([owners.table.lineOf(each), owners.of(each).identity]));
  expect(named.filter(isShown).map(({ pid }) => all[(pid - 1_000_000) % all.length])).toEqual([]);
  expect(named).toHaveLength(2 * all.length);
  // A wrapped command is named from its own words.
  expect(asTyped.filter(([name, args]) => /MARKED/.test(nameCommand(name, args.split(" ")).title))).toEqual([]);
});

test.each([
  ["./sync.pl --password TOKEN", [["sync.pl"], []]],
  ["./sync.pl --into /Applications/TOKEN.app/Contents/MacOS/TOKEN", [["sync.pl"], []]],
  ["/opt/homebrew/opt/redis/bin/redis-server 127.0.0.1:6379", [[], ["redis-server"]]],
  ["/Library/Application Support/Acme/encoder", [["encoder"], []]],
  [app("Jolt of Work"), [["Jolt of Work"], []]],
])("a first argument of “%s” is %j", async (title, expected) => {
  running(typed(1, BUSY, `"${title}"`));
  expect(await sides()).toEqual(expected);
});
