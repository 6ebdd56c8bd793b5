// A tool can stop anywhere in its output and still exit with 0. Each output here is cut at every character.
jest.mock("../../../extension/base/log", () => ({ failedReading: (message) => new Error(message) }));

const { execFile } = require("node:child_process");
const { isDeepStrictEqual } = require("node:util");
const { readDiskCounters, readIdleTime, readSessions } = require("../../../extension/macos/ioreg");
const { readNetworkCounters, readProcessTraffic } = require("../../../extension/macos/network");
const { readAssertions, readBattery } = require("../../../extension/macos/pmset");
const outputs = require("../../simulator/mac/outputs");

function readFrom(read, output) {
  execFile.mockImplementation((_path, _args, _options, done) => (done(null, output, ""), {}));
  return read().catch((error) => expect(error.message).toContain("was not understood"));
}

/** What the cut outputs are taken to say, where that is neither a failure nor what the whole one says. */
async function misreadings(read, template) {
  const output = template.replace(/\{\{\S+ (\d+) \d+\}\}/g, "$1");
  const whole = await readFrom(read, output);
  expect(whole).toBeDefined();
  const found = [];
  for (let length = 0; length < output.length; length++) {
    const reading = await readFrom(read, output.slice(0, length));
    if (reading !== undefined && !isDeepStrictEqual(reading, whole)) found.push(reading);
  }
  return found;
}

test.each([
  ["the assertions", readAssertions, outputs.assertions([7, "HandBrake", "Encoding"], outputs.sound(70))],
  ["a battery in use", async () => (await readBattery()) ?? "none", outputs.battery("Battery", 76)],
  ["a disk", readDiskCounters, outputs.disks({})],
  ["the idle time", readIdleTime, outputs.idle(600)],
  ["the sessions", readSessions, outputs.sessions({}, { id: "second", uid: 777 })],
])("no cut of %s is misread", async (_, read, output) => {
  expect(await misreadings(read, output)).toEqual([]);
});

test.each([
  ["disks", readDiskCounters, outputs.disks({}, {}), [["0x100000b00"], ["0x100000b00"]]],
  ["processes", readProcessTraffic, outputs.traffic({ 71: 5 }), [[1]]],
  ["interfaces", readNetworkCounters, outputs.network(), Array(2).fill(["stf0 <Link#3>", "en0 <Link#14>"])],
])("a list of %s passes for a shorter one only if it is cut between two entries", async (_, read, output, lists) => {
  expect((await misreadings(read, output)).map((list) => [...list.keys()])).toEqual(lists);
});
