// The rules of a timer, with its real process on a clock that the test moves.
import { sessions } from "../simulator/mac/outputs";
import { mac, until } from "../support/fixture";
import { cancel, setInRaycast } from "../support/raycast";
import { ended, fired, HOUR, MINUTE, outcomes, pending, SECOND, setTimer, status } from "../support/timers";

beforeEach(() => mac.stopClock());

test("a timer outlasts its window, warns a minute ahead, and fires once at its deadline", async () => {
  expect(await setInRaycast("shut-down", "10m")).toMatch(
    /^Shut down to\w+ at \d+:\d\d [AP]M, in (10 min|9 min 5\d s)$/,
  );
  await mac.pass(9 * MINUTE - SECOND);
  expect(mac.dialogs()).toEqual([]);
  await mac.pass(SECOND);
  expect(await until(() => mac.openDialog())).toMatchObject({
    text: expect.stringMatching(/^Shut down .*, in 1 min\.\n\n.*windows will reopen/),
    seconds: 60,
    buttons: ["Cancel", "Shut Down Now", "Snooze 15 Minutes"],
    defaultButton: "Snooze 15 Minutes",
  });
  await mac.pass(MINUTE - 1);
  expect(mac.events()).toEqual([]);
  await mac.pass(2 * MINUTE);
  expect(await fired()).toEqual(["aevt/shut"]);
  expect(await outcomes()).toEqual(["sent"]);
  expect(mac.dialogs().length).toBe(1);
  expect(mac.openDialog()).toBeUndefined();
  expect(mac.notifications()).toEqual([]);
});

test("no timer fires sooner than its action's countdown would", async () => {
  await setInRaycast("sleep", "1s", { countdown: "30" });
  await mac.pass(29 * SECOND);
  expect(mac.events()).toEqual([]);
  await mac.pass(SECOND);
  expect(await fired()).toEqual(["aevt/slep"]);
});

test("a timer that is shorter than its warning shows none", async () => {
  await setTimer("sleep", "59s");
  await mac.pass(MINUTE);
  await ended();
  expect(mac.dialogs()).toEqual([]);
  expect(mac.events()).toEqual(["aevt/slep"]);
});

describe("the warning", () => {
  beforeEach(() => setTimer("sleep", "1m"));

  test("Cancel ends the timer", async () => {
    await mac.press("Cancel");
    expect((await ended()).outcome).toBe("cancelled");
    expect(mac.events()).toEqual([]);
  });

  test("Now acts without waiting", async () => {
    await mac.press("Sleep Now");
    expect(await fired()).toEqual(["aevt/slep"]);
  });

  test("Snooze adds 15 minutes, and warns again", async () => {
    const { at } = (await pending()).trigger;
    await mac.press("Snooze 15 Minutes");
    await until(async () => (await pending()).trigger.at === at + 15 * MINUTE);
    await mac.pass(15 * MINUTE);
    await until(() => mac.dialogs().length === 2);
    expect(mac.events()).toEqual([]);
    await mac.pass(MINUTE);
    expect(await fired()).toEqual(["aevt/slep"]);
  });

  test("it closes when the timer is canceled elsewhere", async () => {
    await until(() => mac.openDialog());
    expect(await cancel()).toMatch(/^Canceled: Sleep /);
    await until(() => !mac.openDialog());
    expect((await ended()).outcome).toBe("cancelled");
  });

  test("a Now that is only heard after the Mac slept does not act", async () => {
    await until(() => mac.openDialog());
    await mac.jump(30 * SECOND);
    await mac.press("Sleep Now");
    await until(() => mac.dialogs().length === 2);
    expect(mac.events()).toEqual([]);
  });
});

test("if the warning can't be shown, a notification stands in and the timer fires", async () => {
  mac.failScript("dialog", -1713);
  await setTimer("sleep", "1m");
  expect(await until(() => mac.notifications()[0])).toMatch(/^Sleep .* run Cancel Timer/);
  await mac.pass(MINUTE);
  expect(await fired()).toEqual(["aevt/slep"]);
});

