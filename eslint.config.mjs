import js from "@eslint/js";
import tseslint from "typescript-eslint";
import { noCycle } from "./scripts/lint/no-cycle.mjs";

const lspLibraries = { regex: "^vscode", message: "Only server/lsp may import the LSP libraries." };
const nodeModules = { regex: "^node:", message: "The measuring core runs without Node." };
const layers = (...names) => ({
  regex: `^(\\.\\./)+(server/)?(${names.join("|")})(/|$)`,
  message: "Imports run one way: shared ← text ← htop ← rules ← project ← lsp, cli.",
});
const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

export default tseslint.config(
  { ignores: ["dist"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: "error",
      // Control characters are this project's subject.
      "no-control-regex": "off",
      // Loaded on first use, to keep start-up short.
      "@typescript-eslint/no-require-imports": [
        "error",
        { allow: ["age-table", "^string-width$", "^brace-expansion$", "^jschardet$", "^ignore$", "^node:"] },
      ],
    },
  },
  {
    files: ["{shared,server,client,scripts}/**/*.ts"],
    plugins: { project: { rules: { "no-cycle": noCycle } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "project/no-cycle": "error",
    },
  },
  {
    ignores: ["server/text/bytes.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "TSAsExpression > .typeAnnotation Identifier[name=/^(ByteString|EscapedText|Text)$/]",
          message: "Convert with a function of server/text/bytes.ts.",
        },
      ],
    },
  },
  forbid("shared/**", layers("server", "client"), lspLibraries, nodeModules),
  forbid("server/text/**", layers("htop", "rules", "project", "lsp", "cli", "client"), lspLibraries),
  forbid("server/htop/**", layers("rules", "project", "lsp", "cli", "client"), lspLibraries),
  forbid("server/rules/**", layers("project", "lsp", "cli", "client"), lspLibraries),
  forbid("server/project/**", layers("lsp", "cli", "client"), lspLibraries),
  forbid("server/cli/**", layers("lsp", "client"), lspLibraries),
  forbid("server/lsp/**", layers("cli", "client"), {
    regex: "^vscode-languageserver(/node)?$",
    allowTypeImports: true,
    message:
      "It takes a quarter of the start-up to load: use vscode-jsonrpc and vscode-languageserver-types.",
  }),
);
