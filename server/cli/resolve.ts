import { analyze } from "../analysis/analyze";
import { onDefinitePlatform } from "../htop/machine/target";
import { resolve as resolveBytes } from "../htop/resolver/resolve";
import { savedFile } from "../htop/resolver/save";
import { describeCrash } from "../preview/draw";
import { toBuffer } from "../text/bytes";
import { count, escapeLines, escapeText } from "../text/display";
import { EXIT, type Command } from "./command";
import { readOnlyInput, STDIN_FLAGS } from "./inputs";

export const resolve: Command = {
  operands: "[FILE|-]",
  summary: "print what htop would save after reading FILE",
  details: "FILE is by default the one that htop reads.",
  examples: ["--htop-version 3.2"],
  flags: STDIN_FLAGS,
  statuses: "0 printed, 1 htop would crash, 2 the file could not be read",
  async run(args, io) {
    const { stdout, stderr } = io;
    const { path, source, settings } = await readOnlyInput("resolve", args, io);
    const { context, counts } = analyze(source, { ...settings, skipsDetails: true });
    const { target } = context;
    const resolved = resolveBytes(source.original, onDefinitePlatform(target));
    if ("crash" in resolved) {
      io.tell(`${escapeText(path)}: ${describeCrash(resolved, target)}`);
      return EXIT.findings;
    }
    const saved = savedFile(resolved);
    // A file or a pipe gets htop's exact bytes.
    if (stdout.isTerminal) stdout.write(escapeLines(saved));
    else stdout.write(toBuffer(saved));

    const faults = counts.error + counts.warning;
    if (faults > 0 && stderr.isTerminal)
      io.tell(`the file has ${count(faults, "fault")}: see htoprc-lsp check`);
    return EXIT.clean;
  },
};
