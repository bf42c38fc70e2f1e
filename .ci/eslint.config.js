import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv/", "build/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, Bokeh: "readonly", vtk: "readonly" } },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-sequences": ["error", { allowInParentheses: false }],
      "prefer-const": "error",
    },
  },
  {
    files: ["explorer/**"],
    ignores: ["explorer/web/workarounds.js"],
    rules: { "no-underscore-dangle": ["error", { allow: ["_"] }] },
  },
];
