// Draws docs/terminal.svg from what the built command line prints on a simulated Mac with an agent, a script and a server going.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSimulator } from "../test/simulator/build";
import { type ProcessDetails, processes, type ProcessRow } from "../test/simulator/mac/outputs";
import { SimulatedMac } from "../test/simulator/mac/simulated-mac";
import { SIMULATOR } from "../test/simulator/paths";
import { until } from "../test/simulator/until";
import { bundle } from "./bundle";
import { ROOT } from "./ray";

const WIDTH = 860;
const LINE = 21;
const MARGIN = 22;
const TITLE_BAR = 34;
const START = new Date(2027, 0, 12, 22, 30).getTime();
const COLORS = { command: "#f5f5f7", output: "#b4b8c0", aside: "#7d828c" };

type Line = [keyof typeof COLORS, string];

async function record(mac: SimulatedMac): Promise<Line[]> {
  const lines: Line[] = [];
  const NODE_OPTIONS = ["faults", "clock"]
    .map((name) => `--require ${JSON.stringify(join(SIMULATOR, `${name}.js`))}`)
    .join(" ");
  mac.write("skew", String(START - Date.now()));
  function type(line: string): void {
    const args = [join(ROOT, "bin/power-commands.cjs"), ...line.split(" ")];
    const output = execFileSync(process.execPath, args, { env: { ...mac.env, NODE_OPTIONS }, encoding: "utf8" });
    lines.push(["command", `$ power-commands ${line}`], ...output.split("\n").map((text): Line => ["output", text]));
  }

  function inTerminal(terminal: number, program: string, details: ProcessDetails = {}): ProcessRow[] {
    const shell = 9_000_000 + 10 * terminal;
    const own: ProcessRow = [shell + 1, program, { terminal, parent: shell, ...details }];
    return [[shell, "-zsh", { terminal, state: "S" }], own];
  }

  // These files have the real time, and so would look as if they had been silent until the simulated one.
  const stampedAhead = { silentMs: Date.now() - START };
  mac.terminal(1, { ...stampedAhead, isRaw: true });
  mac.terminal(2, stampedAhead);
  mac.terminal(3, stampedAhead);
  const staying = [...inTerminal(1, "claude"), ...inTerminal(3, "npm run dev")];
  mac.reply("processes", { stdout: processes(...staying, ...inTerminal(2, "python3", { args: "train.py --lr 0.1" })) });
  type("sleep when done --yes");

  mac.reply("processes", { stdout: processes(...staying) });
  lines.push(["aside", "# The script ends. claude goes back to its prompt, and stays open."]);
  await mac.pass(90_000);
  type("status");
  await mac.pass(150_000);
  await until(() => mac.waiters().length === 0);
  lines.push(["aside", "# After a minute’s warning, the Mac sleeps."]);
  if (mac.events().join() !== "aevt/slep") throw new Error("The simulated Mac did not sleep.");
  return lines;
}

function draw(lines: Line[]): string {
  const height = TITLE_BAR + lines.length * LINE + MARGIN;
  const escape = (text: string): string => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const texts = lines.map(
    ([kind, text], place) =>
      `<text x="${MARGIN}" y="${TITLE_BAR + (place + 1) * LINE}" fill="${COLORS[kind]}"${kind === "command" ? ' font-weight="bold"' : ""} xml:space="preserve">${escape(text)}</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="Menlo, DejaVu Sans Mono, monospace" font-size="14">
<rect width="${WIDTH}" height="${height}" rx="10" fill="#1c1c1e"/>
<text x="${WIDTH / 2}" y="23" fill="${COLORS.aside}" font-size="12" text-anchor="middle">The command line, on a simulated Mac</text>
${texts.join("\n")}
</svg>
`;
}

async function main(): Promise<void> {
  bundle();
  buildSimulator();
  const mac = new SimulatedMac();
  writeFileSync(join(ROOT, "docs/terminal.svg"), draw(await record(mac).finally(() => mac.dispose())));
}

void main();
