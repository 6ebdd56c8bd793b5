// What a name after "except" or "ignore" leaves out. Unlike one that is waited for, it need not be running.
import { formatName } from "../when/format";
import { Correctable } from "../when/misread";
import { fold, quoteBriefly } from "../when/text";
import { nameFor } from "./choices";
import { KINDS } from "./kind-table";
import { swapping } from "./not-found";
import { closeness, namesLike, namesOf } from "./owners/names";
import type { Owners } from "./owners/owners";
import { findNamed } from "./owners/spellings";

const KINDS_OWN_NAMES = namesOf(...Object.values(KINDS).flatMap(({ names }) => names));

export interface LeftOut {
  /** The name to keep. */
  name: string;
  /** Who it stands for at this moment. */
  owners?: string[];
  /** With nobody, what it may be a slip for. */
  near?: string;
}

export function findLeftOut(typed: string, owners: Owners): LeftOut {
  if (closeness(typed, KINDS_OWN_NAMES) > 0) return { name: typed, owners: [typed] };
  const found = findNamed(typed, owners);
  const identities = found?.processes.map((each) => owners.of(each).identity) ?? [];
  const fitting = new Set(identities.filter((each) => found && nameFor(each, [found.name])).map(({ who }) => who));
  if (found && fitting.size > 0) return { name: found.name, owners: [...fitting] };
  return { name: typed, near: namesLike(typed, owners.table).find((each) => fold(each) !== fold(typed)) };
}

/**
 * The name to leave out, as the Mac spells it. It throws a refusal for a slip, or for a part of a job: either would
 * leave the job in, with no word of that.
 */
export function resolveException(typed: string, owners: Owners): string {
  const { name, owners: found = [], near } = findLeftOut(typed, owners);
  if (near) throw new Correctable(`${quoteBriefly(typed)} is not running.`, swapping(typed, [formatName(near)]), true);
  const step = found.length === 0 ? findNamed(typed, owners)?.processes[0] : undefined;
  if (step) {
    const { who, selector = who } = owners.of(step).identity;
    throw new Correctable(`${quoteBriefly(typed)} is part of ${who}.`, swapping(typed, [formatName(selector)]));
  }
  const isOneApp = found.length === 1 && owners.find(name).every((each) => !owners.commandOf(each));
  return (isOneApp && found[0]) || name;
}
