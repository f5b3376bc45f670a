// Publishes the files that `npm run release` has written.
import { releaseFiles } from "./files";
import { readManifest } from "./manifest";
import { npm } from "./npm";
import { publishAll } from "./stores";

const manifest = readManifest();
const { lines, hasFailed } = publishAll(
  releaseFiles(manifest),
  manifest,
  process.env,
  (env) => (args) => npm(args, { env }),
);
console.log(lines.join("\n"));
process.exitCode = hasFailed ? 1 : 0;
