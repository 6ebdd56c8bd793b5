import { someAre } from "../describe";
import type { Job, Kind } from "../job";

/** Commands that the command line has wrapped. Their wrappers say when they end, so there is nothing to read. */
export class WrappedCommands implements Kind {
  ending?: string;
  /** Each one's name, by its wrapper's id. */
  readonly running = new Map<string, string>();

  end(id: string, status: number): void {
    const sentence = `${this.running.get(id) ?? "A command"} exited with ${status}.`;
    this.running.delete(id);
    this.ending = [this.ending, sentence].filter(Boolean).join(" ");
  }

  async check(): Promise<Job[]> {
    const names = [...this.running.values()];
    const text = `${someAre(names)} still running.`;
    return names.length > 0 ? [{ id: "wrapped", kind: "command", name: "command", who: "The command", text }] : [];
  }
}
