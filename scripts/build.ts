// Bundles everything into dist/, so that the package and the extension have no dependencies.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build, type BuildOptions, type Plugin } from "esbuild";
import * as textExports from "../shared";
import { thirdPartyNotices } from "./notices";

/** Libraries that are slow to load and seldom needed get a file of their own. */
const LATE_LIBRARIES = ["brace-expansion", "ignore", "jschardet", "string-width"];

const lateLibraries: Plugin = {
  name: "late-libraries",
  setup(bundler) {
    const filter = new RegExp(`^(${LATE_LIBRARIES.join("|")})$`);
    bundler.onResolve({ filter }, ({ path, kind }) =>
      kind === "require-call" ? { path: `./${path}.js`, external: true } : undefined,
    );
  },
};

// V8 reads JSON faster than the same data as code.
const factsAsJson: Plugin = {
  name: "facts-as-json",
  setup(bundler) {
    bundler.onLoad({ filter: /facts\.json$/ }, ({ path }) => {
      const json = JSON.stringify(JSON.parse(readFileSync(path, "utf8")));
      return { contents: `export default JSON.parse(${JSON.stringify(json)})`, loader: "js" };
    });
  },
};

export const BUNDLE_OPTIONS = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  minify: true,
  // V8 would work out each `\p{…}` while it loads a bundle. This leaves that to the first use.
  supported: { "regexp-unicode-property-escapes": false },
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

async function buildAll(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  const entryPoints = {
    check: "server/cli/check-main.ts",
    cli: "server/cli/main.ts",
    server: "server/lsp/main.ts",
    extension: "client/vscode/extension.ts",
    text: "shared/index.ts",
    ...Object.fromEntries(LATE_LIBRARIES.map((library) => [library, library])),
  };
  const plugins = [lateLibraries, factsAsJson];
  const { metafile } = await build({
    ...BUNDLE_OPTIONS,
    entryPoints,
    outdir: "dist",
    plugins,
    metafile: true,
  });
  const banner = { js: "#!/usr/bin/env node" };
  await build({
    ...BUNDLE_OPTIONS,
    entryPoints: ["server/launcher.ts"],
    outfile: "dist/htoprc-lsp.js",
    banner,
  });
  chmodSync("dist/htoprc-lsp.js", 0o755);
  writeTextExports();
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices(Object.keys(metafile.inputs)));
}

if (require.main === module) void buildAll();
