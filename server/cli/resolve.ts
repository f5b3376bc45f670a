import { toBuffer } from "../text/bytes";
import { count, escapeLines, escapeText } from "../text/display";
import type { Source } from "../text/source";
import { describeCrash } from "../preview/draw";
import { onDefinitePlatform, type Target } from "../htop/machine/target";
import { resolve as resolveBytes } from "../htop/resolver/resolve";
import { savedFile } from "../htop/resolver/save";
import type { Options } from "../rules/support/options";
import { analyze } from "../analysis/analyze";
import { EXIT, type Command } from "./command";
import { readOnlyInput } from "./inputs";

export const resolve: Command = {
  operands: "[FILE|-]",
  summary: "print what htop would save after reading FILE",
  help: `FILE is by default the one that htop reads.

Example:
  htoprc-lsp resolve --htop-version 3.2

Exit status: 0 printed, 1 htop would crash, 2 the file could not be read.`,
  flags: {},
  async run(args, io) {
    const { stdout, stderr } = io;
    const { path, source, settings } = await readOnlyInput("resolve", args, io);
    const { target, faults } = targetAndFaults(source, settings);
    const resolved = resolveBytes(source.original, onDefinitePlatform(target));
    if ("crash" in resolved) {
      io.tell(`${escapeText(path)}: ${describeCrash(resolved, target)}`);
      return EXIT.findings;
    }
    const saved = savedFile(resolved);
    // A file or a pipe gets htop's exact bytes.
    if (stdout.isTerminal) stdout.write(escapeLines(saved));
    else stdout.write(toBuffer(saved));

    if (faults > 0 && stderr.isTerminal)
      io.tell(`this is with ${count(faults, "fault")} in the file: see htoprc-lsp check`);
    return EXIT.clean;
  },
};

/** Lets go of the analysis: for the largest files, it doesn't fit in memory beside what htop makes of them. */
function targetAndFaults(source: Source, options: Options): { target: Target; faults: number } {
  const { context, counts } = analyze(source, { ...options, skipsReadings: true });
  return { target: context.target, faults: counts.error + counts.warning };
}
