import { createHash } from "node:crypto";

/** A small generator whose numbers, from 0 to 1, depend only on the seed. */
export function randomFrom(seed: number): () => number {
  let count = 0;
  return () => createHash("sha256").update(`${seed} ${count++}`).digest().readUInt32BE() / 2 ** 32;
}
