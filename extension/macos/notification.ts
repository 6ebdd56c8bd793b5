import { osascript } from "./osascript";

const SCRIPT = `on run argv
  display notification (item 1 of argv) with title "Power Commands"
end run`;

/** Posts a notification. macOS may still hide it, so it is never the only record of anything. */
export async function notify(text: string): Promise<void> {
  await osascript(SCRIPT, [text]);
}
