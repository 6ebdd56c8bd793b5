import { useEffect, useState } from "react";

/** Starts some readings after the first frame, and gives what they have found so far. A slow one holds up no other. */
export function useEach<T>(start: () => Promise<T[]>[]): T[] {
  const [found, setFound] = useState<T[]>([]);
  useEffect(() => {
    let isCurrent = true;
    // Starting a process blocks for a moment, and the frame may not have left for Raycast yet.
    const immediate = setImmediate(() => {
      for (const reading of start()) {
        // What comes later goes after, so that nothing moves under the user's finger.
        void reading.then((more) => isCurrent && more.length > 0 && setFound((before) => [...before, ...more]));
      }
    });
    return () => {
      isCurrent = false;
      clearImmediate(immediate);
    };
  }, []);
  return found;
}
