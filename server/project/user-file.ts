// Where htop looks for its file. An editor's client imports this too, so it needs nothing but Node.
import { accessSync, constants, existsSync, lstatSync, statSync } from "node:fs";
import { userInfo } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";

export interface UserFile {
  /** The file that htop would read. Undefined if it would start with its defaults. */
  path: string | undefined;
  /** Where htop saves. */
  savePath: string;
}

/** Without a version, the newest. */
export interface WhichHtop {
  htopVersion?: string;
  platform?: string;
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const accountHome = (): string => userInfo().homedir;

/** htop goes on to the next place if it can't read one line. */
function hasLines(path: string): boolean {
  accessSync(path, constants.R_OK);
  const stats = statSync(path);
  return stats.isFile() && stats.size > 0;
}

/** The folder is built into htop: /etc in a distribution's, and `etc` beside its `bin` in any other. */
function systemFiles(program: string, searchPath = ""): string[] {
  const bin = searchPath.split(delimiter).find((folder) => folder && existsSync(join(folder, program)));
  return bin ? [join(bin, "../etc/htoprc"), "/etc/htoprc"] : ["/etc/htoprc"];
}

/** The user's own places, in the order in which they are tried, and the one to save to. */
function homeFiles(isOld: boolean, isPcp: boolean, env: NodeJS.ProcessEnv): [string[], string] {
  const usable = (folder: string | undefined): string | undefined =>
    isOld || isAbsolute(folder ?? "") ? folder : undefined;
  const home = usable(env.HOME) ?? attempt(accountHome) ?? "";
  const folder = usable(env.XDG_CONFIG_HOME) ?? `${home}/${isPcp && !isOld ? ".pcp" : ".config"}`;
  const own = join(`${folder}/htop/htoprc`);
  const legacy = join(`${home}/.htoprc`);
  if (!isOld) return [[own, legacy], own];
  const isLink = attempt(() => lstatSync(legacy).isSymbolicLink());
  return [isLink ? [own] : [legacy, own], own];
}

export function findUserFile({ htopVersion = "", platform }: WhichHtop = {}, env = process.env): UserFile {
  // 3.4 put ~/.htoprc last, gave pcp-htop a folder of its own, and stopped taking relative folders.
  const isOld = /^v?3\.[0-3]\b/.test(htopVersion);
  const isPcp = platform === "pcp";
  const [own, savePath] =
    env.HTOPRC === undefined ? homeFiles(isOld, isPcp, env) : [[env.HTOPRC], env.HTOPRC];
  const places = [...own, ...systemFiles(isPcp ? "pcp-htop" : "htop", env.PATH)];
  return { path: places.find((place) => attempt(() => hasLines(place))), savePath };
}
