import { builtinModules } from "node:module";
import js from "@eslint/js";
import tseslint from "typescript-eslint";
import { noCycle } from "./scripts/lint/no-cycle.mjs";

const lspLibraries = { regex: "^vscode", message: "Only server/lsp may import the LSP libraries." };
const RUNS_WITHOUT_NODE = "This runs in a browser too. Hand in what it needs, as model/options.ts does.";
const nodeModules = {
  regex: `^(node:|(${builtinModules.join("|")})$)`,
  message: RUNS_WITHOUT_NODE,
};
const NODE_GLOBALS = [
  "Buffer",
  "process",
  "require",
  "module",
  "global",
  "__dirname",
  "__filename",
  "setImmediate",
];

/** Each folder may import only from those before it. */
const LAYERS = ["text", "htop", "model", "edit", "rules", "analysis", "preview", "settings", "host"];
const CORE_LAYERS = LAYERS.slice(0, LAYERS.indexOf("host"));
const HTOP_LAYERS = ["catalog", "syntax", "machine", "resolver", "descriptions", "drawing"];
const FRONT_ENDS = ["lsp", "cli", "client"];

const folders = (names, order) => ({
  regex: `^(\\.\\./)+(server/)?(${names.join("|")})(/|$)`,
  message: `Imports run one way: ${order.join(" ← ")}.`,
});
const layers = (...names) => folders(names, ["shared", ...LAYERS, "lsp, cli"]);
const after = (name, order) => order.slice(order.indexOf(name) + 1);
const layersAbove = (name) => layers(...after(name, LAYERS), ...FRONT_ENDS);
const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

export default tseslint.config(
  { ignores: ["dist", "site"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: "error",
      // Control characters are this project's subject.
      "no-control-regex": "off",
      // It takes 50 ms or more to load, and few files need it.
      "@typescript-eslint/no-require-imports": [
        "error",
        { allow: ["^jschardet$", "^node:(crypto|child_process)$"] },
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
    // VS Code loads it as it is.
    files: ["test/editors/remote-extension.cjs"],
    languageOptions: { globals: { exports: true, process: false, require: false } },
    rules: { "@typescript-eslint/no-require-imports": "off" },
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
  CORE_LAYERS.map((name) => forbid(`server/${name}/**`, layersAbove(name), lspLibraries, nodeModules)),
  {
    files: ["shared/**", "client/{web,preview}/**", `server/{${CORE_LAYERS.join(",")}}/**`],
    rules: {
      "no-restricted-globals": [
        "error",
        ...NODE_GLOBALS.map((name) => ({ name, message: RUNS_WITHOUT_NODE })),
      ],
    },
  },
  forbid("server/host/**", layersAbove("host"), lspLibraries),
  HTOP_LAYERS.slice(0, -1).map((name) =>
    forbid(
      `server/htop/${name}/**`,
      folders(after(name, HTOP_LAYERS), HTOP_LAYERS),
      layersAbove("htop"),
      lspLibraries,
      nodeModules,
    ),
  ),
  forbid("server/cli/**", layers("lsp", "client"), lspLibraries),
  forbid("server/lsp/**", layers("cli", "client")),
);
