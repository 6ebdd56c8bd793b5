import fc from "fast-check";
import { mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { formatReport, shapeOf } from "../../extension/setup/report";
import { cli } from "../support/cli";
import { mac } from "../support/fixture";

test.each([
  ["Now drawing from 'Solar Power'", "Now drawing from 'x Power'"],
  [
    '   pid 412(Tax Helper): [0x01] 00:04:10 NoIdleSleepAssertion named: "Zoë’s 離婚.mov"',
    '   pid 9(x x): [9x9] 9:9:9 NoIdleSleepAssertion named: "x x.x"',
  ],
  ["501 1 S+ 16/3 /Users/sam/My Files/run --token=abc", "9 9 S+ 9/9 /…"],
  ["en0 1500 192.168.1.20 sam@example.com", "x9 9 9.9.9.9 x@x.x"],
  ["<key>kCGSSessionUserNameKey</key><string>sam</string>", "<key>x</key><string>x</string>"],
])("the shape of %j is %j", (output, shape) => {
  expect(shapeOf(output)).toEqual([shape]);
});

test("no name gets through, wherever it stands, and a long output stays short", () => {
  const text = fc.string({ unit: "binary", maxLength: 30 });
  const property = fc.property(text, text, fc.constantFrom("quokka", "Zoë", "離婚", "4711"), (before, after, name) => {
    expect(shapeOf(before + name + after).join("\n")).not.toMatch(/quokka|Zo|離|47|[^ -~\t\n…]/);
  });
  fc.assert(property, { seed: 20270112, numRuns: 2000 });
  const long = Array.from({ length: 500 }, (_, place) => "-".repeat(place)).join("\n");
  expect(shapeOf(long).length).toBe(20);
});

test("an error's path does not name the user", () => {
  const report = formatReport([{ title: "State folder", ok: false, detail: `EACCES: ${homedir()}/Library` }], "a test");
  expect(report).toContain("FAILED State folder: EACCES: …/Library");
});

test("check --report has the versions, each tool's time, and the shape of what was not understood", async () => {
  mkdirSync(mac.path("System/Library/CoreServices"), { recursive: true });
  writeFileSync(
    mac.path("System/Library/CoreServices/SystemVersion.plist"),
    "<key>ProductVersion</key>\n\t<string>26.1</string>",
  );
  mac.reply("battery", { stdout: "Powered by: Sam's Generator (/Users/sam/gen)\n" });
  const { status, stdout } = await cli("check --report");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Power Commands in the command line 1[\d.]+, Node v[\d.]+, macOS 26\.1/);
  expect(stdout).toMatch(/FAILED Battery[^]*ok {5}Disks[^]* {2}lsof -b -w: \d+ ms[^]* {2}pmset -g batt: \d+ ms/);
  expect(stdout.match(/^Not understood.*\n.*/gm)).toEqual([
    "Not understood, from pmset -g batt, with names masked:\n  x by: x'x x (/…",
  ]);
  expect((await cli("check")).stdout).not.toContain("How long");
});
