import { toBuffer } from "../text/bytes";
import { count, escapeLines, escapeText } from "../text/display";
import { describeCrash } from "../preview/draw";
import { onDefinitePlatform } from "../htop/machine/target";
import { resolve as resolveBytes } from "../htop/resolver/resolve";
import { savedFile } from "../htop/resolver/save";
import { analyze } from "../analysis/analyze";
import { EXIT, type Command } from "./command";
import { readOnlyInput } from "./inputs";
import { stderr, stdout, tell } from "./output";

export const resolve: Command = {
  flags: {},
  run(args) {
    const { path, source, settings } = readOnlyInput("resolve", args);
    const { context, counts } = analyze(source, { ...settings, skipsReadings: true });
    const resolved = resolveBytes(source.original, onDefinitePlatform(context.target));
    if ("crash" in resolved) {
      tell(`${escapeText(path)}: ${describeCrash(resolved, context.target)}`);
      return EXIT.findings;
    }
    const saved = savedFile(resolved);
    // A file or a pipe gets htop's exact bytes.
    if (stdout.terminal) stdout.write(escapeLines(saved));
    else stdout.writeBytes(toBuffer(saved));

    const faults = counts.error + counts.warning;
    if (faults > 0 && stderr.terminal)
      tell(`this is with ${count(faults, "fault")} in the file: see htoprc-lsp check`);
    return EXIT.clean;
  },
};
