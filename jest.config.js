module.exports = {
  roots: ["test"],
  globalSetup: "./test/support/global-setup.js",
  transform: { "\\.[jt]s$": "./test/support/transform.js" },
  testTimeout: 60_000,
};
