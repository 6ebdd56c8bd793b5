// The entry point of assets/schedule.cjs, which launchd runs once a minute through the script in agent.ts.
import { writeSync } from "node:fs";
import { messageOf } from "../base/errors";
import { logError } from "../base/log";
import { type Change, changeSchedules } from "./change";
import { checkSchedules } from "./check";
import { readFullDisk, recordCheck } from "./last-check";

const [change, id, shown] = process.argv.slice(2);

if (id) {
  // For the menu bar, which can't wait for an answer itself.
  void changeSchedules(change as Change, id, __dirname, Number(shown) || undefined)
    .catch(messageOf)
    .then((said) => writeSync(1, said));
} else if ("getBuiltinModule" in process) {
  // The agent's script takes silence to mean that this Node is too old, and tries another.
  writeSync(1, "checked\n");
  const fullDisk = readFullDisk();
  // It is recorded first, because a front that is waiting for it holds the lock that the check may need.
  recordCheck();
  void checkSchedules(__dirname, fullDisk).catch((error: unknown) => {
    logError(error);
    recordCheck(messageOf(error));
  });
}
