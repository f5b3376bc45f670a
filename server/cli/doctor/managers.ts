// Whether a path belongs to a dotfile manager or a repository. In doubt it does, and is left where it is.
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { readFile } from "../../host/read-file";
import { ancestry, attempt, entryAt, followLinks, pathsIn, statsOf } from "../../host/user-file/place";
import { toBuffer, toEscapedText } from "../../text/bytes";

/** As it reads after "in". */
export type Manager = "chezmoi" | "home-manager" | "your dotfiles";

/** chezmoi calls `.htoprc` by a name such as `private_dot_htoprc.tmpl`. */
const targetName = (sourceName: string): string =>
  sourceName.replace(/^([a-z]+_)*?dot_/, ".").replace(/^([a-z]+_)+|\.tmpl$/g, "");

const textAt = (path: string): string => attempt(() => toEscapedText(toBuffer(readFile(path)))) ?? "";

/** The setting as TOML, YAML and JSON write it. */
const SOURCE_SETTING = /\bsourceDir["']?\s*[=:]\s*(?:"([^"]*)"|'([^']*)'|(.*?)\s*(?: #|$))/gim;

/** The source folders that chezmoi's own settings name. */
function chosenSources(home: string): string[] {
  const folder = join(process.env.XDG_CONFIG_HOME || join(home, ".config"), "chezmoi");
  const files = pathsIn(folder).filter((path) => basename(path).startsWith("chezmoi."));
  const settings = files.map(textAt);
  return Array.from(settings.join("\n").matchAll(SOURCE_SETTING), ([, ...spellings]) =>
    resolve(home, spellings.join("").replace(/^~(\/|$)/, "")),
  );
}

function isInChezmoi(pathInHome: string, source: string): boolean {
  let found = [join(source, textAt(join(source, ".chezmoiroot")).trim())];
  for (const name of pathInHome.split(sep))
    found = found.flatMap((folder) =>
      pathsIn(folder).filter((path) => targetName(relative(folder, path)) === name),
    );
  return found.length > 0;
}

const isGitFolder = (path: string): boolean => ["HEAD", "index"].every((name) => entryAt(join(path, name)));

export function managerOf(path: string, home: string): Manager | undefined {
  const dataFolder = process.env.XDG_DATA_HOME || join(home, ".local/share");
  const sources = [join(dataFolder, "chezmoi"), ...chosenSources(home)];
  if (sources.some((source) => isInChezmoi(relative(home, path), source))) return "chezmoi";
  if (followLinks(path).includes("/nix/store/")) return "home-manager";

  const ownParts = ancestry(path).filter((part) => relative(part, home).startsWith(".."));
  const leadsToContent = (part: string): boolean =>
    Boolean(statsOf(part)?.isFile() || statsOf(part)?.isDirectory());
  const isLinked = ownParts.some((part) => entryAt(part)?.isSymbolicLink() && leadsToContent(part));
  const isInWorkTree = ancestry(followLinks(dirname(path))).some((part) => entryAt(join(part, ".git")));
  // yadm's repository, and a bare one such as ~/.cfg, have the whole home for their work tree.
  const hasBareRepository = [join(dataFolder, "yadm/repo.git"), ...pathsIn(home)].some(isGitFolder);
  return isLinked || isInWorkTree || hasBareRepository ? "your dotfiles" : undefined;
}
