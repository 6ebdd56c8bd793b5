// A quick test starts no other process. staged-mac.js answers for the system tools.
jest.mock("node:child_process", () => {
  function refuse() {
    throw new Error("A test that starts a process belongs outside test/quick/.");
  }
  return { execFile: jest.fn(refuse), execFileSync: refuse, spawn: refuse, spawnSync: refuse };
});
