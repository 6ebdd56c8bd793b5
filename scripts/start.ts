import "./bundle";
import { ray } from "./ray";

if (process.platform === "darwin") {
  ray(["develop"]);
} else {
  console.log("Raycast needs macOS, so here is the demo instead.\n");
  void import("./demo");
}
