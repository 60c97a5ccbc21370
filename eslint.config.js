import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", ".latchkey/"] },
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: {
      curly: "error",
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  {
    files: ["*/src/main/**/*.{js,mjs}", "wallet/web/src/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text must stay text: use textContent, or build elements.",
        })),
      ],
    },
  },
  {
    files: ["*.js", "*/src/test/**/*.{js,mjs}", "wallet/web/test/**/*.js"],
    languageOptions: { globals: globals.nodeBuiltin },
  },
];
