import { chooseTarget, onDefinitePlatform } from "../htop/machine/target";
import { resolve as resolveBytes } from "../htop/resolver/resolve";
import { savedFile } from "../htop/resolver/save";
import { parse } from "../htop/syntax/parse";
import { describeCrash } from "../preview/draw";
import { toBuffer } from "../text/bytes";
import { escapeLines, escapeText } from "../text/display";
import { EXIT, type Command } from "./command";
import { readOnlyInput, STDIN_FLAGS, tellOfFaults } from "./inputs";

export const resolve: Command = {
  operands: "[FILE|-]",
  summary: "print what htop would save after reading FILE",
  details: "FILE is by default the one that htop reads.",
  examples: ["--htop-version 3.2"],
  flags: STDIN_FLAGS,
  statuses: "0 printed, 1 htop would crash, 2 the file could not be read",
  async run(args, io) {
    const { stdout } = io;
    const file = await readOnlyInput("resolve", args, io);
    const { path, source, settings } = file;
    const target = chooseTarget(parse(source).entries, settings);
    const resolved = resolveBytes(source.original, onDefinitePlatform(target));
    if ("crash" in resolved) {
      io.tell(`${escapeText(path)}: ${describeCrash(resolved, target)}`);
      return EXIT.findings;
    }
    const saved = savedFile(resolved);
    // A file or a pipe gets htop's exact bytes.
    if (stdout.isTerminal) stdout.write(escapeLines(saved));
    else stdout.write(toBuffer(saved));

    if (io.stderr.isTerminal) tellOfFaults(file, io);
    return EXIT.clean;
  },
};
