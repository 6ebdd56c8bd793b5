#!/usr/bin/env node
// The entry point of bin/power-commands.cjs.
import { version } from "../../package.json";
import { messageOf } from "../power/errors";
import { Refusal } from "../when/text";
import { namesOnlyACommand, runCommand } from "./commands";
import { splitLine } from "./flags";
import { help } from "./help";
import { print, remark } from "./output";

async function main(argv: string[]): Promise<number> {
  const line = splitLine(argv);
  // Help that exits with 0 would pass for a shutdown that was set.
  if (line.shutdownFlag && !(line.shutdownFlag === "-h" && namesOnlyACommand(line.words))) {
    const { asShutdownWould } = await import("./shutdown-flags");
    throw await asShutdownWould(line.shutdownFlag, line.words);
  }
  const wantsHelp = "help" in line.flags || line.words[0]?.toLowerCase() === "help";
  if (wantsHelp || "version" in line.flags) {
    print(wantsHelp ? help() : version);
    return 0;
  }
  if (line.words.length === 0) throw new Refusal(`Name an action or a command.\n\n${help()}`);
  return runCommand(line);
}

void main(process.argv.slice(2))
  .catch((error: unknown) => {
    remark(messageOf(error));
    return error instanceof Refusal ? 2 : 1;
  })
  .then((status) => (process.exitCode = status));
