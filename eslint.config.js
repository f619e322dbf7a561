import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["*/", "!graphstat/"] },
  js.configs.recommended,
  {
    files: ["graphstat/**/*.js"],
    languageOptions: { ecmaVersion: 2023, globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-console": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
