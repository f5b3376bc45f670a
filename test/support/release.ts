// The files that `npm run package` has written, which are those of `npm run release`.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { releaseFiles } from "../../scripts/release/files";
import { scratchFolder } from "./files";

const root = resolve(__dirname, "../..");

export const MANIFEST = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
export const RELEASE = releaseFiles(MANIFEST, root);

let unpacked;

/** The tarball's files, as npm installs them. */
export function installedPackage() {
  if (!unpacked || !existsSync(unpacked)) {
    const folder = scratchFolder();
    execFileSync("tar", ["-xzf", RELEASE.tarball, "-C", folder]);
    unpacked = join(folder, "package");
  }
  return unpacked;
}

export const installedCommand = () => join(installedPackage(), MANIFEST.bin["htoprc-lsp"]);
