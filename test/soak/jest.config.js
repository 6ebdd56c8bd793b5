const { projects, testTimeout } = require("../../jest.config");

const built = projects.find(({ displayName }) => displayName === "built");

module.exports = { ...built, rootDir: "../..", testMatch: ["<rootDir>/test/soak/weeks.js"], testTimeout };
