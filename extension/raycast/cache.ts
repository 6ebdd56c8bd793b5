// What Raycast's commands leave for each other. A full disk must not stop a restart, so neither of these throws.
import { Cache } from "@raycast/api";

export function remember(key: string, value: unknown): void {
  try {
    const cache = new Cache();
    const text = JSON.stringify(value);
    if (cache.get(key) !== text) cache.set(key, text);
  } catch {
    // Whoever asks has to do without it, as they would after the user cleared the cache.
  }
}

export function recall<T>(key: string): T | undefined {
  try {
    return (JSON.parse(new Cache().get(key) ?? "null") as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}
