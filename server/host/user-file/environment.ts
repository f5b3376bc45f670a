// Paths from the environment, with their exact bytes, and where they make htop look.
import { readFileSync } from "node:fs";
import { userInfo } from "node:os";
import { isAbsolute, join, sep } from "node:path";
import type { PlatformChoice } from "../../htop/catalog/releases";
import type { FileHandling } from "../../htop/machine/file-handling";
import { toEscapedText } from "../../text/bytes";
import { programPath } from "../local-machine";
import { attempt, followLinks } from "./place";

export interface Variable {
  name: "HTOPRC" | "XDG_CONFIG_HOME";
  value: string;
}

/** Absolute paths. */
export interface HomePaths {
  home: string;
  /** The file that htop saves to, and normally reads. */
  usual: string;
  /** What `usual` would be without `variable`. */
  standard: string;
  /** What chose `usual`, if anything did. With HTOPRC, htop makes no folder and doesn't try `legacy`. */
  variable: Variable | undefined;
  /** `~/.htoprc` */
  legacy: string;
}

/** Those that a process started with. `process` is a folder such as /proc/123. */
export function variablesOf(process: string): Map<string, string> | undefined {
  const text = attempt(() => toEscapedText(readFileSync(`${process}/environ`)));
  const entries = text?.matchAll(/([^\0=]+)=([^\0]*)/g);
  return entries && new Map(Array.from(entries, ([, name = "", value = ""]) => [name, value]));
}

/** Node puts U+FFFD for bytes that are not UTF-8. Linux still has them. */
function ownVariable(name: string): string | undefined {
  const value = process.env[name];
  return value?.includes("\uFFFD") ? (variablesOf("/proc/self")?.get(name) ?? value) : value;
}

export const accountHome = (): string | undefined => attempt(() => userInfo().homedir);

/** For an htop with these variables and this current folder: by default, our own. */
export function homePaths(
  handling: FileHandling,
  platform: PlatformChoice,
  { variable, folder: current } = { variable: ownVariable, folder: "." },
): HomePaths {
  const absolute = (path: string): string => {
    const whole = isAbsolute(path) ? path : `${followLinks(current)}${sep}${path}`;
    // After a link, `..` is not the folder that the text suggests.
    return whole.split(sep).includes("..") ? whole : join(whole);
  };
  const folderIn = (name: string): string | undefined => {
    const folder = variable(name);
    return handling.takesRelativeFolders || isAbsolute(folder ?? "") ? folder : undefined;
  };
  const home = absolute(`${folderIn("HOME") ?? ((handling.asksAccountForHome && accountHome()) || "")}/`);
  const configFolder = platform === "pcp" && handling.hasPcpFolder ? ".pcp" : ".config";
  const standard = absolute(`${home}${configFolder}/htop/htoprc`);
  const paths = { home, standard, legacy: `${home}.htoprc` };

  const file = variable("HTOPRC");
  if (file !== undefined)
    return { ...paths, usual: file && absolute(file), variable: { name: "HTOPRC", value: file } };
  const folder = folderIn("XDG_CONFIG_HOME");
  if (folder === undefined) return { ...paths, usual: standard, variable: undefined };
  const usual = absolute(`${folder}/htop/htoprc`);
  return { ...paths, usual, variable: { name: "XDG_CONFIG_HOME", value: folder } };
}

export const programName = (platform: PlatformChoice | undefined): string =>
  platform === "pcp" ? "pcp-htop" : "htop";

/** As `/usr/local/etc/htoprc`, or before 3.1 as `/usr/local/etc`. */
const BUILT_IN_FOLDER = /\0((?:\/[ -~]{1,1000})?\/etc)(?:\/htoprc)?\0/;

/** The folder is built into the program. If `htop` is a script, we try the likely ones. */
export function systemFiles(platform: PlatformChoice | undefined): string[] {
  const program = programPath(programName(platform));
  if (program === undefined) return ["/etc/htoprc"];
  const builtIn = attempt(() => BUILT_IN_FOLDER.exec(readFileSync(program, "latin1"))?.[1]);
  return builtIn ? [`${builtIn}/htoprc`] : [join(program, "../../etc/htoprc"), "/etc/htoprc"];
}

/** Whether htop would read the file at this absolute path as its system-wide one. */
export const isSystemFile = (path: string, platform: PlatformChoice | undefined): boolean =>
  path.endsWith(join("etc", "htoprc")) &&
  path !== ownVariable("HTOPRC") &&
  systemFiles(platform).includes(path);
