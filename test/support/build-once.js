import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The first of Jest's workers to ask does the build. The others block until it is over, and share its error. */
export function buildOnce(build) {
  const claim = join(process.env.SHARED_BUILDS, build.name);
  const result = `${claim}.result`;
  if (isFirstToMake(claim)) {
    writeFileSync(`${result}.draft`, errorOf(build));
    renameSync(`${result}.draft`, result);
  }
  while (!existsSync(result)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  const error = readFileSync(result, "utf8");
  if (error) throw new Error(error);
}

function isFirstToMake(folder) {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
    return false;
  }
}

function errorOf(build) {
  try {
    build();
    return "";
  } catch (error) {
    return error.message;
  }
}
