module.exports = {
  roots: ["test"],
  globalSetup: "./test/support/global-setup.js",
  transform: { "\\.[jt]s$": "./test/support/transform.js" },
  // The suites mostly wait for other processes.
  maxWorkers: require("node:os").availableParallelism() + 4,
  testTimeout: 60_000,
};
