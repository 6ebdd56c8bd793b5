// Builds what every test of the built product needs. raycast.js and alfred.js build the rest, for the files that ask.
import { join } from "node:path";
import { bundle } from "../../scripts/bundle";
import { buildSimulator } from "../simulator/build";
import { ROOT } from "../simulator/paths";
import setUpEnvironment, { emptyFolder } from "./environment";

export default function globalSetup() {
  setUpEnvironment();
  // Node 22 keeps what it compiles in the first, and the stand-in Raycast in the second.
  process.env.NODE_COMPILE_CACHE = join(ROOT, "build/compile-cache");
  process.env.COMPILED_CODE = emptyFolder("compiled-code");
  process.env.SHARED_BUILDS = emptyFolder("shared-builds");
  bundle();
  buildSimulator();
}
