import { statSync } from "node:fs";
import { createVSIX } from "@vscode/vsce";

const PACKAGE = "htoprc-lsp.vsix";
const MOST_BYTES = 1_000_000;

async function packageExtension(): Promise<void> {
  // The README's links stay relative: the package names no repository to point them at.
  await createVSIX({
    packagePath: PACKAGE,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  const { size } = statSync(PACKAGE);
  if (size >= MOST_BYTES) throw new Error(`${PACKAGE} has ${size} bytes, and must stay under ${MOST_BYTES}`);
}

void packageExtension();
