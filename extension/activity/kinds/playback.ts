import { nameFor } from "../choices";
import { isDoing, type Job, type Kind } from "../job";
import { byOwner, type Hold, type Holds, isAboutMedia, isInCall, readHolds } from "../owners/holds";
import { namesOf } from "../owners/names";
import type { Snapshot } from "../snapshot";
import { BACKGROUND_SOUND_MS } from "../thresholds";

export const BACKGROUND_SOUND = "Its sound has been open for hours.";

/** The programs that were seen to play with an assertion of their own. */
const playersWithAssertions = (): Set<string> => new Set();

export class Playback implements Kind {
  /** The pids whose sound had already run for hours at the first look. */
  private background?: Set<number>;

  /** `isAsked` if playback is what the user named, so that hours of sound can be what they meant. */
  constructor(private readonly options: { isAsked?: boolean; app?: string } = {}) {}

  async check(snapshot: Snapshot): Promise<Job[]> {
    const { isAsked, app } = this.options;
    const holds = (await snapshot.read(readHolds)).filter(
      ({ isSystem, identity }) => !isSystem && (!app || nameFor(identity, [app])),
    );
    const playing = byOwner(holds).flatMap((group) => signsOfPlaying(group, snapshot.keep(playersWithAssertions)));
    const old = playing.filter(({ ageMs }) => ageMs >= BACKGROUND_SOUND_MS);
    const isAllThereIs = isAsked && old.length === playing.length;
    this.background ??= new Set(isAllThereIs ? [] : old.map(({ pid }) => pid));
    const { background } = this;
    const isBackground = (hold: Hold): boolean => old.includes(hold) && background.has(hold.pid);

    return byOwner(playing).map((group) => {
      const [{ identity, ageMs }] = group;
      const names = identity.names ?? namesOf(identity.who);
      return {
        ...identity,
        ...isDoing(identity, "playing."),
        id: `playback ${identity.ownerId}`,
        kind: "playback",
        names: { ...names, exact: [...names.exact, "playback"] },
        condition: { name: "playback" },
        since: snapshot.at - ageMs,
        processId: undefined,
        ended: `${identity.who} stopped playing.`,
        leftOut: group.every(isBackground) ? BACKGROUND_SOUND : undefined,
      };
    });
  }
}

function signsOfPlaying(holds: Holds, withAssertions: Set<string>): Hold[] {
  const program = holds[0].identity.ownerId;
  const own = holds.filter(({ isOwn }) => isOwn);
  const media = own.filter(isAboutMedia);
  const sound = isInCall(holds) ? [] : holds.filter(({ plays }) => plays);
  if (media.length > 0 || (own.length > 0 && sound.length > 0)) withAssertions.add(program);
  if (media.length > 0) return media;
  // The audio server's row can stay while such a player is paused.
  return withAssertions.has(program) && own.length === 0 ? [] : sound;
}
