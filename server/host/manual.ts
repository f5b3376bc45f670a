// The copy of the manual that is installed with the program.
import { accessSync, constants } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export const REFERENCE_PAGE = "htoprc.md";

/** Its path. Undefined if the program was installed without the manual. */
export function manualPage(name: string): string | undefined {
  try {
    // A package can ask for itself by name, wherever it is and whatever its folder is called.
    const path = join(dirname(createRequire(__filename).resolve("htoprc-lsp/package.json")), "docs", name);
    accessSync(path, constants.R_OK);
    return path;
  } catch {
    return undefined;
  }
}
