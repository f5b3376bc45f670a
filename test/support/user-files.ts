import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFolder } from "./files";

export const USUAL = ".config/htop/htoprc";
export const LEGACY = ".htoprc";
export const SYSTEM = "opt/etc/htoprc";

/**
 * A new home, and the variables that lead there, in which `~` is the home. A file is its bytes, or `-> NAME` for a
 * link. `htop` is what a stand-in on PATH prints for its version; its system-wide file is SYSTEM.
 */
export function homeWith(files, { htop = undefined, ...variables } = {}) {
  const isLink = ([, bytes]) => bytes.startsWith("-> ");
  const program =
    htop === undefined ? {} : { "opt/bin/htop": `#!/bin/sh\necho '${htop}'\necho "$*" >> "$0.runs"\n` };
  const entries = Object.entries({ ...files, ...program });
  const home = scratchFolder(Object.fromEntries(entries.filter((entry) => !isLink(entry))));
  const pathOf = (name) => join(home, name);
  for (const [name, target] of entries.filter(isLink)) {
    mkdirSync(dirname(pathOf(name)), { recursive: true });
    symlinkSync(pathOf(target.slice("-> ".length)), pathOf(name));
  }
  if (htop !== undefined) chmodSync(pathOf("opt/bin/htop"), 0o755);
  const env = { HOME: home, PATH: pathOf("opt/bin"), HTOPRC: undefined, XDG_CONFIG_HOME: undefined };
  for (const [name, value] of Object.entries(variables)) env[name] = value.replace("~", home);
  return { home, env, pathOf };
}
