import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

export default defineConfig({ ignores: ["dist", "src/gen"] }, js.configs.recommended, {
  files: ["src/**/*.ts"],
  extends: [ts.configs.strictTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    "@typescript-eslint/no-confusing-void-expression": [
      "error",
      { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
    ],
    // Enums are stored in typed arrays and form fields, and come back as numbers.
    "@typescript-eslint/no-unsafe-enum-assignment": "off",
    // A new kind of event or reason must be handled in every switch, even in one that has a default.
    "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: false }],
    "no-restricted-syntax": [
      "error",
      {
        selector:
          ":matches(IfStatement, ConditionalExpression, WhileStatement, DoWhileStatement, ForStatement) > .test :matches(AssignmentExpression, UpdateExpression)",
        message: "A condition must have no side effect.",
      },
    ],
    "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    "@typescript-eslint/no-floating-promises": [
      "error",
      { allowForKnownSafeCalls: [{ from: "package", package: "node:test", name: "test" }] },
    ],
    // Puzzles, symbols and messages come from users, and must stay text.
    "no-restricted-properties": [
      "error",
      ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
    ],
  },
});
