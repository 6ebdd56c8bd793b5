import { writeWorkflow } from "./alfred";
import { bundle } from "./bundle";
import { ray, RAY_BUILD } from "./ray";

bundle();
ray(RAY_BUILD);
writeWorkflow("dist/power-commands.alfredworkflow", { withAddon: true });
