import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createVSIX } from "@vscode/vsce";

const PACKAGE = "htoprc-lsp.vsix";
/** jschardet's language models take 715 KB. The rest has 500 KB, so that a library can't slip in unseen. */
const MAX_BYTES = 1_215_000;
const ICON = "client/vscode/icon.png";
const FILES = ["dist", "syntaxes", "schemas", "LICENSE", ICON];

/**
 * The extension's details page: the manual's, less how to install. VS Code follows only links and pictures
 * that are on the web, and the package names no repository, so each link becomes its text.
 */
function detailsPage(): string {
  return readFileSync("docs/vscode.md", "utf8")
    .replace(/^# .*/, "# htoprc")
    .replace(/^## Install\n[^]*?(?=^## )/m, "")
    .replace(/\[([^[\]]+)\]\([^()]+\)/g, "$1");
}

async function packageExtension(cwd: string): Promise<void> {
  for (const path of FILES) cpSync(path, join(cwd, path), { recursive: true });
  writeFileSync(join(cwd, "README.md"), detailsPage());
  const manifest = JSON.parse(readFileSync("package.json", "utf8")) as object;
  const packaged = { ...manifest, icon: ICON, files: [...FILES, "README.md"] };
  writeFileSync(join(cwd, "package.json"), JSON.stringify(packaged, undefined, 2));

  await createVSIX({ cwd, packagePath: resolve(PACKAGE), dependencies: false, allowMissingRepository: true });
  const { size } = statSync(PACKAGE);
  if (size >= MAX_BYTES) throw new Error(`${PACKAGE} has ${size} bytes, and must stay under ${MAX_BYTES}`);
}

const staging = mkdtempSync(join(tmpdir(), "htoprc-vsix-"));
void packageExtension(staging).finally(() => rmSync(staging, { recursive: true }));
