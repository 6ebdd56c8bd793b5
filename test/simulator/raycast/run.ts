import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { DIST, SIMULATOR } from "../paths";
import { type Frame, hrtime, type Input, type Launch, type Output } from "./protocol";

interface Entry {
  name: string;
  mode: Launch["mode"];
  disabledByDefault?: boolean;
  preferences?: { name: string; default: unknown }[];
}

export interface RunOptions extends Partial<Launch> {
  env: NodeJS.ProcessEnv;
  /** The built extension. */
  dist?: string;
}

type Effect = Extract<Output, { effect: string }>;

/** One launch of a built command. It emits "change" whenever there is something new to see. */
export class Run extends EventEmitter {
  readonly frames: Frame[] = [];
  readonly effects: Effect[] = [];
  /** `process.hrtime` milliseconds, for the benchmark. */
  readonly times = { launch: NaN, firstFrame: NaN, lastKey: NaN };
  readonly started: Promise<void>;
  ended = false;
  private error?: Error;
  private readonly worker: Worker;

  constructor(command: string, { env, dist = DIST, ...options }: RunOptions) {
    super();
    const manifest = JSON.parse(readFileSync(join(dist, "package.json"), "utf8")) as Entry & {
      commands: Entry[];
      tools?: Entry[];
    };
    const tools = (manifest.tools ?? []).map(({ name }): Entry => ({ name: `tools/${name}`, mode: "tool" }));
    const entry = [...manifest.commands, ...tools].find(({ name }) => name === command);
    if (!entry) throw new Error(`There is no command "${command}". Try: ${manifest.commands.map(({ name }) => name)}.`);
    const defaults = [manifest, entry].flatMap(({ preferences = [] }) => preferences.map((p) => [p.name, p.default]));
    const workerData: Launch = {
      bundle: join(dist, `${command}.js`),
      command,
      mode: entry.mode,
      modeName: "commandMode",
      assetsPath: join(dist, "assets"),
      arguments: {},
      enabled: manifest.commands.flatMap(({ name, disabledByDefault }) => (disabledByDefault ? [] : name)),
      isActivated: true,
      appearance: "dark",
      clock: "fake",
      ...options,
      preferences: { ...Object.fromEntries(defaults), ...options.preferences },
    };
    this.times.launch = hrtime();
    this.worker = new Worker(join(SIMULATOR, "worker.js"), {
      workerData,
      env: { ...env },
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: 100 },
    });
    this.worker.on("message", (output: Output) => this.receive(output));
    this.worker.on("error", (error) => (this.error = error));
    this.worker.on("exit", () => {
      this.ended = true;
      this.emit("done");
      this.emit("change");
    });
    this.started = this.done();
  }

  get frame(): Frame {
    return this.frames.at(-1) ?? { kind: "nothing", isLoading: false, markdown: "", rows: [], actions: [] };
  }

  /** The screen's words as they read, without images or markup. */
  get text(): string {
    return this.frame.markdown
      .replace(/!\[\]\(.*?\)\s*|\*\*|^#+ /gm, "")
      .replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
  }

  get actions(): string[] {
    return this.frame.actions.map(({ title }) => title);
  }

  get rows(): string[] {
    return this.frame.rows.map(({ title }) => title);
  }

  get hud(): string | undefined {
    return this.last("hud")?.value;
  }

  last(effect: Effect["effect"]): Effect | undefined {
    return this.effects.findLast((each) => each.effect === effect);
  }

  enter = (): Promise<void> => this.choose(0);
  commandEnter = (): Promise<void> => this.choose(1);
  escape = (): Promise<void> => this.input({ escape: true });
  /** Runs actions by place or title. */
  choose = (...choices: (number | string)[]): Promise<void> => this.input({ choose: choices });
  type = (text: string, thenChoose?: true): Promise<void> => this.input({ type: text, thenChoose });
  select = (title: string): Promise<void> => this.input({ select: this.rows.indexOf(title) });
  pass = (ms: number): Promise<void> => this.input({ pass: ms });
  /** The Mac sleeps, or its clock is set. */
  jump = (ms: number): Promise<void> => this.input({ jump: ms });

  async dispose(): Promise<void> {
    await this.worker.terminate();
    if (this.error) throw this.error;
  }

  private input(input: Input): Promise<void> {
    this.worker.postMessage(input);
    return this.done();
  }

  private async done(): Promise<void> {
    if (!this.ended) await once(this, "done");
    if (this.error) throw this.error;
  }

  private receive(output: Output): void {
    if ("done" in output) this.emit("done");
    if ("pressedAt" in output) this.times.lastKey = output.pressedAt;
    if ("effect" in output) this.effects.push(output);
    if ("frame" in output && this.frames.push(output.frame) === 1) this.times.firstFrame = output.hrtime;
    this.emit("change");
  }
}