describe("sleep and clock changes", () => {
  test("waking after the deadline is missed", async () => {
    await setTimer("restart", "10m");
    await mac.jump(8 * HOUR);
    await mac.pass(2 * SECOND);
    expect((await ended()).outcome).toBe("missed");
    expect(mac.notifications()).toEqual([expect.stringContaining("The Restart timer was missed")]);
    expect(mac.events()).toEqual([]);
  });

  test("waking inside the warning period gives a full warning", async () => {
    await setTimer("sleep", "10m");
    await mac.jump(10 * MINUTE - 5 * SECOND);
    await mac.pass(2 * SECOND);
    expect((await until(() => mac.openDialog())).seconds).toBe(60);
    await mac.pass(59 * SECOND);
    expect(mac.events()).toEqual([]);
    await mac.pass(SECOND);
    expect(await fired()).toEqual(["aevt/slep"]);
  });

  test("a last check that takes more than 10 s is missed, though the Mac never slept", async () => {
    await setTimer("sleep", "30s");
    // Each reading of the login session now takes 6 s, and the first one fails.
    mac.write("reading-takes", String(6 * SECOND));
    mac.reply("sessions", { exit: 1 });
    await mac.pass(45 * SECOND);
    expect((await ended()).outcome).toBe("missed");
    expect(mac.events()).toEqual([]);
  });

  test("a nap well before the warning changes nothing", async () => {
    await setTimer("sleep", "10m");
    const before = await pending();
    await mac.jump(5 * MINUTE);
    await mac.pass(2 * SECOND);
    expect(await pending()).toEqual(before);
    expect(mac.dialogs()).toEqual([]);
  });

  test("a clock that is set back closes the warning, and the timer keeps to the time that it showed", async () => {
    await setTimer("sleep", "1m");
    await until(() => mac.openDialog());
    await mac.jump(-5 * MINUTE);
    await mac.pass(4 * MINUTE);
    expect(mac.openDialog()).toBeUndefined();
    expect(mac.events()).toEqual([]);
    await mac.pass(2 * MINUTE);
    expect(await fired()).toEqual(["aevt/slep"]);
  });

  test("a process in another zone keeps the instant, and names it in its own zone", async () => {
    const said = await setInRaycast("sleep", "1m", { env: { TZ: "Asia/Kolkata" } });
    const { at } = (await pending()).trigger;
    const clock = (timeZone) => new Date(at).toLocaleTimeString("en-US", { timeZone, timeStyle: "short" }).slice(0, -3);
    expect(said).toContain(clock("Europe/Berlin"));
    expect((await until(() => mac.openDialog())).text).toContain(clock("Asia/Kolkata"));
    await mac.pass(MINUTE);
    expect(await fired()).toEqual(["aevt/slep"]);
  });
});

describe("login sessions", () => {
  const UNREADABLE = { exit: 1 };

  test.each([
    ["a later login", { stdout: sessions({ id: "second-login" }) }, "had ended"],
    ["a log-out", { stdout: sessions() }, "had ended"],
    ["a switch of user", { stdout: sessions({ onConsole: false }, { id: "other", uid: 777 }) }, "switched out"],
    ["a reading that fails", UNREADABLE, "could not check"],
    ["output that is empty", { stdout: "" }, "could not check"],
  ])("nothing fires after %s", async (_, reply, reason) => {
    await setTimer("shut-down", "30s");
    mac.reply("sessions", reply);
    await mac.pass(31 * SECOND);
    expect(await ended()).toMatchObject({ outcome: "skipped", reason: expect.stringContaining(reason) });
    expect(mac.events()).toEqual([]);
    expect(mac.notifications().length).toBe(1);
  });

  test("a locked screen does not stop a timer", async () => {
    await setTimer("shut-down", "30s");
    mac.reply("sessions", { stdout: sessions({ locked: true }) });
    await mac.pass(30 * SECOND);
    expect(await fired()).toEqual(["aevt/shut"]);
  });

  test("a reading that fails once is tried again", async () => {
    await setTimer("sleep", "30s");
    mac.reply("sessions", UNREADABLE);
    await mac.pass(30 * SECOND);
    mac.reply("sessions", { stdout: sessions({}) });
    await mac.pass(SECOND);
    expect(await fired()).toEqual(["aevt/slep"]);
  });

  test("if it never could be read, the user is told, and the timer goes ahead", async () => {
    delete mac.env.NODE_OPTIONS;
    mac.reply("sessions", UNREADABLE);
    expect(await setTimer("sleep", "1s")).toContain("login session could not be read");
    expect(await fired()).toEqual(["aevt/slep"]);
  });
});

