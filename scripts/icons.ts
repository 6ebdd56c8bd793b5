// Renders icons/*.svg to the PNGs in assets/.
import { Resvg } from "@resvg/resvg-js";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

for (const file of readdirSync("icons")) {
  const png = new Resvg(readFileSync(`icons/${file}`), { font: { loadSystemFonts: false } }).render().asPng();
  writeFileSync(`assets/${file.replace(/svg$/, "png")}`, png);
}
