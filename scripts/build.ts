import "./bundle";
import { ray } from "./ray";

ray(["build", "-e", "dist", "-o", "dist", "-I"]);
