// The files that `npm run package` has written, which are those of `npm run release`.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { releaseFiles } from "../../scripts/release/files";

const root = resolve(__dirname, "../..");

export const MANIFEST = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
export const RELEASE = releaseFiles(MANIFEST, root);
