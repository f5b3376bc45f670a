import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/files";
import { installedCommand } from "../support/release";

/** The environment of a user who has these files at home, and `htoprc-lsp` on PATH. */
export function userWith(files) {
  const home = scratchFolder(files);
  symlinkSync(process.execPath, join(home, "node"));
  symlinkSync(installedCommand(), join(home, "htoprc-lsp"));
  return { HOME: home, PATH: `${home}:/usr/bin:/bin`, LC_ALL: "C.UTF-8" };
}
