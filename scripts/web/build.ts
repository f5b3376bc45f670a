// Builds the page that runs in a browser. Every address in it is relative, so it works below any path.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { analyze } from "../../server/analysis/analyze";
import { NODE_SERVICES } from "../../server/host/services";
import { fromBuffer } from "../../server/text/bytes";
import type { Detector } from "../../server/text/readings";
import { sourceOf } from "../../server/text/source";
import type { Example } from "../../client/web/example";
import { lateStringWidth } from "../build";
import { thirdPartyNotices } from "../notices";

export const SITE = "site";

function example(): Example {
  const bytes = fromBuffer(readFileSync("examples/htoprc"));
  const detections: Example["detections"] = {};
  const detector: Detector = (name, options) =>
    (detections[fromBuffer(name as Uint8Array)] = NODE_SERVICES.detector(name, options));
  analyze(sourceOf(bytes), { detector });
  return { bytes, detections };
}

export async function buildSite(folder = SITE): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: [
      "client/web/index.html",
      "client/web/main.ts",
      "client/web/style.css",
      "client/vscode/icon.svg",
    ],
    entryNames: "[name]",
    outdir: folder,
    bundle: true,
    splitting: true,
    format: "esm",
    minify: true,
    loader: { ".html": "copy", ".svg": "copy" },
    // The features need only its constants.
    alias: { "vscode-languageserver": "vscode-languageserver-types" },
    define: { BUILT_EXAMPLE: JSON.stringify(example()) },
    plugins: [lateStringWidth],
    legalComments: "none",
    logLevel: "warning",
    metafile: true,
  });
  const notices = thirdPartyNotices(Object.keys(metafile.inputs));
  const ownLicence = `htoprc-lsp\n\n${readFileSync("LICENSE", "utf8")}`;
  writeFileSync(join(folder, "THIRD-PARTY-NOTICES.txt"), `${ownLicence}\nIt includes:\n\n${notices}`);
}

if (require.main === module) void buildSite();
