// Which silent commands listen on a port. Test suites listen too, so that only shortens a command's patience.
import { MINUTE } from "../../base/time";
import { readListeners } from "../../macos/lsof";
import type { Command } from "../owners/command";

/** A command that shows no sign of life seldom opens or closes a port. */
const ANSWER_LASTS_MS = 5 * MINUTE;

export class Ports {
  /** By the id of each command's owner. */
  private answers = new Map<string, { listens: boolean; at: number }>();

  /** One call of lsof answers for them all. With no answer, a command does not listen. */
  async findListening(silent: Command[], now: number): Promise<Set<Command>> {
    const answerFor = ({ owner }: Command): { listens: boolean; at: number } | undefined => this.answers.get(owner.id);
    const isStale = (command: Command): boolean =>
      Math.abs(now - (answerFor(command)?.at ?? Infinity)) >= ANSWER_LASTS_MS;
    if (silent.some(isStale)) {
      const pids = await readListeners(silent.flatMap(({ family }) => family.map(({ pid }) => pid)));
      const listens = ({ family }: Command): boolean => family.some(({ pid }) => pids.has(pid));
      this.answers = new Map(silent.map((command) => [command.owner.id, { listens: listens(command), at: now }]));
    }
    return new Set(silent.filter((command) => answerFor(command)?.listens));
  }
}
