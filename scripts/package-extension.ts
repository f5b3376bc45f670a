import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createVSIX } from "@vscode/vsce";

const PACKAGE = "htoprc-lsp.vsix";
const MOST_BYTES = 1_000_000;
const FILES = ["dist", "syntaxes", "schemas", "docs", "LICENSE", "README.md"];

async function packageExtension(cwd: string): Promise<void> {
  // VS Code has a V8 of its own, which can't use the build's bytecode.
  for (const path of FILES)
    cpSync(path, join(cwd, path), { recursive: true, filter: (file) => !file.endsWith(".cache") });
  const manifest = JSON.parse(readFileSync("package.json", "utf8")) as object;
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ ...manifest, files: FILES }, undefined, 2));

  // The README's links stay relative: the package names no repository to point them at.
  const options = { dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false };
  await createVSIX({ cwd, packagePath: resolve(PACKAGE), ...options });
  const { size } = statSync(PACKAGE);
  if (size >= MOST_BYTES) throw new Error(`${PACKAGE} has ${size} bytes, and must stay under ${MOST_BYTES}`);
}

const staging = mkdtempSync(join(tmpdir(), "htoprc-vsix-"));
void packageExtension(staging).finally(() => rmSync(staging, { recursive: true }));
