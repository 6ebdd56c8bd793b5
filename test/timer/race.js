// Races cancel against fire on one simulated Mac, and prints what each race came to: node race.js <count>
const { cancelPending } = require("../../extension/schedules/change");
const { untilEnded } = require("../../extension/timer/change");
const { setTimer } = require("../../extension/timer/set");
const { SimulatedMac } = require("../simulator/mac/simulated-mac");
const { ROOT } = require("../simulator/paths");
const { setTimeout: sleep } = require("node:timers/promises");

async function race(count) {
  const mac = new SimulatedMac();
  process.env.POWER_COMMANDS_SYSROOT = mac.root;
  const settings = { assets: `${ROOT}/assets`, windows: "reopen", warning: 60, keepAwake: false };
  const results = [];
  // The delay homes in on the moment at which either side can win, and it goes on until both have.
  for (let delay = 0; results.length < count || new Set(results.map(({ outcome }) => outcome)).size < 2;) {
    const before = mac.events().length;
    const when = { kind: "delay", ms: 100 };
    const { timer } = await setTimer({ action: "sleep", when, guards: { confirm: false, countdown: 0 }, settings });
    await sleep(Math.max(0, timer.trigger.at + delay - Date.now()));
    const said = await cancelPending().catch((error) => error.message);
    const { outcome } = await untilEnded(timer.id);
    while (mac.waiters().length > 0) await sleep(10);
    results.push({ said: said.split(/[:.]/)[0], outcome, events: mac.events().length - before });
    delay += outcome === "cancelled" ? 8 : -8;
  }
  await mac.dispose();
  console.log(JSON.stringify(results));
}

race(Number(process.argv[2]));
