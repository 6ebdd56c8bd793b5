const common = {
  roots: ["test"],
  transform: { "\\.[jt]s$": "./test/support/transform.js" },
  // Each look at a global is slow in Jest's sandbox, and the grammar makes millions.
  sandboxInjectedGlobals: ["Array", "Boolean", "JSON", "Map", "Math", "Number", "Object", "Set", "String"],
};

module.exports = {
  projects: [
    {
      ...common,
      displayName: "quick",
      testMatch: ["<rootDir>/test/quick/**/*.test.js"],
      globalSetup: "./test/support/environment.js",
      setupFilesAfterEnv: ["./test/support/no-processes.js"],
    },
    {
      ...common,
      displayName: "built",
      testPathIgnorePatterns: ["<rootDir>/test/quick/"],
      globalSetup: "./test/support/global-setup.js",
    },
  ],
  // The built product's suites mostly wait for other processes.
  maxWorkers: require("node:os").availableParallelism() + 3,
  // It is only there to end a test that has failed. A Node with no startup snapshot takes three times as long.
  testTimeout: 240_000,
};
