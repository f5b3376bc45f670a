import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { blockIn } from "../support/manual";

export const SUITE_ENV = {
  HTOPRC_CASES: resolve(__dirname, "../../../shared/cases"),
  FIX_ON_SAVE: blockIn("docs/vscode.md", "Fix on save", "json"),
  HOST_TESTS: process.env.HOST_TESTS ?? "",
};

/** Returns the bundle's path. */
export function bundleSuite(folder) {
  const outfile = join(folder, "suite.js");
  buildSync({
    entryPoints: [join(__dirname, "host-suite.ts")],
    outfile,
    bundle: true,
    platform: "node",
    external: ["vscode"],
  });
  return outfile;
}
