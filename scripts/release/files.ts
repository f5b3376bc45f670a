// What a release holds, and where.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Manifest } from "./manifest";

export interface ReleaseFiles {
  folder: string;
  tarball: string;
  extension: string;
  checksums: string;
}

export function releaseFiles({ name, version }: Manifest, root = "."): ReleaseFiles {
  const folder = resolve(root, "release");
  return {
    folder,
    tarball: join(folder, `${name}-${version}.tgz`),
    extension: join(folder, `${name}-${version}.vsix`),
    checksums: join(folder, "SHA256SUMS"),
  };
}

/** As `sha256sum` prints them. */
export function checksumsOf({ tarball, extension }: ReleaseFiles): string {
  const lineFor = (path: string): string =>
    `${createHash("sha256").update(readFileSync(path)).digest("hex")}  ${basename(path)}\n`;
  return lineFor(tarball) + lineFor(extension);
}
