const raycast = require("@raycast/eslint-config");
const { defineConfig } = require("eslint/config");
const imports = require("eslint-plugin-import-x");
const globals = require("globals");
const { readdirSync } = require("node:fs");

// Imports run down this list, and never along one of its lines.
const LAYERS = [
  ["views", "tools", "cli", "alfred"],
  ["raycast"],
  ["setup"],
  ["guards"],
  ["schedules"],
  ["timer"],
  ["activity"],
  ["when", "power"],
  ["macos"],
  ["base"],
];
const IN_RAYCAST = ["views", "tools", "raycast"];
const RUN_APPLE_SCRIPT = { name: "@raycast/utils", importNames: ["runAppleScript"], message: "It bypasses the seam." };
const NOTHING_LOADS_LATE = [
  {
    selector:
      "ImportExpression, CallExpression[callee.property.name=getBuiltinModule], CallExpression[callee.name=createRequire]",
    message: "Use a plain import, so that the lint sees it.",
  },
];

function importRules(folder, below) {
  // The grammar never looks at the Mac, and only Raycast's own fronts may reach raycast/.
  const allowed =
    folder === "when" ? ["base"] : below.filter((name) => name !== "raycast" || IN_RAYCAST.includes(folder));
  const names = readdirSync(`${__dirname}/extension`).map((name) => name.replace(/\.tsx?$/, ""));
  const forbidden = names.filter((name) => name !== folder && !allowed.includes(name));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})($|/)`, message: `${folder}/ may import: ${allowed}.` },
  ];
  if (folder !== "views") patterns.push({ regex: "^react($|/)", message: "React belongs in views/." });
  if (!IN_RAYCAST.includes(folder)) patterns.push({ regex: "^@raycast/", message: "This also runs outside Raycast." });
  return {
    files: [`extension/${folder}/**`],
    rules: { "no-restricted-imports": ["error", { paths: [RUN_APPLE_SCRIPT], patterns }] },
  };
}

module.exports = defineConfig([
  { ignores: ["build", "dist", "release", "src", "raycast-env.d.ts", "**/*.cjs"] },
  raycast,
  { files: ["**/*.{ts,tsx}"], rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**/*.js"], languageOptions: { globals: globals.jest } },
  {
    files: ["extension/**"],
    plugins: { "import-x": imports },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [imports.createNodeResolver({ extensions: [".ts", ".tsx", ".json"] })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "no-restricted-imports": ["error", RUN_APPLE_SCRIPT],
      // A reader should not have to unpack a line.
      curly: ["error", "multi-line"],
      "no-multi-assign": "error",
      "no-nested-ternary": "error",
      "no-sequences": ["error", { allowInParentheses: false }],
      "no-throw-literal": "error",
      "no-restricted-syntax": [
        "error",
        // Signal 0 only asks whether a process is there.
        {
          selector: "CallExpression[callee.object.name=process][callee.property.name=kill]:not([arguments.1.value=0])",
          message: "Nothing is forced.",
        },
        {
          selector: ":matches(VariableDeclarator, AssignmentExpression):has(> ArrayPattern):has(> ArrayExpression)",
          message: "Give each name a line of its own.",
        },
        {
          selector: ":not(ExpressionStatement, ForStatement) > AssignmentExpression",
          message: "Assign in a statement of its own.",
        },
        {
          selector:
            "CallExpression[callee.property.name=flatMap] ConditionalExpression > ArrayExpression[elements.length=0]",
          message: "Use filter, and then map.",
        },
        { selector: "ReturnStatement > UnaryExpression[operator=void]", message: "Do it, and then return." },
        ...NOTHING_LOADS_LATE,
      ],
    },
  },
  { files: ["scripts/**"], rules: { "no-restricted-syntax": ["error", ...NOTHING_LOADS_LATE] } },
  { files: ["extension/**", "scripts/**"], rules: { "no-eval": "error", "no-new-func": "error" } },
  LAYERS.flatMap((layer, place) => layer.map((folder) => importRules(folder, LAYERS.slice(place + 1).flat()))),
]);
