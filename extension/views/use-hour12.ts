import { usePromise } from "@raycast/utils";
import { hour12OrDefault } from "../macos/hour-cycle";

/** Whether the user's clock shows AM and PM. For the moment that it takes to find out, times say which they mean. */
export function useHour12(): boolean {
  return usePromise(hour12OrDefault).data ?? true;
}
