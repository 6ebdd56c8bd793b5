import { useEffect, useRef, useState } from "react";
import type { Guards } from "../power/actions";
import { untilNextSecond } from "../power/countdown";
import { advance, type Flow, type FlowEvent, startFlow } from "./flow";

export type Dispatch = (event: FlowEvent) => Flow;

/** Drives a flow with the clock and the user's keys, and calls `act` once each time that the guards are passed. */
export function useFlow(guards: Guards, act: (dialog: boolean) => Promise<void>): [Flow, Dispatch] {
  const [flow, setFlow] = useState(() => startFlow(guards, Date.now()));
  // Two keys, or an effect that runs twice, can both arrive before the next render. The second must see the first.
  const latest = useRef(flow);

  function dispatch(event: FlowEvent): Flow {
    const before = latest.current;
    const after = advance(before, event, guards, Date.now());
    latest.current = after;
    if (after.stage.name === "acting" && before.stage.name !== "acting") {
      act(after.stage.dialog).catch((error: unknown) => dispatch({ error }));
    }
    setFlow(after);
    return after;
  }

  useEffect(() => {
    const { stage } = flow;
    if (stage.name !== "confirming" && stage.name !== "counting") return;
    const wait = stage.name === "counting" ? untilNextSecond(stage.countdown.deadline, Date.now()) : 1000;
    if (wait === 0) return void dispatch("tick");
    // Escape unmounts the view, and this clean-up is what stops its countdown.
    const timeout = setTimeout(dispatch, wait, "tick");
    return () => clearTimeout(timeout);
  }, [flow]);

  return [flow, dispatch];
}
