module.exports = {
  roots: ["test"],
  globalSetup: "./test/support/global-setup.js",
  transform: { "\\.[jt]s$": "./test/support/transform.js" },
  // The suites mostly wait for other processes.
  maxWorkers: require("node:os").availableParallelism() + 3,
  // It is only there to end a test that has failed. A Node with no startup snapshot takes three times as long.
  testTimeout: 240_000,
};
