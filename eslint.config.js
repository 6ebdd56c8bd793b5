const raycast = require("@raycast/eslint-config");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const { readdirSync } = require("node:fs");

// Imports run one way, so each layer names the folders that it may reach.
const layers = {
  when: [],
  macos: [],
  power: ["macos"],
  timer: ["power", "macos", "when"],
  setup: ["timer", "power", "macos", "when"],
  cli: ["setup", "timer", "power", "macos", "when"],
  alfred: ["timer", "power", "macos", "when"],
};

const folders = readdirSync(`${__dirname}/extension`).map((name) => name.replace(/\.tsx?$/, ""));

function onlyImports(folder, allowed) {
  const forbidden = folders.filter((name) => name !== folder && !allowed.includes(name));
  return {
    files: [`extension/${folder}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: "^(@raycast/|react($|/))", message: "Only the Raycast front may import Raycast or React." },
            {
              regex: `^(\\.\\./)+(${forbidden.join("|")})($|/)`,
              message: `${folder}/ may only import: ${allowed.join(", ")}.`,
            },
          ],
        },
      ],
    },
  };
}

module.exports = defineConfig([
  { ignores: ["build", "dist", "src", "raycast-env.d.ts", "**/*.cjs"] },
  raycast,
  { files: ["**/*.{ts,tsx}"], rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**/*.js"], languageOptions: { globals: globals.jest } },
  {
    files: ["extension/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { name: "@raycast/utils", importNames: ["runAppleScript"], message: "It bypasses POWER_COMMANDS_SYSROOT." },
      ],
      "no-restricted-properties": ["error", { object: "process", property: "kill", message: "Nothing is forced." }],
    },
  },
  Object.entries(layers).map(([folder, allowed]) => onlyImports(folder, allowed)),
]);
