import { join } from "node:path";
import { scratchFolder } from "./files";

const OWN = ".config/htop/htoprc";
const LEGACY = ".htoprc";
const XDG = "xdg/htop/htoprc";

/** The files in a home, the variables, and what htop reads from 3.4 on and before. `~` is the home, and `-` empties a file. */
export const USER_FILE_CASES = [
  [[OWN], {}, OWN, OWN],
  [[LEGACY], {}, LEGACY, LEGACY],
  [[OWN, LEGACY], {}, OWN, LEGACY],
  [[`-${OWN}`, LEGACY], {}, LEGACY, LEGACY],
  [[OWN, `-${LEGACY}`], {}, OWN, OWN],
  [[OWN, XDG], { XDG_CONFIG_HOME: "~/xdg" }, XDG, XDG],
  [[OWN, XDG], { XDG_CONFIG_HOME: "xdg" }, OWN, XDG],
  [[OWN, LEGACY, "mine"], { HTOPRC: "~/mine" }, "mine", "mine"],
  [[OWN, LEGACY], { HTOPRC: "~/missing" }, undefined, undefined],
  [[OWN], { HTOPRC: "" }, undefined, undefined],
  [[OWN], { XDG_CONFIG_HOME: "~/xdg" }, undefined, undefined],
];

/** A new home, in which each file has `bytesFor(name)`, and the variables that lead there. */
export function homeWith(names, variables, bytesFor = () => "delay=5\n") {
  const files = names.map((name) => (name.startsWith("-") ? [name.slice(1), ""] : [name, bytesFor(name)]));
  const home = scratchFolder(Object.fromEntries(files));
  const env = { HOME: home, HTOPRC: undefined, XDG_CONFIG_HOME: undefined };
  for (const [name, value] of Object.entries(variables)) env[name] = value.replace("~", home);
  return { home, env, pathOf: (name) => join(home, name) };
}
