import { toBuffer } from "../text/bytes";
import { escapeLines } from "../text/display";
import { resolve as resolveBytes } from "../htop/resolver/resolve";
import { savedFile } from "../htop/resolver/save";
import { onDefinitePlatform } from "../htop/machine/target";
import { showAsRead } from "./as-read";
import type { Command } from "./command";
import { stdout } from "./output";

export const resolve: Command = {
  flags: {},
  run: (args) =>
    showAsRead("resolve", args, (file, target) => {
      const resolved = resolveBytes(file.source.original, onDefinitePlatform(target));
      if ("crash" in resolved) return resolved;
      const saved = savedFile(resolved);
      // A file or a pipe gets htop's exact bytes.
      if (stdout.terminal) stdout.write(escapeLines(saved));
      else stdout.writeBytes(toBuffer(saved));
    }),
};
