// Gives every test a simulated Mac of its own, and clears up after it.
import { SimulatedMac } from "../simulator/mac/simulated-mac";
import { mac, useMac } from "./scene";

export { until } from "../simulator/until";
export { mac } from "./scene";

beforeEach(() => useMac(new SimulatedMac()));

afterEach(async () => {
  const unknown = mac.calls("unknown");
  await mac.dispose();
  expect(unknown).toEqual([]);
});
