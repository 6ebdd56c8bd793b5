import "./bundle";
import { writeWorkflow } from "./alfred";
import { ray } from "./ray";

ray(["build", "-e", "dist", "-o", "dist", "-I"]);
void writeWorkflow("dist/power-commands.alfredworkflow");
