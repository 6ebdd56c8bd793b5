import { setTimeout as sleep } from "node:timers/promises";

/** Waits for something that another thread or process does. The limit is only there to end a test that has failed. */
export async function until<T>(look: () => T | Promise<T>, limitMs = 20_000): Promise<NonNullable<T>> {
  for (const start = Date.now(); Date.now() - start < limitMs; await sleep(10)) {
    const seen = await look();
    if (seen) return seen;
  }
  throw new Error(`Gave up waiting for: ${look}`);
}
