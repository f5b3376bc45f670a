import { toBuffer } from "../htop/bytes";
import { escapeBytes, escapeText } from "../htop/display";
import { describeCrash } from "../htop/drawing/preview";
import { resolve as resolveBytes } from "../htop/resolver/resolve";
import { savedFile } from "../htop/resolver/save";
import { parse } from "../htop/syntax/parse";
import { chooseTarget, onDefinitePlatform } from "../htop/target";
import { EXIT, type Command } from "./command";
import { readOnlyInput } from "./inputs";
import { stdout, tell } from "./output";

export const resolve: Command = {
  flags: {},
  run(args) {
    const { path, source, settings } = readOnlyInput("resolve", args);
    const file = parse(source);
    const target = onDefinitePlatform(chooseTarget(file.entries, settings));
    const resolved = resolveBytes(source.original, target);
    if ("crash" in resolved) {
      tell(`${escapeText(path)}: ${describeCrash(resolved, target)}`);
      return EXIT.findings;
    }
    const saved = savedFile(resolved);
    // A file or a pipe gets htop's exact bytes.
    if (stdout.terminal) stdout.write(saved.replace(/[^\n]+/g, escapeBytes));
    else stdout.writeBytes(toBuffer(saved));
    return EXIT.clean;
  },
};
