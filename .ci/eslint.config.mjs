import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target/", "**/dist/"] },
  js.configs.recommended,
  { ignores: ["runtime-js/runtime.js"], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ["**/*.cjs", "crates/**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["docs/examples/**"], languageOptions: { globals: globals.browser } },
];
