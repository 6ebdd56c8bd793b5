// A tool that is stuck in the kernel outlives any kill. It hangs for 30 s here, and has to be still there at the end.
import { commandOf } from "../simulator/mac/processes";
import { cli, startInTerminal } from "../support/cli";
import { mac } from "../support/fixture";
import { inTerminal, running } from "../support/scene";

const isStillStuck = (key) => mac.calls(key).every(({ pid }) => commandOf(pid));

test("an lsof that can't be killed holds up neither the list nor the command line's end", async () => {
  running(inTerminal(1, {}, ["make"]));
  mac.reply("folders", { hang: true });
  const { stdout } = await cli("activity", { env: mac.unkillable("lsof") });
  expect(stdout).toContain("make is running");
  expect(mac.calls("folders")).not.toEqual([]);
  expect(isStillStuck("folders")).toBe(true);
});

test("the key-repeat delay, whose reading blocks, is done without too", async () => {
  mac.reply("defaults", { hang: true });
  const run = startInTerminal("restart --countdown 0", { env: mac.unkillable("defaults") });
  await run.shows("Restart now?");
  await new Promise((resolve) => setTimeout(resolve, 600));
  run.type("y\n");
  await run.shows("Restarting…");
  expect(mac.calls("defaults")).not.toEqual([]);
});
