import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import type GitHost from "hosted-git-info";
import type { Manifest } from "./manifest";
import { detailsPage, withWebLinks } from "./pages";
import { withStagedFiles } from "./staging";

/** jschardet's language models take 715 KB. The limit is there so that a library can't slip in unnoticed. */
const MAX_BYTES = 1_450_000;
const ICON = "client/vscode/icon.png";
/** A finding's code links to its rule in the manual. */
const MANUAL = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const FILES = [
  ...MANUAL,
  "dist",
  "syntaxes",
  "schemas",
  "LICENSE",
  "README.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  ICON,
];
/** The store shows the first by itself, and the second has a picture that is left out. */
const WITH_WEB_LINKS = ["CHANGELOG.md", "docs/web.md"];

export async function packExtension(
  manifest: Manifest,
  repository: GitHost | undefined,
  packagePath: string,
): Promise<void> {
  await withStagedFiles({ ...manifest, icon: ICON, files: FILES }, repository, async (cwd) => {
    writeFileSync(join(cwd, "README.md"), detailsPage(repository));
    for (const page of WITH_WEB_LINKS) {
      const path = join(cwd, page);
      writeFileSync(path, withWebLinks(readFileSync(path, "utf8"), dirname(page), repository));
    }
    await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true });
  });
  const { size } = statSync(packagePath);
  if (size >= MAX_BYTES) throw new Error(`the extension has ${size} bytes, and must stay under ${MAX_BYTES}`);
}
