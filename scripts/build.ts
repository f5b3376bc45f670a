// Bundles everything into dist/, so that the package and the extension have no dependencies.
// With --dev it adds source maps. A package never has them, because packing builds again.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { build, type BuildOptions, type Plugin } from "esbuild";
import * as textExports from "../shared";
import { thirdPartyNotices } from "./notices";

/** Its language models are most of what we ship, and only a name that is not UTF-8 needs them. */
const lateDetector: Plugin = {
  name: "late-detector",
  setup(bundler) {
    bundler.onResolve({ filter: /^jschardet$/ }, ({ kind }) =>
      kind === "require-call" ? { path: "./jschardet.js", external: true } : undefined,
    );
  },
};

/** Starting it takes some 50 ms, and most names are ASCII. esbuild starts a module where it is required. */
export const lateStringWidth: Plugin = {
  name: "late-string-width",
  setup(bundler) {
    bundler.onResolve({ filter: /^string-width$/ }, ({ kind, path }) =>
      kind === "import-statement" ? { path, namespace: "late" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "late" }, () => ({
      contents: 'export default (text, options) => require("string-width").default(text, options);',
      resolveDir: ".",
    }));
  },
};

export const BUNDLE_OPTIONS = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  minify: true,
  // Its UMD build requires its parts in a way that esbuild can't follow.
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
  legalComments: "none",
  external: ["vscode"],
  logLevel: "warning",
} satisfies BuildOptions;

function writeTextExports(): void {
  writeFileSync("dist/text.mjs", `export { ${Object.keys(textExports).join(", ")} } from "./text.js";\n`);
  writeFileSync("dist/text.d.mts", 'export * from "./types/index.js";\n');
  execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "shared"], {
    stdio: "inherit",
  });
}

async function buildAll(isForDebugging: boolean): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  const { metafile } = await build({
    ...BUNDLE_OPTIONS,
    entryPoints: {
      "htoprc-lsp": "server/launcher.ts",
      cli: "server/cli/main.ts",
      server: "server/lsp/main.ts",
      extension: "client/vscode/extension.ts",
      text: "shared/index.ts",
      jschardet: "jschardet",
    },
    ...(isForDebugging && { minify: false, sourcemap: true }),
    outdir: "dist",
    plugins: [lateDetector, lateStringWidth],
    metafile: true,
  });
  chmodSync("dist/htoprc-lsp.js", 0o755);
  writeTextExports();
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices(Object.keys(metafile.inputs)));
}

if (require.main === module) void buildAll(process.argv.includes("--dev"));
