import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const FEATURES = ["calculator", "planner", "sets", "learn"];

/** Each folder of src, and the folders it may not import from. */
const FORBIDDEN = {
  core: ["library", "formats", "store", "ui", "features", "app", "cli"],
  formats: ["library", "store", "ui", "features", "app", "cli"],
  store: ["ui", "features", "app", "cli"],
  ui: ["store", "features", "app", "cli"],
  app: ["cli", "library"],
  library: ["store", "ui", "features", "app", "cli"],
  cli: ["store", "ui", "features", "app"],
  ...Object.fromEntries(
    FEATURES.map((name) => [
      `features/${name}`,
      ["app", "cli", "features", ...FEATURES.filter((other) => other !== name)],
    ]),
  ),
};

const layers = Object.entries(FORBIDDEN).map(([folder, forbidden]) => {
  const upward = `^(\\.\\.\\x2f)+(${forbidden.join("|")})\\x2f`;
  const message = "Imports run app → features → (ui, store) → formats → core, and cli → formats → core.";
  const packages = folder === "core" ? [{ regex: "^[^.]", message: "core has no dependencies." }] : [];
  return {
    files: [`src/${folder}/**`],
    ignores: ["**/*.test.ts", "**/*.{css,json}"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex: upward, message }, ...packages] }],
      "no-restricted-syntax": ["error", { selector: `ImportExpression[source.value=/${upward}/]`, message }],
    },
  };
});

export default defineConfig(
  { ignores: ["dist", "test-results", "playwright-report"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["**/*.test.ts"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly, reactHooks.configs.flat.recommended],
    languageOptions: { parserOptions: { project: "./tsconfig.json" } },
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  layers,
);