describe("following the macOS setting for windows", () => {
  const follow = { windows: "follow" };

  test("consent is asked for when the timer is set, and used at the deadline", async () => {
    await setInRaycast("restart", "30s", follow);
    expect(mac.calls("consent").length).toBe(1);
    expect(mac.events()).toEqual([]);
    await mac.pass(30 * SECOND);
    await fired();
    expect(mac.received()).toEqual([{ event: "aevt/rest", route: "system-events" }]);
  });

  test("without consent no timer is set, and the pending one stays", async () => {
    await setTimer("sleep", "1h");
    mac.failScript("consent", -1743);
    expect(await setTimer("restart", "30s", follow)).toContain("Automation");
    expect((await pending()).action).toBe("sleep");
  });

  test("if consent is refused at the deadline, the direct event goes out, and that is recorded", async () => {
    await setTimer("restart", "30s", follow);
    mac.failScript("system-events", -1743);
    await mac.pass(30 * SECOND);
    await fired();
    expect(mac.received()).toMatchObject([{ event: "aevt/rest", route: "addon" }]);
    expect((await status()).recent).toMatchObject([{ outcome: "sent", reason: expect.stringContaining("direct") }]);
  });

  test("a refusal of consent that takes more than 10 s leaves no time for the direct event", async () => {
    await setTimer("restart", "30s", follow);
    mac.failScript("system-events", -1743);
    mac.write("script-takes", String(11 * SECOND));
    await mac.pass(30 * SECOND);
    expect(await ended()).toMatchObject({ outcome: "failed", reason: expect.stringContaining("Nothing was sent") });
    expect(mac.calls("system-events").length).toBe(1);
    expect(mac.events()).toEqual([]);
  });

  test("after a timeout there is no second route", async () => {
    await setTimer("restart", "30s", follow);
    mac.failScript("system-events", -1712);
    await mac.pass(30 * SECOND);
    expect(await ended()).toMatchObject({ outcome: "failed", reason: expect.stringContaining("may still act") });
    expect(mac.events()).toEqual([]);
  });
});

test("a send that macOS refuses is failed, with a notification", async () => {
  await setTimer("restart", "30s");
  mac.failStep("send", -600);
  await mac.pass(30 * SECOND);
  expect((await ended()).outcome).toBe("failed");
  expect(mac.notifications()).toEqual([expect.stringContaining("-600")]);
});

test.each([
  ["restart", "is still logged in", sessions({}), "interrupted"],
  ["log-out", "is still logged in", sessions({}), "interrupted"],
  ["log-out", "has logged in again", sessions({ id: "second-login" }), "sent"],
  ["sleep", "is still logged in", sessions({}), "sent"],
])("three minutes after %s, if the user %s, the record is right", async (command, _, stdout, outcome) => {
  await setTimer(command, "30s");
  await mac.pass(30 * SECOND);
  await fired();
  mac.reply("sessions", { stdout });
  await mac.pass(3 * MINUTE - SECOND);
  expect(await outcomes()).toEqual(["sent"]);
  await mac.pass(SECOND);
  expect((await ended()).outcome).toBe(outcome);
  expect(mac.events().length).toBe(1);
  expect(mac.notifications().length).toEqual(outcome === "sent" ? 0 : 1);
});

test("the SIGTERM that a restart brings does not undo “sent”", async () => {
  await setTimer("restart", "30s");
  await mac.pass(30 * SECOND);
  await fired();
  await mac.pass(SECOND);
  process.kill(mac.waiters()[0], "SIGTERM");
  expect((await ended()).outcome).toBe("sent");
});

describe("keeping the Mac awake", () => {
  test.each([
    ["cancelled", cancel],
    ["replaced", () => setInRaycast("sleep", "1h", { keepAwake: false })],
    ["sent", () => mac.pass(30 * SECOND)],
    ["killed", () => process.kill(mac.waiters()[0], "SIGKILL")],
  ])("ends when the timer is %s", async (_, end) => {
    await setTimer("restart", "30s");
    await until(() => mac.isKeptAwake());
    await end();
    await until(() => !mac.isKeptAwake());
    expect(mac.calls("caffeinate")).toHaveLength(1);
  });
});
