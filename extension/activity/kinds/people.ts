// People who use the Mac without touching it. states.ts has the one at its keyboard.
import { plainText } from "../../base/plain-text";
import { readSessions } from "../../macos/ioreg";
import { readAssertions } from "../../macos/pmset";
import { type Process, startOf } from "../../macos/processes";
import { readTerminalTimes } from "../../macos/terminals";
import { formatAge } from "../../when/format";
import { someAre } from "../describe";
import { DONE, type Job, type Kind } from "../job";
import { byOwner, isInCall, readHolds } from "../owners/holds";
import { type ProcessTable, readTable } from "../owners/table";
import type { Snapshot } from "../snapshot";
import { BACKGROUND_SOUND_MS, PATIENCE_MS } from "../thresholds";
import { BACKGROUND_SOUND } from "./playback";

const LOGIN_SERVERS = ["sshd", "sshd-session", "mosh-server"];

/** Programs that are using the microphone and the speakers together. */
export class Calls implements Kind {
  async check(snapshot: Snapshot): Promise<Job[]> {
    // Siri listens all day.
    const holds = (await snapshot.read(readHolds)).filter(({ identity }) => identity.name !== "corespeechd");
    return byOwner(holds)
      .filter(isInCall)
      .map((group) => {
        const [{ identity, isSystem }] = group;
        const { who } = identity;
        const recent = group.filter(({ ageMs }) => ageMs < BACKGROUND_SOUND_MS);
        return {
          // FaceTime's sound belongs to a system service.
          ...(isSystem ? { name: "call", who: "A call" } : { ...identity, processId: undefined }),
          names: { ...identity.names, exact: [...(identity.names?.exact ?? []), "call"] },
          id: `call ${who}`,
          kind: "call",
          text: isSystem ? "A call seems to be going on." : `${who} seems to be in a call.`,
          condition: DONE,
          since: snapshot.at - group[0].ageMs,
          ended: "The call ended.",
          leftOut: isInCall(recent) ? undefined : BACKGROUND_SOUND,
        };
      });
  }
}

export class ScreenSharing implements Kind {
  async check(snapshot: Snapshot): Promise<Job[]> {
    const hold = (await snapshot.read(readAssertions)).find(({ process }) => process === "screensharingd");
    if (!hold) return [];
    const name = "Screen Sharing";
    const text = "Someone is connected by Screen Sharing.";
    const since = snapshot.at - hold.ageMs;
    return [{ id: name, kind: "remote", name, who: name, text, condition: DONE, since, ended: `${name} ended.` }];
  }
}

/** People who are logged in from elsewhere, and have typed there lately. */
export class RemoteLogins implements Kind {
  constructor(private readonly patienceMs: number = PATIENCE_MS.remoteUser) {}

  async check(snapshot: Snapshot): Promise<Job[]> {
    const table = await snapshot.read(readTable);
    const servers = LOGIN_SERVERS.flatMap((name) => table.named(name));
    return servers.flatMap((server) => this.judge(snapshot, table, server) ?? []);
  }

  private judge(snapshot: Snapshot, table: ProcessTable, server: Process): Job | undefined {
    // "sshd-session: sam@ttys003"
    const [, user = "Someone", titled] = /: (.+)@(ttys\d+)/.exec(server.executable.path) ?? [];
    const terminal = titled ?? table.childrenOf(server).find((child) => child.terminal)?.terminal;
    const times = terminal && readTerminalTimes(terminal);
    if (!times) return undefined;
    const silentMs = snapshot.at - times.readAt;
    const who = plainText(user);
    return {
      id: `remote ${terminal}`,
      kind: "remote",
      name: "ssh",
      who: "An ssh login",
      text: `${who} is logged in over ssh.`,
      condition: DONE,
      since: Math.min(startOf(server), snapshot.at),
      aliveAt: Math.min(times.readAt, snapshot.at),
      ended: `${who} stopped typing over ssh.`,
      // Whoever sets a timer over ssh is not the work that it is for.
      isOnlyInput: snapshot.purpose !== "opening" || table.ours.some((each) => each.terminal === terminal),
      leftOut: silentMs < this.patienceMs ? undefined : `Nothing has been typed there for ${formatAge(silentMs)}.`,
    };
  }
}

/** Others who are logged in at the screen. They hold up a restart, and no wait. */
export class OtherUsers implements Kind {
  async check(snapshot: Snapshot): Promise<Job[]> {
    const others = (await snapshot.read(readSessions)).filter(({ isOurs }) => !isOurs).map(({ user }) => user);
    const text = `${someAre(others)} also logged in, so macOS will ask for an administrator.`;
    return others.length > 0 ? [{ id: "users", kind: "users", name: "users", who: "Other users", text }] : [];
  }
}
