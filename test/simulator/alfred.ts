import { unzipSync } from "fflate";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { WORKFLOW } from "./paths";

/** Imports a workflow as Alfred does, with no executable bits, and gives its folder. */
export function unzipWorkflow(folder: string, file: string = WORKFLOW): string {
  for (const [name, content] of Object.entries(unzipSync(readFileSync(file)))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
